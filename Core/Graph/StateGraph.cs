using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FastKin;

/// <summary>
/// A memo of the loop engine's jumps, for RNAs that keep returning to the same structures. A structure's flux is cut
/// into equal cells, and the top 16 random bits of a jump name one. An edge holds the cells that lie wholly inside one
/// move's part of the flux, and any other cell goes to the engine. So the graph takes exactly the jumps that the engine
/// would, and it may be used, dropped or cleared at any time.
/// Nodes are good until the graph is cleared, which happens only inside <see cref="Visit"/> and <see cref="Miss"/>.
/// </summary>
internal sealed unsafe class StateGraph(KineticModel model, LoopEngine engine, long budget, NativePool pool)
{
    /// <summary>As many edges as one vector of 16-bit bounds holds.</summary>
    private const int EdgesPerNode = 16;

    private const int CellBits = 16;
    private const int Cells = 1 << CellBits;

    /// <summary>The random bits of a jump, shifted right by this, are its cell.</summary>
    private const int CellShift = 64 - CellBits;

    /// <summary>The margin, in cells, that an edge keeps from its move's ends: far above their rounding.</summary>
    private const double Margin = 1e-6;

    private readonly StateIndex states = new(
        model.Sequence.Length,
        sizeof(Node),
        budget,
        slack: 2 * sizeof(Node) + sizeof(uint) * model.Sequence.Length,
        pool
    );

    /// <summary>How many jumps have needed the engine.</summary>
    public long Misses { get; private set; }

    public ReadOnlySpan<ulong> WordsOf(Node* node) => states.WordsOf(Offset(node));

    /// <summary>The node of a structure, which is added if it is new.</summary>
    public Node* Visit(ReadOnlySpan<ulong> words)
    {
        uint known = states.Find(words);
        if (known != 0)
        {
            return At(known);
        }

        if (!words.SequenceEqual(engine.Words))
        {
            engine.Become(words);
        }

        if (states.IsFull)
        {
            states.Clear();
        }

        return Add();
    }

    /// <summary>Brings the engine to a node's structure.</summary>
    public void Synchronize(Node* node)
    {
        ReadOnlySpan<ulong> words = WordsOf(node);
        if (node->Generation != engine.Generation)
        {
            engine.Become(words);
            NoteLoops(node);
        }
        else if (!words.SequenceEqual(engine.Words))
        {
            engine.Become(words, LoopsOf(node));
        }
    }

    public Walker From(Node* node) => new(this, states.Start, node);

    /// <summary>A cell as a signed number, which vectors can compare. Flipping its top bit keeps the order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static short Signed(int cell) => (short)(cell ^ (Cells / 2));

    /// <summary>Whether one of a node's edges holds the bits' cell, and if so the offset that it leads to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Follow(Node* node, ulong bits, out uint next)
    {
        var cell = Vector256.Create(Signed((int)(bits >> CellShift)));
        Vector256<short> pastLower = Vector256.GreaterThan(cell, Vector256.Load(node->Below));
        Vector256<short> shortOfUpper = Vector256.GreaterThan(Vector256.Load(node->Above), cell);
        uint inside = (pastLower & shortOfUpper).AsByte().ExtractMostSignificantBits();

        // An edge has two bits in that mask and four bytes in Next. If no edge holds the cell, this reads the field
        // after Next, and the value is not used.
        nuint byteOffset = 2 * (nuint)BitOperations.TrailingZeroCount(inside);
        next = *(uint*)((byte*)node->Next + byteOffset);
        return inside != 0;
    }

    private Node* At(uint offset) => (Node*)(states.Start + offset);

    private uint Offset(Node* node) => (uint)((byte*)node - states.Start);

    /// <summary>A node ends with the list of its loops, which lets the engine return to it quickly.</summary>
    private uint* LoopsOf(Node* node) => (uint*)((byte*)node + states.RecordBytes);

    private void NoteLoops(Node* node)
    {
        node->Generation = engine.Generation;
        engine.ListLoops(LoopsOf(node));
    }

    /// <summary>Takes a jump whose cell is in none of the node's own edges, and returns the next node.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Node* Miss(Node* node, ulong bits)
    {
        // The cell may yet be in one of the node's blocks of further edges.
        Node* last = node;
        while (last->More != 0)
        {
            last = At(last->More);
            if (Follow(last, bits, out uint found))
            {
                return At(found);
            }
        }

        // Otherwise the engine takes the jump, and tells which part of the flux its move has.
        Misses++;
        Synchronize(node);
        (double low, double high) = engine.Jump(bits);
        if (states.IsFull)
        {
            // This drops the node too, so there is no edge to add.
            states.Clear();
            return Add();
        }

        Node* next = Visit(engine.Words);

        // The cells in which that part starts and ends are shared with other moves, so the edge has those between them.
        // It is added only if it has this jump's cell. No edge had that, so none is added twice.
        int cell = (int)(bits >> CellShift);
        int below = (int)(low / node->Flux * Cells + Margin);
        int above = (int)(high / node->Flux * Cells - Margin);
        if (below < cell && cell < above)
        {
            AddEdge(node, last, new Edge(Signed(below), Signed(above), Offset(next)));
        }

        return next;
    }

    /// <summary>Adds an edge to a node. <paramref name="last"/> is its last block, or the node itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddEdge(Node* node, Node* last, Edge edge)
    {
        if (last->Edges == EdgesPerNode)
        {
            last->More = states.AddHeader();
            last = At(last->More);
        }

        // The node itself keeps the widest edges, since only those are followed without a call. So the edge in hand is
        // swapped for any narrower one there, and the narrowest of all goes to the block.
        if (last != node)
        {
            for (int k = 0; k < EdgesPerNode; k++)
            {
                if ((*node)[k].Width < edge.Width)
                {
                    (edge, (*node)[k]) = ((*node)[k], edge);
                }
            }
        }

        (*last)[last->Edges] = edge;
        last->Edges++;
    }

    /// <summary>Adds the engine's structure.</summary>
    private Node* Add()
    {
        Node* node = At(states.Add(engine.Words, sizeof(uint) * engine.LoopCount));
        NoteLoops(node);
        node->Flux = engine.Flux;
        node->InverseFlux = 1 / engine.Flux;
        node->Degree = engine.Degree;
        node->Energy = engine.Energy;
        node->Target = engine.Target;
        return node;
    }

    /// <summary>A structure with its first edges, or a block of further edges.</summary>
    internal struct Node
    {
        // The edges, with one array for each field of Edge, so that vectors can load the bounds.
        public fixed short Below[EdgesPerNode];
        public fixed short Above[EdgesPerNode];
        public fixed uint Next[EdgesPerNode];
        public double InverseFlux;
        public double Flux;
        public int Degree;
        public int Energy;
        public int Target;

        /// <summary>How many of the places for edges are taken.</summary>
        public int Edges;

        /// <summary>The engine's <see cref="LoopEngine.Generation"/> when the node's loops were listed.</summary>
        public int Generation;

        /// <summary>The next block of further edges, or 0.</summary>
        public uint More;

        public Edge this[int k]
        {
            readonly get => new(Below[k], Above[k], Next[k]);
            set
            {
                Below[k] = value.Below;
                Above[k] = value.Above;
                Next[k] = value.Next;
            }
        }
    }

    /// <summary>The cells strictly between two bounds, and the offset of the node that they lead to.</summary>
    internal readonly record struct Edge(short Below, short Above, uint Next)
    {
        public int Width => Above - Below;
    }

    internal struct Walker(StateGraph graph, byte* start, Node* node) : IWalker
    {
        public Node* Node = node;

        public readonly int Degree => Node->Degree;

        public readonly double InverseFlux => Node->InverseFlux;

        public readonly bool Halts => Node->Target >= 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Jump(ulong bits)
        {
            // Without this local, the compiler would keep the walker in memory and not in registers.
            Node* to = Follow(Node, bits, out uint next) ? (Node*)(start + next) : graph.Miss(Node, bits);
            Node = to;
        }
    }
}
