using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FastKin;

/// <summary>
/// A memo of the loop engine's jumps, for RNAs that keep returning to the same structures. The top 16 random bits name a cell, and an
/// edge holds the cells that lie wholly inside one move's part of the flux. Any other cell goes to the engine.
/// So the graph takes exactly the jumps that the engine would, and it may be used, dropped or cleared at any time.
/// Nodes are good until the graph is cleared, which happens only inside <see cref="Visit"/> and <see cref="Miss"/>.
/// </summary>
internal sealed unsafe class StateGraph(KineticModel model, LoopEngine engine, long budget, NativePool pool)
{
    private const int Width = 16;
    private const int Cells = 1 << 16;

    /// <summary>The margin, in cells, that an edge keeps from its move's ends: far more than their rounding error.</summary>
    private const double Margin = 1e-6;

    private readonly StateIndex states = new(
        model.Sequence.Length,
        sizeof(Node),
        budget,
        slack: 2 * sizeof(Node) + 4 * model.Sequence.Length,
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

    /// <summary>Cells as signed numbers, since those are what vectors compare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static short Signed(int cell) => (short)(cell ^ 0x8000);

    /// <summary>Where the edge that holds the bits' cell leads, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Follow(Node* node, ulong bits, out uint next)
    {
        var cell = Vector256.Create(Signed((int)(bits >> 48)));
        uint inside = (
            Vector256.GreaterThan(cell, Vector256.Load(node->Below))
            & Vector256.GreaterThan(Vector256.Load(node->Above), cell)
        )
            .AsByte()
            .ExtractMostSignificantBits();

        // With no edge this reads the field after Next, and the value is not used.
        next = *(uint*)((byte*)node->Next + 2 * (nuint)BitOperations.TrailingZeroCount(inside));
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

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Node* Miss(Node* node, ulong bits)
    {
        Node* last = node;
        while (last->More != 0)
        {
            last = At(last->More);
            if (Follow(last, bits, out uint found))
            {
                return At(found);
            }
        }

        Misses++;
        Synchronize(node);
        (double low, double high) = engine.Jump(bits);
        if (states.IsFull)
        {
            states.Clear();
            return Add();
        }

        Node* next = Visit(engine.Words);
        int cell = (int)(bits >> 48);
        int below = (int)(low / node->Flux * Cells + Margin);
        int above = (int)(high / node->Flux * Cells - Margin);
        if (below < cell && cell < above)
        {
            if (last->Edges == Width)
            {
                last = At(last->More = states.AddHeader());
            }

            // The node itself keeps the widest edges, since only those are followed without a call.
            var edge = new Edge(Signed(below), Signed(above), Offset(next));
            for (int k = 0; last != node && k < Width; k++)
            {
                (edge, (*node)[k]) = (*node)[k].Width < edge.Width ? ((*node)[k], edge) : (edge, (*node)[k]);
            }

            (*last)[last->Edges++] = edge;
        }

        return next;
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
        node->Target = model.TargetAt(engine.Words, engine.Energy);
        return node;
    }

    /// <summary>A structure with its first edges, or a block of further edges.</summary>
    internal struct Node
    {
        public fixed short Below[Width];
        public fixed short Above[Width];
        public fixed uint Next[Width];
        public double InverseFlux;
        public double Flux;
        public int Degree;
        public int Energy;
        public int Target;
        public int Edges;
        public int Generation;
        public uint More;

        public Edge this[int k]
        {
            readonly get => new(Below[k], Above[k], Next[k]);
            set => (Below[k], Above[k], Next[k]) = value;
        }
    }

    /// <summary>It holds the cells strictly between its bounds.</summary>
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
            // Through a local, or the compiler keeps the walker in memory.
            Node* to = Follow(Node, bits, out uint next) ? (Node*)(start + next) : graph.Miss(Node, bits);
            Node = to;
        }
    }
}
