namespace FastKin;

/// <summary>
/// What all stages so far have shown, for planning the next. Each stage counts as much as all before it together. No
/// reported number comes from here, since the plans were made to fit it.
/// </summary>
internal sealed class Evidence(Terrain terrain)
{
    private const double Memory = 0.5;

    /// <summary>
    /// In a stage's own network, a link that it did not see keeps this share of its flow, so that none is cut off.
    /// </summary>
    private const double Unseen = 1e-3;

    private readonly Dictionary<int, Usage> usages = [];
    private Usage allShots;

    /// <summary>The median of an anchor's mass over its own weight.</summary>
    private double usualBulk = 1;

    /// <summary>For each link, some paths whose weights add up to its flow.</summary>
    public SortedDictionary<Link, Witness[]> Witnesses { get; } = [];

    /// <summary>The relative variance of each link's flow in the last stage that saw it.</summary>
    public Dictionary<Link, double> Variances { get; } = [];

    /// <summary>The mean cost of a pick, and the mean number of draws in one.</summary>
    public (double Steps, double Draws) PickOf(Source source)
    {
        Usage usage = usages.GetValueOrDefault(source.Id);
        if (source is Ensemble)
        {
            double usual = (allShots.Steps + terrain.TrapSteps) / (allShots.Picks + 10);
            return ((usage.Steps + usual) / (usage.Picks + 1), 1);
        }

        double expected = source is Anchor ? 2 * terrain.StepsPerPick : Shooter.StepsPerWatch(terrain);
        double draws = usage.Picks > 0 ? usage.Draws / usage.Picks : 1;
        return ((usage.Steps + expected) / (usage.Picks + 1), draws);
    }

    /// <summary>
    /// The mean time that a step of an anchor's excursions takes, or else the stay in the anchor itself.
    /// </summary>
    public double TimePerStep(Anchor anchor)
    {
        if (usages.TryGetValue(anchor.Id, out Usage usage) && usage.Time > 0)
        {
            return usage.Time / usage.Steps;
        }

        return terrain.WeightOf(anchor.Energy) / anchor.Flow * (terrain.CountsNeighbors ? terrain.Length : 1);
    }

    /// <summary>The relative variance of the time of one excursion.</summary>
    public double SpreadOf(Anchor anchor) => SpreadOf(usages.GetValueOrDefault(anchor.Id));

    public TrapNetwork Network(IEnumerable<Anchor> anchors)
    {
        var flows = new SortedDictionary<Link, Measured>();
        foreach ((Link link, Witness[] paths) in Witnesses)
        {
            flows[link] = new Measured(paths.Sum(path => path.Weight), Variances[link]);
        }

        return new TrapNetwork(
            [.. anchors.Select(anchor => MassOf(anchor, usages.GetValueOrDefault(anchor.Id)))],
            flows
        );
    }

    /// <summary>Takes in a stage, and returns the network that it alone gives.</summary>
    public TrapNetwork Learn(Plan plan, Tally tally)
    {
        var flows = new SortedDictionary<Link, Measured>();
        foreach ((Link link, Witness[] paths) in Witnesses.ToArray())
        {
            flows[link] = new Measured(Unseen * paths.Sum(path => path.Weight), Variance: 1);
            Witnesses[link] = [.. paths.Select(path => path with { Weight = Memory * path.Weight })];
        }

        long picks = tally.Picks;
        foreach (var kinds in tally.Paths.GroupBy(entry => Link.Of(entry.Key.From, entry.Key.To)))
        {
            double flow = 0;
            double squares = 0;
            var paths = new List<Witness>();
            foreach ((PathKind kind, PathSums sums) in kinds.OrderBy(entry => (entry.Key.IsShot, entry.Key.From)))
            {
                double scale = (kind.IsShot ? 1 : Shortfall(plan, tally, kind.From)) / picks;
                flow += scale * sums.Weights;
                squares += scale * scale * sums.Squares;
                paths.AddRange(Witness.Representatives(sums.Witnesses, (1 - Memory) * scale * sums.Weights));
            }

            flows[kinds.Key] = new Measured(flow, squares / flow / flow);
            Add(kinds.Key, paths, squares / flow / flow);
        }

        Measured FreshMass(Anchor anchor) =>
            tally.Usages.TryGetValue(anchor.Id, out Usage usage)
                ? MassOf(anchor, usage)
                : MassOf(anchor, usages.GetValueOrDefault(anchor.Id)) with
                {
                    Variance = 1,
                };
        var fresh = new TrapNetwork([.. plan.Anchors.Select(FreshMass)], flows);
        LearnUsages(plan, tally);
        return fresh;
    }

    /// <summary>Adds some paths to a link's.</summary>
    public void Add(Link link, IEnumerable<Witness> paths, double variance)
    {
        Witness[] all = [.. Witnesses.GetValueOrDefault(link, []), .. paths];
        Witnesses[link] = Witness.Representatives(all, all.Sum(path => path.Weight));
        Variances[link] = variance;
    }

    /// <summary>The excursions that a pick of an anchor was planned to make, over those that it did make.</summary>
    private static double Shortfall(Plan plan, Tally tally, int anchor)
    {
        Usage usage = tally.Usages[plan.Anchors[anchor].Id];
        return plan.PlannedDraws(plan.Anchors[anchor]) * usage.Picks / usage.Draws;
    }

    /// <summary>It is at least that of an exponential time, since a few excursions may agree by chance.</summary>
    private static double SpreadOf(Usage usage) =>
        usage.Time > 0 ? Math.Max(1, usage.TimeSquares / usage.Time * usage.Draws / usage.Time - 1) : 1;

    private Measured MassOf(Anchor anchor, Usage usage) =>
        usage.Time > 0
            ? new Measured(anchor.Flow * usage.Time / usage.Draws, SpreadOf(usage) / usage.Draws)
            : new Measured(usualBulk * terrain.WeightOf(anchor.Energy), Variance: 1);

    private void LearnUsages(Plan plan, Tally tally)
    {
        static Usage Faded(Usage old) =>
            new(
                Memory * old.Picks,
                Memory * old.Draws,
                Memory * old.Steps,
                Memory * old.Time,
                Memory * old.TimeSquares
            );
        HashSet<int> ensembles = [.. plan.Sources.OfType<Ensemble>().Select(ensemble => ensemble.Id)];
        allShots = Faded(allShots);
        foreach ((int source, Usage usage) in tally.Usages)
        {
            usages[source] = Faded(usages.GetValueOrDefault(source)) + usage;
            allShots += ensembles.Contains(source) ? usage : default;
        }

        double[] bulks =
        [
            .. from anchor in plan.Anchors
            where usages.ContainsKey(anchor.Id)
            select MassOf(anchor, usages[anchor.Id]).Value / terrain.WeightOf(anchor.Energy),
        ];
        usualBulk = bulks.Order().DefaultIfEmpty(1).ElementAt(bulks.Length / 2);
    }
}
