using System.Runtime.InteropServices;

namespace FastKin;

/// <summary>Finds which levels a path passes through, and so how likely each is to make it.</summary>
/// <param name="model">The walk.</param>
/// <param name="bridges">The levels.</param>
/// <param name="walk">A simulator to make paths again with.</param>
internal sealed class PathWeigher(ShootingModel model, BridgeSet bridges, Simulator walk)
{
    private readonly Dictionary<(Arrangement, bool IsBinding), BridgeGauge> gauges = bridges.Groups.ToDictionary(
        group => group.Key,
        group => new BridgeGauge(group.Table, model.Length)
    );

    private readonly List<Exposure> exposures = [];

    /// <summary>The arrangement of the state that was seen last, and its gauge if it has bridges.</summary>
    private Arrangement arrangement = null!;

    private BridgeGauge? gauge;

    /// <summary>The mean time that the last path spends between its ends.</summary>
    public double Duration { get; private set; }

    /// <summary>What <see cref="ExposuresOf"/> costs, in steps.</summary>
    public long CostOf(ReplayablePath path) =>
        path.Steps + path.Steps * bridges.Count / Tuning.BridgesPerStep + bridges.Count / Tuning.BridgesPerCollection;

    /// <summary>They stay as they are until the next call.</summary>
    public ReadOnlySpan<Exposure> ExposuresOf(ReplayablePath path)
    {
        Duration = 0;
        if (path.Backward is { } backward)
        {
            NoteOrigin(path.Origin);
            if (path.Twin is { } twin)
            {
                NoteOrigin(twin);
                NoteBinding(path.Origin.Words);
            }

            Follow(path.Twin ?? path.Origin, backward);
        }

        Follow(path.Origin, path.Forward);
        exposures.Clear();
        foreach (BridgeGroup group in bridges.Groups)
        {
            Collect(gauges[group.Key].Stays, group.Levels);
        }

        return CollectionsMarshal.AsSpan(exposures);
    }

    private void Collect(Span<double> stays, ReadOnlySpan<(int Source, double Weight)> levels)
    {
        for (int k = 0; k < stays.Length; k++)
        {
            if (stays[k] > 0 && levels[k].Weight > 0)
            {
                // Either leg of a shot may be the one that leads to the path's first end.
                exposures.Add(new Exposure(levels[k].Source, 2 * stays[k] / levels[k].Weight));
            }
        }

        stays.Clear();
    }

    /// <summary>A shot across a binding may begin in an anchor, which is no inner state of its path.</summary>
    private void NoteOrigin(Structure origin)
    {
        walk.Load(origin.Words);
        Load(origin.Words);
        if (model.Box.Pocket is null || walk.Target < 0)
        {
            NoteStay(walk.State);
        }
    }

    private void Follow(Structure origin, Leg leg)
    {
        Load(origin.Words);

        // The step into the anchor may be a binding too.
        Action? visitEnd = model.Box.Pocket is null ? null : NoteAnyBinding;
        ReplayablePath.Replay(origin, leg, walk, NoteMove, visitEnd);
    }

    private void NoteAnyBinding()
    {
        if (model.Box.IsBound(walk.State) != arrangement.IsBound)
        {
            NoteBinding(walk.State);
        }
    }

    /// <summary>
    /// A binding has the flow of its bound state times the rate of release, and only one shot makes it.
    /// </summary>
    private void NoteBinding(ReadOnlySpan<ulong> either)
    {
        Arrangement own = model.Box.ArrangementOf(either);
        if (gauges.GetValueOrDefault((own.IsBound ? own : model.Box.TwinOf(own), true)) is { } crossings)
        {
            crossings.Load(own.BracketsOf(either));
            crossings.Stay(model.Overweight(either) / (2 * model.Kinetics.Joins.Release));
        }
    }

    private void Load(ReadOnlySpan<ulong> state)
    {
        arrangement = model.Box.ArrangementOf(state);
        gauge = gauges.GetValueOrDefault((arrangement, false));
        gauge?.Load(arrangement.BracketsOf(state));
    }

    private void NoteMove()
    {
        ReadOnlySpan<ulong> state = walk.State;
        if (arrangement.Tag == 0 || arrangement.Tag == state[^1])
        {
            gauge?.Move(state);
        }
        else
        {
            NoteAnyBinding();
            Load(state);
        }

        NoteStay(state);
    }

    /// <summary>
    /// A structure is drawn in proportion to its weight, and visited in proportion to that times its jump rate.
    /// </summary>
    private void NoteStay(ReadOnlySpan<ulong> state)
    {
        double rate = model.JumpRate(walk);
        Duration += 1 / rate;
        gauge?.Stay(model.Overweight(state) / rate);
    }
}
