namespace FastKin;

/// <summary>Finds which ensembles a path passes through, and so how likely each is to make it.</summary>
/// <param name="terrain">The walk.</param>
/// <param name="bridges">The ensembles of each bridge.</param>
/// <param name="table">Those bridges, in the same order.</param>
/// <param name="walk">A simulator to make paths again with.</param>
internal sealed class Surveyor(Terrain terrain, Ensemble[][] bridges, BridgeTable table, Simulator walk)
{
    /// <summary>Following so many bridges makes a step take twice as long.</summary>
    private const int BridgesPerStep = 64;

    private readonly BridgeGauge gauge = new(table, terrain.Length);

    /// <summary>What <see cref="ExposuresOf"/> costs, in steps.</summary>
    public long CostOf(Trail trail) => trail.Steps * (2 + bridges.Length / BridgesPerStep) + 2 * bridges.Length;

    public List<Exposure> ExposuresOf(Trail trail)
    {
        if (trail.Backward is { } backward)
        {
            walk.Load(trail.Origin.Words);
            gauge.Load(trail.Origin.Words);
            NoteStay();
            trail.Replay(backward, walk, NoteMove);
        }

        gauge.Load(trail.Origin.Words);
        trail.Replay(trail.Forward, walk, NoteMove);

        var exposures = new List<Exposure>();
        foreach ((int k, Ensemble[] levels) in bridges.Index())
        {
            double[] stays = gauge.StaysIn(k);
            foreach (Ensemble ensemble in levels)
            {
                // Either leg of a shot may be the one that leads to the path's first end.
                double stay = stays[ensemble.Level - ensemble.Partition.Bridge.Lowest];
                if (stay > 0)
                {
                    exposures.Add(new Exposure(ensemble.Id, 2 * stay / ensemble.Weight));
                }
            }

            Array.Clear(stays);
        }

        return exposures;
    }

    private void NoteMove()
    {
        gauge.Move(walk.State);
        NoteStay();
    }

    /// <summary>
    /// A structure is drawn in proportion to its weight, and visited in proportion to that times its jump rate.
    /// </summary>
    private void NoteStay()
    {
        gauge.Stay(terrain.Loops.Overweight(walk.State) / terrain.JumpRate(walk));
    }
}
