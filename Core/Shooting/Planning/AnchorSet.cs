namespace FastKin;

/// <summary>A bridge between two anchors.</summary>
/// <param name="Link">The anchors.</param>
/// <param name="Levels">Its levels.</param>
/// <param name="Born">The stage in which it was first used, or a later one if it is never to be dropped.</param>
internal sealed record LinkBridge(Link Link, BridgeLevel[] Levels, int Born)
{
    /// <summary>The weight of its narrowest level.</summary>
    public double Narrowest { get; } = Levels.Min(level => level.Weight);

    /// <summary>
    /// Whether it leads from the start to a target. Every way crosses it, so it shows the ways that are still unknown.
    /// </summary>
    public bool IsMain { get; init; }

    public int Size => Levels[0].Partition.Size;
}

/// <summary>The anchors and bridges so far. The first anchors are the targets.</summary>
internal sealed class AnchorSet : IDisposable
{
    private const long CacheBytes = 2 << 20;

    private readonly ShootingModel model;
    private readonly IReadOnlyList<Motif> targets;
    private readonly Dictionary<Structure, Anchor> byStructure = [];
    private readonly Dictionary<Link, (Structure, Structure)> ends = [];

    public AnchorSet(ShootingModel model)
    {
        this.model = model;
        Probe = model.Simulator(model.Kinetics, CacheBytes);
        targets = model.Kinetics.Targets;
        foreach (Motif target in targets)
        {
            Append(target.Example, isMotif: !target.IsOneStructure);
        }
    }

    /// <summary>A simulator for the planning thread.</summary>
    public Simulator Probe { get; }

    public List<Anchor> Anchors { get; } = [];

    public List<LinkBridge> Bridges { get; } = [];

    /// <summary>The levels of one whole bridge, which together hold every structure.</summary>
    public List<TrapCensus> Censuses { get; } = [];

    public bool IsFull => Anchors.Count >= Tuning.MostAnchors;

    /// <summary>The number of sources that there have been.</summary>
    public int Sources { get; private set; }

    public int Targets => targets.Count;

    /// <summary>In a reaction of two complexes, the target that stands for them while they are apart.</summary>
    public int? Reactants { get; init; }

    /// <summary>
    /// Whether a link can matter. One between two targets does only if it leads from the reactants to a product.
    /// </summary>
    public bool Matters(Link link) => link.B >= Targets || (link.B == Reactants && !targets[link.A].IsDeadEnd);

    public bool HasDeadEnd(Link link) =>
        (link.A < Targets && targets[link.A].IsDeadEnd) || (link.B < Targets && targets[link.B].IsDeadEnd);

    /// <summary>The index of the first target that a state has, or −1.</summary>
    public int TargetOf(Structure state) => model.Kinetics.TargetOf(state);

    /// <summary>
    /// The number of a structure's anchor, which is added if it is new. In a target, it is that target's.
    /// </summary>
    public int AnchorAt(Structure structure)
    {
        if (TargetOf(structure) is >= 0 and int target)
        {
            return target;
        }

        if (!byStructure.TryGetValue(structure, out Anchor? anchor))
        {
            byStructure[structure] = anchor = Append(structure, isMotif: false);
        }

        return anchor.Index;
    }

    /// <summary>The same, but null if the structure is new and there is no room.</summary>
    public int? TryAnchor(Structure structure) =>
        IsFull && !byStructure.ContainsKey(structure) ? null : AnchorAt(structure);

    /// <summary>The structures at a link's ends. A motif stands for the nearest structure that has it.</summary>
    public (Structure A, Structure B) EndsOf(Link link)
    {
        if (!ends.TryGetValue(link, out (Structure, Structure) both))
        {
            Structure b = Anchors[link.B].Structure;
            bool isMotif = link.A < Targets && !targets[link.A].IsOneStructure;
            ends[link] = both = (
                isMotif ? targets[link.A].NearestTo(b, model.Kinetics.Moves) : Anchors[link.A].Structure,
                b
            );
        }

        return both;
    }

    /// <summary>Adds a bridge that serves a link. Returns what that cost, in steps.</summary>
    public long Add(Bridge bridge, Arrangement arrangement, Link link, int stage, Meter meter, bool isBinding = false)
    {
        var partition = new LevelPartition(model.LoopsOf(arrangement), bridge, meter);
        AddLevels(partition, link, stage, isBinding);
        return partition.Cost;
    }

    /// <summary>
    /// Sorts all structures into the levels between two, and returns their total weight or somewhat more. Of several
    /// strands it takes the arrangements of the two and those between them. Those with a ligand also serve for shots
    /// across every binding.
    /// </summary>
    public double PrepareCensus(Structure from, Structure to, Meter meter)
    {
        IEnumerable<Arrangement> arrangements = model
            .ArrangementsBetween(from, to)
            .Union(model.ArrangementsBetween(from, from))
            .Union(model.ArrangementsBetween(to, to))
            .SelectMany(model.Box.WithTwin)
            .Distinct();
        double total = 0;
        foreach (Arrangement arrangement in arrangements)
        {
            var bridge = Bridge.Whole(
                arrangement.Pairing,
                model.PairsIn(arrangement, from),
                model.PairsIn(arrangement, to)
            );
            var partition = new LevelPartition(model.LoopsOf(arrangement), bridge, meter);
            Censuses.AddRange(LevelsOf(partition).Select(level => new TrapCensus(level)));
            if (arrangement.IsBound)
            {
                AddLevels(partition, new Link(AnchorAt(from), AnchorAt(from)), stage: int.MaxValue, isBinding: true);
            }

            total += Enumerable.Range(bridge.Lowest, bridge.Levels).Sum(partition.Total) / model.UnitOf(arrangement);
        }

        return total;
    }

    public void Dispose() => Probe.Dispose();

    private void AddLevels(LevelPartition partition, Link link, int stage, bool isBinding)
    {
        if (LevelsOf(partition) is { Length: > 0 } levels)
        {
            Bridges.Add(new LinkBridge(link, [.. levels.Select(level => level with { IsBinding = isBinding })], stage));
        }
    }

    private BridgeLevel[] LevelsOf(LevelPartition partition)
    {
        var levels = new List<BridgeLevel>();
        for (int level = partition.Bridge.Lowest; level <= partition.Bridge.Highest; level++)
        {
            double weight = partition.Total(level) / model.UnitOf(partition.Weights.Arrangement);
            if (double.IsNormal(weight))
            {
                levels.Add(new BridgeLevel(Sources++, partition, level, weight));
            }
        }

        return [.. levels];
    }

    private Anchor Append(Structure structure, bool isMotif)
    {
        int energy = model.Box.EnergyOf(structure);
        double weight = model.WeightOf(structure, energy);
        double flow = 0;
        if (!isMotif)
        {
            Probe.Load(structure.Words);
            flow = weight * model.JumpRate(Probe);
        }

        // The second number is for its probe.
        var anchor = new Anchor(Sources, Anchors.Count, structure, energy, flow)
        {
            Weight = weight,
            Marks = [.. Structure.FromPairs(model.Box.Sequence.Length, model.Box.PairsOf(structure)).Words],
        };
        Sources += 2;
        Anchors.Add(anchor);
        return anchor;
    }
}
