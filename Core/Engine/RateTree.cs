using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FastKin;

/// <summary>
/// A sum tree of sixteen children to a node, which finds a leaf in proportion to its rate.
/// Rates span many orders of magnitude, so a node is always summed afresh from its children and never adjusted by a difference.
/// The tree is complete, so every child of a node exists, and the total is a pure function of the leaves.
/// </summary>
internal unsafe struct RateTree
{
    /// <summary>
    /// A node is its children's rates, then where each child starts. Sums run down the lanes: children 0, 4, 8, 12, 1, 5 and so on.
    /// </summary>
    private const int NodeSize = 32;
    private const int Starts = 16;

    private readonly Buffer<double> nodes;

    /// <summary>The nodes to be summed again. Neighbouring duplicates are dropped, and the others only cost time.</summary>
    private readonly Buffer<nint> stale;

    private readonly nint firstBottom;
    private nint staleCount;

    public RateTree(int leaves, NativePool pool)
    {
        int bottom = 1;
        for (; bottom * 16 < leaves; bottom *= 16)
        {
            firstBottom += bottom;
        }

        nodes = pool.Take<double>((int)(firstBottom + bottom) * NodeSize);

        // Between two sums each leaf is set a few times at most. Entry 0 matches no node.
        stale = pool.Take<nint>(8 * leaves + 16);
        stale[0] = -1;
    }

    public double Total { readonly get; private set; }

    /// <summary>Changes a leaf. <see cref="Resum"/> must follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(nint leaf, double rate) =>
        staleCount = Write(firstBottom + (leaf >> 4), leaf & 15, rate, staleCount);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Resum()
    {
        for (nint count = staleCount, parents = 0; count > 0 && stale[1] != 0; (count, parents) = (parents, 0))
        {
            for (nint k = 1; k <= count; k++)
            {
                nint node = stale[k];
                parents = Write((node - 1) >> 4, (node - 1) & 15, Sum(node), parents);
            }
        }

        Total = Sum(0);
        staleCount = 0;
    }

    /// <summary>
    /// The leaf in which a point of [0, Total) falls, and in <paramref name="point"/> how far into that leaf.
    /// Within rounding of an edge, the leaf may be empty or the distance out of its range.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly nint Find(ref double point)
    {
        for (nint node = 0; ; )
        {
            double* starts = nodes.At(node * NodeSize + Starts, 16);
            var probe = Vector256.Create(point);
            uint passed =
                Vector256.LessThanOrEqual(Vector256.Load(starts), probe).ExtractMostSignificantBits()
                | Vector256.LessThanOrEqual(Vector256.Load(starts + 4), probe).ExtractMostSignificantBits() << 4
                | Vector256.LessThanOrEqual(Vector256.Load(starts + 8), probe).ExtractMostSignificantBits() << 8
                | Vector256.LessThanOrEqual(Vector256.Load(starts + 12), probe).ExtractMostSignificantBits() << 12;
            nint rank = (nint)(uint)BitOperations.PopCount(passed >> 1);
            nint child = (rank & 3) * 4 + (rank >> 2);
            point -= starts[child];
            if (node >= firstBottom)
            {
                return (node - firstBottom) * 16 + child;
            }

            node = node * 16 + 1 + child;
        }
    }

    /// <summary>Sets one child of a node, and adds the node to the stale ones, of which there are <paramref name="count"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly nint Write(nint node, nint child, double rate, nint count)
    {
        nodes[node * NodeSize + child] = rate;
        count += stale[count] != node ? 1 : 0;
        stale[count] = node;
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double Sum(nint node)
    {
        double* rates = nodes.At(node * NodeSize, NodeSize);
        Vector256<double> one = Vector256.Load(rates);
        Vector256<double> two = one + Vector256.Load(rates + 4);
        Vector256<double> third = Vector256.Load(rates + 8);
        Vector256<double> lanes = two + (third + Vector256.Load(rates + 12));
        Vector256<double> couples = lanes + Vector256.Shuffle(lanes, Vector256.Create(1L, 0, 3, 2));

        // The sums of the lanes before each lane: (0, a, 0, c) + (0, 0, a + b, a + b). An index of 4 gives 0.
        Vector256<double> before =
            Vector256.Shuffle(lanes, Vector256.Create(4L, 0, 4, 2))
            + Vector256.Shuffle(couples, Vector256.Create(4L, 4, 0, 0));
        before.Store(rates + Starts);
        (before + one).Store(rates + Starts + 4);
        (before + two).Store(rates + Starts + 8);
        (before + (two + third)).Store(rates + Starts + 12);
        return couples.ToScalar() + couples.GetUpper().ToScalar();
    }
}
