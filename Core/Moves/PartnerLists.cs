using System.Runtime.CompilerServices;

namespace FastKin;

/// <summary>
/// For each of the four bases, the unpaired bases of a prepared loop that are complementary to it, in order.
/// The four lists lie in one buffer, each with room for the whole sequence and a vector more.
/// </summary>
internal sealed class PartnerLists
{
    private readonly byte[] codes;
    private readonly LoopSplitter splitter;
    private readonly int stride;

    /// <summary>By unpaired base, where its own list stood when it was passed.</summary>
    private readonly Buffer<int> ranks;

    /// <summary>By stretch and base, where the list stood when the stretch began.</summary>
    private readonly Buffer<int> starts;

    public PartnerLists(RnaSequence sequence, LoopSplitter splitter, NativePool pool)
    {
        codes = sequence.Codes;
        this.splitter = splitter;
        stride = sequence.Length + 8;
        Indices = pool.Take<int>(4 * stride);
        Positions = pool.Take<int>(4 * stride);
        ranks = pool.Take<int>(stride);
        starts = pool.Take<int>(4 * stride);
    }

    /// <summary>Each entry's number among the loop's unpaired bases.</summary>
    public Buffer<int> Indices { get; }

    public Buffer<int> Positions { get; }

    public void Prepare()
    {
        int a = 0;
        int c = stride;
        int g = 2 * stride;
        int u = 3 * stride;
        int k = 0;
        Loop loop = splitter.Loop;
        Buffer<int> indices = Indices;
        Buffer<int> positions = Positions;
        for (int s = 0; ; s++)
        {
            starts[4 * s] = a;
            starts[4 * s + 1] = c;
            starts[4 * s + 2] = g;
            starts[4 * s + 3] = u;
            if (s > loop.Branches)
            {
                break;
            }

            // Every base is written to all four lists, and those that it belongs to move on: no branch to mispredict.
            for (int position = loop.StretchStart(s), end = loop.StretchEnd(s); position < end; position++, k++)
            {
                int code = codes[position];
                int odd = code & 1;
                int high = code >> 1;
                indices[a] = indices[c] = indices[g] = indices[u] = k;
                positions[a] = positions[c] = positions[g] = positions[u] = position;
                int lowRank = a + (c - a) * odd;
                int highRank = g + (u - g) * odd;
                ranks[k] = lowRank + (highRank - lowRank) * high;
                a = a + (odd & high);
                c = c + (high & ~odd);
                g = g + odd;
                u = u + (odd ^ 1);
            }
        }

        positions[a] = positions[c] = positions[g] = positions[u] = int.MaxValue;
    }

    /// <summary>The first entry for a base in a stretch. The stretch after the last gives the end of the list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Start(int code, int stretch) => starts[4 * stretch + code];

    /// <summary>The first entry that unpaired base a, at a position, can pair with on its 3' side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstAfter(int a, int position)
    {
        int first = ranks[a];
        for (int k = 1; k < Bases.MinSpan; k++)
        {
            first += Positions[first] < position + Bases.MinSpan ? 1 : 0;
        }

        return first;
    }
}
