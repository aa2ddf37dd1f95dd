using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FastKin;

/// <summary>
/// A sum tree of sixteen children to a node, which finds a leaf in proportion to its rate. Rates span many orders of
/// magnitude, so a node is always summed afresh from its children and never adjusted by a difference.
/// The tree is complete, so every child of a node exists, and the total is a pure function of the leaves. Nodes are
/// numbered level by level from the root, so child c of node n is node 16n + 1 + c.
/// </summary>
internal unsafe struct RateTree
{
    private const int ChildBits = 4;
    private const int Children = 1 << ChildBits;
    private const int ChildMask = Children - 1;
    private const int Root = 0;

    /// <summary>
    /// The doubles in a node: its children's rates, then where each child's part of their sum starts. Each half is four
    /// vectors of four lanes. Sums run down the lanes, so the parts are in the order 0, 4, 8, 12, 1, 5 and so on.
    /// </summary>
    private const int NodeSize = 2 * Children;

    /// <summary>Where the second half of a node begins.</summary>
    private const int Starts = Children;

    /// <summary>A bound on how often one leaf is set between two calls of <see cref="Resum"/>.</summary>
    private const int MostSetsPerLeaf = 8;

    private readonly Buffer<double> nodes;

    /// <summary>
    /// The nodes to be summed again, from entry 1 on. A node is not listed twice in a row, and other duplicates only
    /// cost time. Entry 0 matches no node.
    /// </summary>
    private readonly Buffer<nint> stale;

    /// <summary>The first node of the bottom level, whose children are the leaves.</summary>
    private readonly nint firstBottom;

    private nint staleCount;

    public RateTree(int leaves, NativePool pool)
    {
        int bottomNodes = 1;
        while (bottomNodes * Children < leaves)
        {
            firstBottom += bottomNodes;
            bottomNodes *= Children;
        }

        nodes = pool.Take<double>((int)(firstBottom + bottomNodes) * NodeSize);
        stale = pool.Take<nint>(MostSetsPerLeaf * leaves + Children);
        stale[0] = -1;
    }

    public double Total { readonly get; private set; }

    /// <summary>Changes a leaf. <see cref="Resum"/> must follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(nint leaf, double rate) =>
        staleCount = Write(firstBottom + (leaf >> ChildBits), leaf & ChildMask, rate, staleCount);

    /// <summary>Brings the sums above the changed leaves up to date, one level at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Resum()
    {
        // The stale nodes are all on one level. Each writes its sum into its parent, which is then stale in turn. The
        // list of parents overwrites the list that is being read, and cannot overtake it: a node adds at most one.
        nint count = staleCount;
        while (count > 0 && stale[1] != Root)
        {
            nint parents = 0;
            for (nint k = 1; k <= count; k++)
            {
                nint node = stale[k];
                nint parent = (node - 1) >> ChildBits;
                nint child = (node - 1) & ChildMask;
                parents = Write(parent, child, Sum(node), parents);
            }

            count = parents;
        }

        Total = Sum(Root);
        staleCount = 0;
    }

    /// <summary>
    /// The leaf in which a point of [0, Total) falls, and in <paramref name="point"/> how far into that leaf.
    /// Within rounding of an edge, the leaf may be empty or the distance out of its range.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly nint Find(ref double point)
    {
        nint node = Root;
        while (true)
        {
            double* starts = nodes.At(node * NodeSize + Starts, Children);
            var probe = Vector256.Create(point);

            // A bit for each child that starts at the point or before it.
            uint passed =
                Vector256.LessThanOrEqual(Vector256.Load(starts), probe).ExtractMostSignificantBits()
                | Vector256.LessThanOrEqual(Vector256.Load(starts + 4), probe).ExtractMostSignificantBits() << 4
                | Vector256.LessThanOrEqual(Vector256.Load(starts + 8), probe).ExtractMostSignificantBits() << 8
                | Vector256.LessThanOrEqual(Vector256.Load(starts + 12), probe).ExtractMostSignificantBits() << 12;

            // Without child 0, their number is the rank of the point's child in the order of the sums. Rank r is lane
            // r / 4 of vector r % 4.
            nint rank = (nint)(uint)BitOperations.PopCount(passed >> 1);
            nint child = (rank & 3) * Lanes.Doubles + (rank >> 2);
            point -= starts[child];
            if (node >= firstBottom)
            {
                return (node - firstBottom) * Children + child;
            }

            node = node * Children + 1 + child;
        }
    }

    /// <summary>
    /// Sets one child of a node, and lists the node after the first <paramref name="count"/> stale ones. Returns their
    /// new number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly nint Write(nint node, nint child, double rate, nint count)
    {
        nodes[node * NodeSize + child] = rate;

        // A node that is already the last one overwrites itself, which avoids a branch.
        bool isNew = stale[count] != node;
        count += isNew ? 1 : 0;
        stale[count] = node;
        return count;
    }

    /// <summary>Works out where each child of a node starts, and returns the sum of their rates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double Sum(nint node)
    {
        double* rates = nodes.At(node * NodeSize, NodeSize);

        // Running sums down the four vectors, which end in the totals of the lanes, (a, b, c, d).
        Vector256<double> first = Vector256.Load(rates);
        Vector256<double> firstTwo = first + Vector256.Load(rates + 4);
        Vector256<double> third = Vector256.Load(rates + 8);
        Vector256<double> lanes = firstTwo + (third + Vector256.Load(rates + 12));

        // (a + b, a + b, c + d, c + d).
        Vector256<double> couples = lanes + Vector256.Shuffle(lanes, Vector256.Create(1L, 0, 3, 2));

        // The sums of the lanes before each lane: (0, a, 0, c) + (0, 0, a + b, a + b). An index of 4 gives 0.
        Vector256<double> before =
            Vector256.Shuffle(lanes, Vector256.Create(4L, 0, 4, 2))
            + Vector256.Shuffle(couples, Vector256.Create(4L, 4, 0, 0));
        before.Store(rates + Starts);
        (before + first).Store(rates + Starts + 4);
        (before + firstTwo).Store(rates + Starts + 8);
        (before + (firstTwo + third)).Store(rates + Starts + 12);
        return couples.ToScalar() + couples.GetUpper().ToScalar();
    }
}
