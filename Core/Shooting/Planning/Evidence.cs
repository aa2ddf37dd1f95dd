namespace FastKin;

/// <summary>
/// What all stages so far have shown, for planning the next. Each stage counts as much as all before it together. No
/// reported number comes from here, since the plans were made to fit it.
/// </summary>
internal sealed class Evidence(ShootingModel model)
{
    private readonly Dictionary<int, Usage> usages = [];

    /// <summary>For each anchor that a stage has had, the weight of all those stages together.</summary>
    private readonly List<double> presences = [];

    private Usage allShots;

    /// <summary>The median of an anchor's mass over its own weight.</summary>
    private double usualBulk = 1;

    /// <summary>For each link, some paths whose weights add up to its flow.</summary>
    public SortedDictionary<Link, SampledPath[]> Samples { get; } = [];

    /// <summary>The relative variance of each link's flow in the last stage that saw it.</summary>
    public Dictionary<Link, double> Variances { get; } = [];

    /// <summary>The mean cost of a pick, and the mean number of draws in one.</summary>
    public (double Steps, double Draws) PickOf(Source source)
    {
        Usage usage = usages.GetValueOrDefault(source.Id);
        if (source is BridgeLevel)
        {
            double usual = (allShots.Steps + model.TrapSteps) / (allShots.Picks + Tuning.ShotsPerTrap);
            return ((usage.Steps + usual) / (usage.Picks + 1), 1);
        }

        double expected = source is Anchor ? 2 * model.StepsPerPick : Shooter.StepsPerProbe(model);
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

        return anchor.Weight / anchor.Flow * (model.CountsNeighbors ? model.Length : 1);
    }

    /// <summary>The relative variance of the time of one excursion.</summary>
    public double SpreadOf(Anchor anchor) => SpreadOf(usages.GetValueOrDefault(anchor.Id));

    public TrapNetwork Network(IEnumerable<Anchor> anchors)
    {
        var flows = new SortedDictionary<Link, Measured>();
        foreach ((Link link, SampledPath[] paths) in Samples)
        {
            flows[link] = new Measured(paths.Sum(path => path.Weight), Variances[link]);
        }

        // An anchor that only the latest stages had has only their share of its links, and so of its mass.
        Measured FadedMass(Anchor anchor)
        {
            Measured mass = MassOf(anchor, usages.GetValueOrDefault(anchor.Id));
            return mass with { Value = mass.Value * (anchor.Index < presences.Count ? presences[anchor.Index] : 1) };
        }

        return new TrapNetwork([.. anchors.Select(FadedMass)], flows);
    }

    /// <summary>Takes in a stage, and returns the network that it alone gives.</summary>
    public TrapNetwork Learn(Plan plan, Tally tally)
    {
        var flows = new SortedDictionary<Link, Measured>();
        foreach ((Link link, SampledPath[] paths) in Samples.ToArray())
        {
            flows[link] = new Measured(Tuning.UnseenLinkShare * paths.Sum(path => path.Weight), RelativeVariance: 1);
            Samples[link] = [.. paths.Select(path => path with { Weight = Tuning.EarlierStagesWeight * path.Weight })];
        }

        long picks = tally.Picks;
        Dictionary<Link, double> durations = [];
        foreach (var kinds in tally.Paths.GroupBy(entry => Link.Of(entry.Key.From, entry.Key.To)))
        {
            double flow = 0;
            double norm = 0;
            double timedFlow = 0;
            var paths = new List<SampledPath>();
            foreach ((PathKind kind, PathSums sums) in kinds.OrderBy(entry => (entry.Key.IsShot, entry.Key.From)))
            {
                double scale = (kind.IsShot ? 1 : Shortfall(plan, tally, kind.From)) / picks;
                flow += scale * sums.Weights;
                norm = double.Hypot(norm, scale * sums.Norm);
                timedFlow += scale * sums.Durations;
                paths.AddRange(
                    SampledPath.Representatives(sums.Samples, (1 - Tuning.EarlierStagesWeight) * scale * sums.Weights)
                );
            }

            double variance = norm / flow * (norm / flow);
            flows[kinds.Key] = new Measured(flow, variance);
            durations[kinds.Key] = timedFlow / flow;
            Add(kinds.Key, paths, variance);
        }

        Measured FreshMass(Anchor anchor) =>
            tally.Usages.TryGetValue(anchor.Id, out Usage usage)
                ? MassOf(anchor, usage)
                : MassOf(anchor, usages.GetValueOrDefault(anchor.Id)) with
                {
                    RelativeVariance = 1,
                };
        var fresh = new TrapNetwork([.. plan.Anchors.Select(FreshMass)], flows) { Durations = durations };
        LearnUsages(plan, tally);
        presences.AddRange(new double[plan.Anchors.Length - presences.Count]);
        for (int anchor = 0; anchor < presences.Count; anchor++)
        {
            presences[anchor] = 1 - Tuning.EarlierStagesWeight * (1 - presences[anchor]);
        }

        return fresh;
    }

    /// <summary>Adds some paths to a link's.</summary>
    public void Add(Link link, IEnumerable<SampledPath> paths, double variance)
    {
        SampledPath[] all = [.. Samples.GetValueOrDefault(link, []), .. paths];
        Samples[link] = SampledPath.Representatives(all, all.Sum(path => path.Weight));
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
            : new Measured(usualBulk * anchor.Weight, RelativeVariance: 1);

    private void LearnUsages(Plan plan, Tally tally)
    {
        static Usage Faded(Usage old) =>
            new(
                Tuning.EarlierStagesWeight * old.Picks,
                Tuning.EarlierStagesWeight * old.Draws,
                Tuning.EarlierStagesWeight * old.Steps,
                Tuning.EarlierStagesWeight * old.Time,
                Tuning.EarlierStagesWeight * old.TimeSquares
            );
        HashSet<int> levelIds = [.. plan.Sources.OfType<BridgeLevel>().Select(level => level.Id)];
        allShots = Faded(allShots);
        foreach ((int source, Usage usage) in tally.Usages)
        {
            usages[source] = Faded(usages.GetValueOrDefault(source)) + usage;
            allShots += levelIds.Contains(source) ? usage : default;
        }

        double[] bulks =
        [
            .. from anchor in plan.Anchors
            where usages.ContainsKey(anchor.Id)
            select MassOf(anchor, usages[anchor.Id]).Value / anchor.Weight,
        ];
        usualBulk = bulks.Order().DefaultIfEmpty(1).ElementAt(bulks.Length / 2);
    }
}
