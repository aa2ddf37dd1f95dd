using System.Runtime.CompilerServices;

namespace FastKin;

/// <summary>
/// One loop, laid out so that the two loops which a new pair would make of it are priced in constant time.
/// With dangles 0 and 2 a branch's term does not depend on its neighbours, so the terms on each side of the pair are prefix sums.
/// Dangles 1 walks round the new loops. Buffers are sized for the whole sequence, and no loop has more bases than that.
/// </summary>
internal sealed class LoopSplitter
{
    private readonly LoopEnergies energies;
    private readonly Buffer<ushort> rim;
    private readonly Buffer<ushort> room;
    private readonly bool exclusiveDangles;
    private int rimLength;

    public LoopSplitter(LoopEnergies energies, NativePool pool)
    {
        this.energies = energies;
        exclusiveDangles = energies.Model.Dangles == 1;
        int size = energies.Sequence.Length + 2;
        rim = pool.Take<ushort>(size);
        room = pool.Take<ushort>(size);
        Positions = pool.Take<int>(size);
        Stretches = pool.Take<int>(size);
        MultiSums = pool.Take<int>(size);
        OuterSums = pool.Take<int>(size);
    }

    public Loop Loop => new(rim.First(rimLength));

    /// <summary>The number of unpaired bases. They are numbered from 0 along the loop.</summary>
    public int Count { get; private set; }

    public Buffer<int> Positions { get; }

    /// <summary>Each unpaired base's stretch, which is the number of branches before it.</summary>
    public Buffer<int> Stretches { get; }

    /// <summary>By stretch, the terms that the branches before it would have in a multiloop.</summary>
    public Buffer<int> MultiSums { get; }

    /// <summary>The same for the loop that remains outside the new pair, be it exterior or a multiloop.</summary>
    public Buffer<int> OuterSums { get; }

    /// <summary>All stem terms of that outer loop, if no branch left it.</summary>
    public int OuterTotal { get; private set; }

    public void Prepare(Loop loop)
    {
        loop.Rim.CopyTo(rim.Span);
        rimLength = loop.Rim.Length;
        int count = 0;
        int multi = 0;
        int outer = 0;
        for (int s = 0; ; s++)
        {
            MultiSums[s] = multi;
            OuterSums[s] = outer;
            for (int position = loop.StretchStart(s), end = loop.StretchEnd(s); position < end; position++, count++)
            {
                Positions[count] = position;
                Stretches[count] = s;
            }

            if (s == loop.Branches)
            {
                break;
            }

            multi += energies.MultiStem(loop.P(s), loop.Q(s));
            outer = loop.IsExterior ? outer + energies.ExteriorStem(loop.P(s), loop.Q(s), loop.J) : multi;
        }

        Count = count;
        OuterTotal = loop.IsExterior ? outer : outer + energies.MultiStem(loop.J, loop.I);
    }

    /// <summary>The energy of both loops that pairing unpaired bases a and b makes.</summary>
    public int Split(int a, int b) => Inside(a, b) + Outside(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Inside(int a, int b)
    {
        int i = Positions[a];
        int j = Positions[b];
        int first = Stretches[a];
        int last = Stretches[b];
        return first == last ? energies.Hairpin(i, j)
            : first + 1 == last ? energies.Interior(i, j, rim[2 * first + 1], rim[2 * first + 2])
            : exclusiveDangles ? Walk(i, j, inside: true)
            : energies.MultiSizes[b - a - 1] + MultiSums[last] - MultiSums[first] + energies.MultiStem(j, i);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Outside(int a, int b)
    {
        int i = Positions[a];
        int j = Positions[b];
        int first = Stretches[a];
        int last = Stretches[b];
        int opening = rim[0];
        int closing = rim[rimLength - 1];
        if (opening != 0 && 2 * (last - first + 1) == rimLength)
        {
            return energies.Interior(opening, closing, i, j);
        }

        return exclusiveDangles
            ? Walk(i, j, inside: false)
            : OuterTotal
                - OuterSums[last]
                + OuterSums[first]
                + (
                    opening == 0
                        ? energies.ExteriorStem(i, j, closing)
                        : energies.MultiSizes[Count - (b - a + 1)] + energies.MultiStem(i, j)
                );
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Walk(int i, int j, bool inside) =>
        energies.Of(inside ? Loop.Inside(i, j, room.Span) : Loop.Outside(i, j, room.Span));
}
