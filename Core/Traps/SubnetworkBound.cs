namespace FastKin;

/// <summary>
/// A rigorous upper bound on a first passage time. The time is at most the whole mass over the capacity, and leaving
/// out structures only lowers the capacity. Those that are kept lie round a low way.
/// </summary>
internal static class SubnetworkBound
{
    /// <summary>Beside shooting, so many structures are added to those of the way.</summary>
    public const int UsualExtra = 1200;

    /// <summary>Beside direct runs, which may take only milliseconds, these limits hold.</summary>
    private const int QuickExtra = 100;

    private const int QuickMemory = 1;
    private const int QuickLength = 200;

    /// <summary>No structure is kept that lies more than this above the way's saddle.</summary>
    private const int Headroom = 150;

    /// <summary>A looser bound, for which it finds the way and the weight itself; or null for a long RNA.</summary>
    public static double? Quickly(Terrain terrain, Structure start, Meter meter)
    {
        if (terrain.Length > QuickLength)
        {
            return null;
        }

        KineticModel model = terrain.Model;
        Route route = LowestPath.Find(terrain.Energies, model.Moves, start, model.Targets, QuickMemory, meter).Route;
        var all = new LevelPartition(terrain.Loops, Bridge.Whole(model.Sequence, start, start), meter);
        return Of(terrain, route, all.Total(0) / terrain.Unit, QuickExtra, meter);
    }

    /// <param name="terrain">The walk.</param>
    /// <param name="route">A way from the start to a target.</param>
    /// <param name="totalWeight">The weight of all structures, or more.</param>
    /// <param name="extra">How many structures to keep besides those of the way.</param>
    /// <param name="meter">Stops the work.</param>
    public static double? Of(Terrain terrain, Route route, double totalWeight, int extra, Meter meter)
    {
        using var pool = new NativePool();
        var lister = new MoveLister(terrain.Energies, terrain.Model.Moves, pool);
        IReadOnlyList<Motif> targets = terrain.Model.Targets;
        List<(Structure Structure, int Energy)> NeighborsOf(Structure structure, int energy)
        {
            using PairTable pairs = structure.Unpack();
            var neighbors = new List<(Structure, int)>();
            foreach ((Move move, int delta) in lister.List(pairs, below: route.Saddle + Headroom - energy))
            {
                neighbors.Add((structure.After(move, pairs), energy + delta));
            }

            return neighbors;
        }

        // All structures that are targets count as one, which has the number 0.
        var numbers = new Dictionary<Structure, int>();
        var kept = new List<(Structure Structure, int Energy)> { default };
        int? NumberOf(Structure structure, int energy, bool mayAdd)
        {
            if (targets.Any(target => target.Matches(structure.Words)))
            {
                return 0;
            }

            if (mayAdd && numbers.TryAdd(structure, kept.Count))
            {
                kept.Add((structure, energy));
            }

            return numbers.TryGetValue(structure, out int number) ? number : null;
        }

        // A further structure widens the way most where that is highest.
        var shore = new PriorityQueue<int, int>();
        foreach (Structure structure in route.Structures.SkipLast(1))
        {
            int energy = terrain.Energies.Of(structure);
            shore.Enqueue(NumberOf(structure, energy, mayAdd: true)!.Value, -energy);
        }

        int most = kept.Count + extra;
        var flows = new SortedDictionary<Link, Measured>();
        while (shore.TryDequeue(out int x, out int remoteness))
        {
            meter.Cancellation.ThrowIfCancellationRequested();
            foreach ((Structure next, int energy) in NeighborsOf(kept[x].Structure, kept[x].Energy))
            {
                int known = kept.Count;
                if (NumberOf(next, energy, mayAdd: known < most) is not { } y)
                {
                    continue;
                }

                if (y == known)
                {
                    shore.Enqueue(y, remoteness + Headroom);
                }

                double others = y == 0 ? flows.GetValueOrDefault(Link.Of(x, y)).Value : 0;
                flows[Link.Of(x, y)] = new Measured(others + terrain.LeastFlow(kept[x].Energy, energy), Variance: 0);
            }
        }

        Measured MassOf(int x) => new(x == 0 ? 1 : terrain.WeightOf(kept[x].Energy), Variance: 0);
        var network = new TrapNetwork([.. Enumerable.Range(0, kept.Count).Select(MassOf)], flows);
        double totalMass = totalWeight * (terrain.CountsNeighbors ? terrain.MostNeighbors : 1);
        double? bound = totalMass / NetworkPassage.Of(network, start: 1, targets: 1, meter)?.Capacity;
        return bound is > 0 and < double.PositiveInfinity ? bound : null;
    }
}
