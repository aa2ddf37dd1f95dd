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
        (codes, this.splitter, stride) = (sequence.Codes, splitter, sequence.Length + 8);
        (Indices, Positions) = (pool.Take<int>(4 * stride), pool.Take<int>(4 * stride));
        (ranks, starts) = (pool.Take<int>(stride), pool.Take<int>(4 * stride));
    }

    /// <summary>Each entry's number among the loop's unpaired bases.</summary>
    public Buffer<int> Indices { get; }

    public Buffer<int> Positions { get; }

    public void Prepare()
    {
        int a = 0,
            c = stride,
            g = 2 * stride,
            u = 3 * stride,
            k = 0;
        Loop loop = splitter.Loop;
        Buffer<int> indices = Indices,
            positions = Positions;
        for (int s = 0; ; s++)
        {
            (starts[4 * s], starts[4 * s + 1], starts[4 * s + 2], starts[4 * s + 3]) = (a, c, g, u);
            if (s > loop.Branches)
            {
                break;
            }

            // Every base is written to all four lists, and those that it belongs to move on: no branch to mispredict.
            for (int position = loop.StretchStart(s), end = loop.StretchEnd(s); position < end; position++, k++)
            {
                int code = codes[position],
                    odd = code & 1,
                    high = code >> 1;
                indices[a] = indices[c] = indices[g] = indices[u] = k;
                positions[a] = positions[c] = positions[g] = positions[u] = position;
                int lowRank = a + (c - a) * odd,
                    highRank = g + (u - g) * odd;
                ranks[k] = lowRank + (highRank - lowRank) * high;
                (a, c, g, u) = (a + (odd & high), c + (high & ~odd), g + odd, u + (odd ^ 1));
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
