using System.Runtime.CompilerServices;

namespace FastKin;

/// <summary>
/// Algorithms 2 to 4 on an RNA. It walks the state graph while that mostly knows the way, and the loop engine alone otherwise.
/// Both take the same jumps, so the switch affects speed only. The node pointer is the graph's latest answer, and so always valid.
/// </summary>
internal sealed unsafe class RnaSimulator : Simulator
{
    /// <summary>Longer RNAs hardly ever return to a structure.</summary>
    private const int LongestForGraph = 200;

    private const int StepsPerCall = 4096;

    /// <summary>
    /// The graph is in use while it has credit, counted in the engine's steps: a step that it makes saves about one, and a miss costs
    /// several. It starts with enough to warm up, and earns a little while it rests, so that it is tried again.
    /// </summary>
    private const int FirstCredit = 100_000;
    private const int MissCost = 5;
    private const int RestingStepsPerCredit = 16;

    /// <summary>The moves that may be priced in one call: some milliseconds' worth.</summary>
    private const long WorkPerCall = 2_000_000;

    private readonly KineticModel model;
    private readonly Algorithm algorithm;
    private readonly LoopEngine engine;
    private readonly StateGraph? graph;

    /// <summary>The current state, or null if that is the engine's.</summary>
    private StateGraph.Node* node;

    private double credit = FirstCredit;

    public RnaSimulator(KineticModel model, Algorithm algorithm, long budget, bool useGraph = true)
    {
        this.model = model;
        this.algorithm = algorithm;
        useGraph &= model.Sequence.Length <= LongestForGraph;
        engine = new LoopEngine(model, useGraph ? budget / 2 : budget, Pool);
        graph = useGraph ? new StateGraph(model, engine, budget / 2, Pool) : null;
    }

    public override int Degree => node != null ? node->Degree : engine.Degree;

    public override double Flux => node != null ? node->Flux : engine.Flux;

    public override double Energy => (node != null ? node->Energy : engine.Energy) / 100.0;

    public override int Target => node != null ? node->Target : model.TargetAt(engine.Words, engine.Energy);

    public override ReadOnlySpan<ulong> State => node != null ? graph!.WordsOf(node) : engine.Words;

    public override void Load(ReadOnlySpan<ulong> state)
    {
        node = graph is not null && credit > 0 ? graph.Visit(state) : null;
        if (node == null)
        {
            engine.Become(state);
        }
    }

    public override bool Advance(ref Trajectory trajectory, long lastStep, double horizon)
    {
        long before = trajectory.Steps;
        lastStep = Math.Min(lastStep, before + StepsPerCall);
        bool beyond;
        if (graph is null || credit <= 0)
        {
            if (node != null)
            {
                graph!.Synchronize(node);
                node = null;
            }

            var walker = new EngineWalker(engine, model, engine.Work + WorkPerCall);
            beyond = trajectory.Run(algorithm, ref walker, lastStep, horizon);
            credit += (double)(trajectory.Steps - before) / RestingStepsPerCredit;
        }
        else
        {
            long misses = graph.Misses;
            StateGraph.Walker walker = graph.From(node != null ? node : graph.Visit(engine.Words));
            beyond = trajectory.Run(algorithm, ref walker, lastStep, horizon);
            node = walker.Node;
            credit += trajectory.Steps - before - MissCost * (graph.Misses - misses);
        }

        return beyond;
    }

    private readonly struct EngineWalker(LoopEngine engine, KineticModel model, long workLimit) : IWalker
    {
        public int Degree => engine.Degree;

        public double InverseFlux => 1 / engine.Flux;

        public bool Halts
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => engine.Work > workLimit || model.TargetAt(engine.Words, engine.Energy) >= 0;
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public void Jump(ulong bits) => engine.Jump(bits);
    }
}
