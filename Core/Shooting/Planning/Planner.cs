namespace FastKin;

/// <summary>Decides from all that is known what a stage should do, and builds what it lacks for that.</summary>
internal sealed class Planner
{
    private readonly ShootingModel model;
    private readonly AnchorSet anchorSet;
    private readonly Evidence evidence;
    private readonly BridgeBuilder builder;
    private readonly List<Link> unspanned = [];
    private long weighingSteps;
    private int stages;

    public Planner(ShootingModel model, AnchorSet anchorSet, Evidence evidence, Meter meter)
    {
        this.model = model;
        this.anchorSet = anchorSet;
        this.evidence = evidence;
        LinkPriors = new LinkPriors(model, anchorSet, meter);
        LowPathSearch = new LowPathSearch(model, anchorSet, LinkPriors, meter);
        builder = new BridgeBuilder(model, anchorSet, LinkPriors, meter);
    }

    public LinkPriors LinkPriors { get; }

    public LowPathSearch LowPathSearch { get; }

    /// <summary>The cost of its work so far.</summary>
    public long Steps => weighingSteps + LinkPriors.Steps + LowPathSearch.Steps + builder.Steps;

    /// <summary>
    /// Anchors a way between two structures that matter, and gives them every bridge in the next stage.
    /// </summary>
    public void Join(IReadOnlyList<Structure> way)
    {
        LinkPriors.Follow(way);
        unspanned.Add(Link.Of(anchorSet.AnchorAt(way[0]), anchorSet.AnchorAt(way[^1])));
    }

    /// <summary>All anchors, with the links that were measured in any stage or are guessed.</summary>
    public TrapNetwork AllKnown()
    {
        LinkPriors.PlaceNewAnchors();
        return LinkPriors.AddedTo(evidence.Network(anchorSet.Anchors));
    }

    /// <param name="ask">What the answers ask of a network.</param>
    /// <param name="precision">The error that is aimed at.</param>
    /// <param name="steps">The size of the stage.</param>
    public Plan Next(Func<TrapNetwork, Questions> ask, double precision, long steps)
    {
        Importance Weigh()
        {
            TrapNetwork network = AllKnown();
            return new Importance(network, ask(network), precision);
        }

        long allowance = (long)(Tuning.PreparationShare * steps);
        builder.Stage = stages;
        unspanned.ForEach(builder.SpanFully);
        unspanned.Clear();
        LowPathSearch.Explore(Weigh(), allowance);
        LinkPriors.Prospect(Weigh(), allowance);
        NoisyPath[] noisyPaths =
        [
            .. new Allocation(model, anchorSet, evidence, Weigh(), steps)
                .NoisyPaths()
                .Take(Tuning.PathsReweighedPerStage),
        ];
        Straighten(noisyPaths.Where(noisy => noisy.Error > precision / Tuning.StraighteningMargin), allowance);

        int known = anchorSet.Sources;
        Importance importance = Weigh();
        builder.OpenExits(importance, allowance);
        builder.SpanLinks(importance, Tuning.BridgingAllowances * allowance);
        Reweigh(noisyPaths, known, allowance);

        importance = Weigh();
        var allocation = new Allocation(model, anchorSet, evidence, importance, steps);
        if (Retire(allocation))
        {
            allocation = new Allocation(model, anchorSet, evidence, importance, steps);
        }

        stages++;
        long longestLeg = (long)
            Math.Clamp(Tuning.LongestLegShare * steps, model.TrapSteps, Tuning.LongestLegTraps * model.TrapSteps);
        return new Plan(model, [.. anchorSet.Anchors], allocation.Quotas(), longestLeg)
        {
            CommonLinks = allocation.CommonLinks(),
        };
    }

    /// <summary>A heavy path went where no bridge looks. Anchors along it let bridges be built there.</summary>
    private void Straighten(IEnumerable<NoisyPath> noisyPaths, long allowance)
    {
        long last = Steps + allowance;
        foreach (
            NoisyPath noisy in noisyPaths
                .Take(Tuning.PathsStraightenedPerStage)
                .TakeWhile(_ => Steps < last && !anchorSet.IsFull)
        )
        {
            LinkPriors.Straighten(evidence.Samples[noisy.Link][noisy.Place].Walk);
        }
    }

    /// <summary>Finds out which of the levels from some number on would make the noisy paths.</summary>
    private void Reweigh(NoisyPath[] noisyPaths, int firstNew, long allowance)
    {
        BridgeLevel[][] fresh =
        [
            .. anchorSet.Bridges.Select(bridge => bridge.Levels).Where(levels => levels[0].Id >= firstNew),
        ];
        var weigher = new PathWeigher(model, new BridgeSet(fresh), anchorSet.Probe);
        long last = Steps + allowance;
        foreach ((Link link, int place, _) in noisyPaths.TakeWhile(_ => fresh.Length > 0 && Steps < last))
        {
            SampledPath path = evidence.Samples[link][place];
            weighingSteps += weigher.CostOf(path.Walk);
            Exposure[] more = SampledPath.Greatest(weigher.ExposuresOf(path.Walk), toEnds: []);
            evidence.Samples[link][place] = path with { Exposures = [.. path.Exposures, .. more] };
        }
    }

    /// <summary>Drops the bridges that get least, if there are too many. Returns whether it dropped any.</summary>
    private bool Retire(Allocation allocation)
    {
        double Merit(LinkBridge bridge) =>
            bridge.IsMain || stages - bridge.Born < Tuning.BridgeTrialStages
                ? double.MaxValue
                : bridge.Levels.Sum(allocation.ShareOf);
        var retired = new HashSet<LinkBridge>();
        long size = 0;
        foreach ((int rank, LinkBridge bridge) in anchorSet.Bridges.OrderByDescending(Merit).Index())
        {
            size += bridge.Size;
            if (rank >= Tuning.MostBridges || size > Tuning.MostBridgeDoubles)
            {
                retired.Add(bridge);
            }
        }

        return anchorSet.Bridges.RemoveAll(retired.Contains) > 0;
    }
}
