namespace FastKin;

/// <summary>Decides from all that is known what a stage should do, and builds what it lacks for that.</summary>
internal sealed class Planner
{
    private const int MostBridges = 240;

    /// <summary>The doubles that all bridges together may keep.</summary>
    private const long MostSize = 24_000_000;

    /// <summary>
    /// So many of the paths that cause most error are followed through new bridges, and so many straightened.
    /// </summary>
    private const int MostResurveyed = 200;

    private const int MostStraightened = 8;

    /// <summary>Each kind of preparation may take this share of a stage's steps.</summary>
    private const double Preparing = 0.06;

    /// <summary>
    /// A leg is given up after this share of a stage's steps, or after so many times the steps of a trap.
    /// </summary>
    private const double LongestShare = 0.01;

    private const int LongestTraps = 30;

    private readonly Terrain terrain;
    private readonly Atlas atlas;
    private readonly Evidence evidence;
    private readonly Builder builder;
    private readonly List<Link> unspanned = [];
    private long surveyed;
    private int stages;

    public Planner(Terrain terrain, Atlas atlas, Evidence evidence, Meter meter)
    {
        this.terrain = terrain;
        this.atlas = atlas;
        this.evidence = evidence;
        Guesses = new Guesses(terrain, atlas, meter);
        LowWays = new LowWays(terrain, atlas, Guesses, meter);
        builder = new Builder(terrain, atlas, Guesses, meter);
    }

    public Guesses Guesses { get; }

    public LowWays LowWays { get; }

    /// <summary>The cost of its work so far.</summary>
    public long Steps => surveyed + Guesses.Steps + LowWays.Steps + builder.Steps;

    /// <summary>
    /// Anchors a way between two structures that matter, and gives them every bridge in the next stage.
    /// </summary>
    public void Join(IReadOnlyList<Structure> way)
    {
        Guesses.Follow(way);
        unspanned.Add(Link.Of(atlas.AnchorAt(way[0]), atlas.AnchorAt(way[^1])));
    }

    /// <summary>All anchors, with the links that were measured in any stage or are guessed.</summary>
    public TrapNetwork AllKnown()
    {
        Guesses.PlaceNewAnchors();
        return Guesses.AddedTo(evidence.Network(atlas.Anchors));
    }

    /// <param name="ask">What the answers ask of a network.</param>
    /// <param name="precision">The error that is aimed at.</param>
    /// <param name="steps">The size of the stage.</param>
    public Plan Next(Func<TrapNetwork, Demand> ask, double precision, long steps)
    {
        Stakes Weigh()
        {
            TrapNetwork network = AllKnown();
            return new Stakes(network, ask(network), precision);
        }

        long allowance = (long)(Preparing * steps);
        builder.Stage = stages;
        unspanned.ForEach(builder.SpanFully);
        unspanned.Clear();
        LowWays.Explore(Weigh(), allowance);
        Guesses.Prospect(Weigh(), allowance);
        Trouble[] troubles =
        [
            .. new Allocation(terrain, atlas, evidence, Weigh(), steps).Troubles().Take(MostResurveyed),
        ];
        Straighten(troubles.Where(trouble => trouble.Error > precision / 10), allowance);

        int known = atlas.Sources;
        Stakes stakes = Weigh();
        builder.OpenExits(stakes, allowance);
        builder.SpanLinks(stakes, 2 * allowance);
        Resurvey(troubles, known, allowance);

        stakes = Weigh();
        var allocation = new Allocation(terrain, atlas, evidence, stakes, steps);
        if (Retire(allocation))
        {
            allocation = new Allocation(terrain, atlas, evidence, stakes, steps);
        }

        stages++;
        long longestLeg = (long)Math.Clamp(LongestShare * steps, terrain.TrapSteps, LongestTraps * terrain.TrapSteps);
        return new Plan(terrain, [.. atlas.Anchors], allocation.Quotas(), longestLeg);
    }

    /// <summary>A heavy path went where no bridge looks. Anchors along it let bridges be built there.</summary>
    private void Straighten(IEnumerable<Trouble> troubles, long allowance)
    {
        long last = Steps + allowance;
        foreach (Trouble trouble in troubles.Take(MostStraightened).TakeWhile(_ => Steps < last && !atlas.IsFull))
        {
            Guesses.Straighten(evidence.Witnesses[trouble.Link][trouble.Place].Trail);
        }
    }

    /// <summary>Finds out which of the ensembles from some number on would make the troublesome paths.</summary>
    private void Resurvey(Trouble[] troubles, int firstNew, long allowance)
    {
        Ensemble[][] fresh =
        [
            .. atlas.Crossings.Select(crossing => crossing.Levels).Where(levels => levels[0].Id >= firstNew),
        ];
        var table = new BridgeTable(terrain.Model.Sequence, [.. fresh.Select(levels => levels[0].Partition.Bridge)]);
        var surveyor = new Surveyor(terrain, fresh, table, atlas.Probe);
        long last = Steps + allowance;
        foreach ((Link link, int place, _) in troubles.TakeWhile(_ => fresh.Length > 0 && Steps < last))
        {
            Witness path = evidence.Witnesses[link][place];
            surveyed += surveyor.CostOf(path.Trail);
            Exposure[] more = Witness.Greatest(surveyor.ExposuresOf(path.Trail), []);
            evidence.Witnesses[link][place] = path with { Exposures = [.. path.Exposures, .. more] };
        }
    }

    /// <summary>Drops the bridges that get least, if there are too many. Returns whether it dropped any.</summary>
    private bool Retire(Allocation allocation)
    {
        double Merit(Crossing crossing) =>
            stages - crossing.Born < 2 ? double.MaxValue : crossing.Levels.Sum(allocation.ShareOf);
        var retired = new HashSet<Crossing>();
        long size = 0;
        foreach ((int rank, Crossing crossing) in atlas.Crossings.OrderByDescending(Merit).Index())
        {
            size += crossing.Size;
            if (rank >= MostBridges || size > MostSize)
            {
                retired.Add(crossing);
            }
        }

        return atlas.Crossings.RemoveAll(retired.Contains) > 0;
    }
}
