namespace FastKin;

/// <summary>A kept path, by its link and its place there, with the error that it accounts for.</summary>
internal readonly record struct NoisyPath(Link Link, int Place, double Error);

/// <summary>
/// Shares out a stage's steps among the sources. One part explores: it goes to whatever could hide a flow that matters.
/// The rest goes where it lowers the variance most, as far as the kept paths tell.
/// </summary>
internal sealed class Allocation
{
    private readonly AnchorSet anchorSet;
    private readonly Evidence evidence;
    private readonly Importance importance;
    private readonly long steps;
    private readonly Source[] sources;

    /// <summary>These are by the source's number.</summary>
    private readonly double[] drawsPerStep;

    private readonly double[] explored;
    private readonly double[] exploited;

    /// <summary>The parts of the variance. Each is its numerator over the density that its exposures give.</summary>
    private readonly List<(double Numerator, Exposure[] Exposures)> terms = [];

    public Allocation(ShootingModel model, AnchorSet anchorSet, Evidence evidence, Importance importance, long steps)
    {
        this.anchorSet = anchorSet;
        this.evidence = evidence;
        this.importance = importance;
        this.steps = steps;
        CompositionProbe ProbeOf(Anchor anchor) =>
            new(anchor, evidence.TimePerStep(anchor) * Shooter.StepsPerProbe(model) / Tuning.LooksPerProbe);
        sources =
        [
            .. anchorSet.Anchors.Where(anchor => anchor.Flow > 0),
            .. anchorSet.Bridges.SelectMany(bridge => bridge.Levels),
            .. anchorSet.Censuses,
            .. anchorSet.Anchors.Take(importance.Peaks.Count).Where(anchor => anchor.Flow > 0).Select(ProbeOf),
        ];
        drawsPerStep = new double[anchorSet.Sources];
        explored = new double[anchorSet.Sources];
        exploited = new double[anchorSet.Sources];
        foreach (Source source in sources)
        {
            (double cost, double draws) = evidence.PickOf(source);
            drawsPerStep[source.Id] = draws / cost;
        }

        ExploreMass();
        ExploreCompositions();
        ExploreAnchors();
        ExploreBridges();
        CollectTerms();
        Exploit();
    }

    public double ShareOf(Source source) => explored[source.Id] + exploited[source.Id];

    /// <summary>The kept paths with the error that each accounts for, greatest first.</summary>
    public IEnumerable<NoisyPath> NoisyPaths() =>
        from entry in evidence.Samples
        let perFlow = importance.Of(entry.Key)
        where perFlow * entry.Value.Sum(path => path.Weight) > importance.Precision * Tuning.NegligibleError
        from path in entry.Value.Index()
        let error = Math.Sqrt(perFlow * path.Item.Weight * (perFlow / Density(path.Item.Exposures)) / steps)
        orderby error descending
        select new NoisyPath(entry.Key, path.Index, error);

    public Quota[] Quotas()
    {
        Quota QuotaOf(Source source)
        {
            (double cost, double draws) = evidence.PickOf(source);
            return new Quota(source, ShareOf(source) / cost, draws);
        }

        return [.. sources.Select(QuotaOf)];
    }

    /// <summary>
    /// The links that excursions alone will measure well enough. Each adds to the variance in proportion to how much it
    /// matters, so that all together add little.
    /// </summary>
    public HashSet<Link> CommonLinks()
    {
        double ExcursionsPerFlow(Anchor end) =>
            end.Flow > 0 ? ShareOf(end) * steps * drawsPerStep[end.Id] / end.Flow : 0;
        bool IsCommon(Link link)
        {
            double flow = evidence.Samples[link].Sum(path => path.Weight);
            double crossings =
                flow * (ExcursionsPerFlow(anchorSet.Anchors[link.A]) + ExcursionsPerFlow(anchorSet.Anchors[link.B]));
            double allowed = Tuning.CommonLinksVariance * importance.Precision * importance.Precision;
            return crossings >= Tuning.CommonCrossings
                && evidence.Variances[link] <= 1 / Tuning.CommonCrossings
                && flow * importance.Of(link) / crossings <= allowed;
        }

        return [.. evidence.Samples.Keys.Where(IsCommon)];
    }

    /// <summary>Shares out a total in proportion to some weights, but gives none more than its ceiling.</summary>
    private static double[] Fill(double total, (double Weight, double Ceiling)[] wishes)
    {
        double[] shares = new double[wishes.Length];
        int[] wishing = [.. Enumerable.Range(0, wishes.Length).Where(k => wishes[k].Weight > 0)];
        int[] soonestFull = [.. wishing.OrderBy(k => wishes[k].Ceiling / wishes[k].Weight)];
        double[] weightFrom = new double[soonestFull.Length + 1];
        for (int place = soonestFull.Length - 1; place >= 0; place--)
        {
            weightFrom[place] = weightFrom[place + 1] + wishes[soonestFull[place]].Weight;
        }

        foreach ((int place, int k) in soonestFull.Index())
        {
            shares[k] = Math.Min(wishes[k].Ceiling, total * wishes[k].Weight / weightFrom[place]);
            total = Math.Max(0, total - shares[k]);
        }

        return shares;
    }

    /// <summary>The share that a source of some flow needs to show any part of it that matters.</summary>
    private double Ceiling(double flow, double leverage, double drawsInStep) =>
        Tuning.WantedSightings * (1 + flow * leverage / importance.Precision) / drawsInStep / steps;

    /// <summary>A level that is heavy enough may hold a trap whose mass matters.</summary>
    private void ExploreMass()
    {
        double perMass = anchorSet.Anchors.Max(anchor => importance.PerMass(anchor.Index));
        (double, double) WishOf(TrapCensus census)
        {
            double draws = Tuning.WantedSightings * census.Level.Weight * perMass / importance.Precision;
            return (1, draws / drawsPerStep[census.Id] / steps);
        }

        foreach (
            (TrapCensus census, double share) in anchorSet.Censuses.Zip(
                Fill(Tuning.CensusShare, [.. anchorSet.Censuses.Select(WishOf)])
            )
        )
        {
            explored[census.Id] = share;
        }
    }

    private void ExploreCompositions()
    {
        CompositionProbe[] probes = [.. sources.OfType<CompositionProbe>()];
        double total = probes.Sum(probe => importance.Peaks[probe.Anchor.Index]);
        foreach (CompositionProbe probe in probes)
        {
            explored[probe.Id] = Tuning.ProbeShare * importance.Peaks[probe.Anchor.Index] / total;
        }
    }

    private void ExploreAnchors()
    {
        Anchor[] anchors = [.. sources.OfType<Anchor>()];
        (double, double) WishOf(Anchor anchor) =>
            (
                Math.Sqrt(importance.Potentials[anchor.Index]) + Tuning.LeastWish,
                Ceiling(anchor.Flow, importance.Leverages[anchor.Index], drawsPerStep[anchor.Id])
            );
        foreach ((Anchor anchor, double share) in anchors.Zip(Fill(Tuning.AnchorShare, [.. anchors.Select(WishOf)])))
        {
            explored[anchor.Id] = share;
        }
    }

    private void ExploreBridges()
    {
        (double Weight, double Ceiling) WishOf(LinkBridge bridge)
        {
            (int a, int b) = bridge.Link;
            double potential = Math.Min(importance.Potentials[a], importance.Potentials[b]);
            double doubt = importance.Network.Flows.GetValueOrDefault(bridge.Link).RelativeVariance;
            double urgency = Math.Min(1, importance.OfFlow(bridge.Link) * Math.Sqrt(doubt) / importance.Precision);
            double drawsInStep = bridge.Levels.Average(level => drawsPerStep[level.Id]);
            return (
                Math.Sqrt(potential) + Tuning.UrgencyWeight * urgency + Tuning.LeastWish,
                Ceiling(
                    bridge.Narrowest * bridge.Levels.Length,
                    a == b ? importance.Leverages[a] : importance.Of(bridge.Link),
                    drawsInStep
                )
            );
        }

        double[] shares = Fill(Tuning.BridgeShare, [.. anchorSet.Bridges.Select(WishOf)]);
        double[] extras = Fill(
            Tuning.MainBridgeShare,
            [.. anchorSet.Bridges.Select(bridge => (bridge.IsMain ? 1.0 : 0, WishOf(bridge).Ceiling))]
        );
        foreach ((LinkBridge bridge, double share, double extra) in anchorSet.Bridges.Zip(shares, extras))
        {
            // The narrowest level is the likeliest barrier, but may be narrow for other reasons.
            double Preference(BridgeLevel level) => Math.Sqrt(bridge.Narrowest / level.Weight);
            double total = bridge.Levels.Sum(Preference);
            foreach (BridgeLevel level in bridge.Levels)
            {
                explored[level.Id] += (share + extra) * Preference(level) / total;
            }
        }
    }

    private void CollectTerms()
    {
        double negligible = importance.Precision * Tuning.NegligibleError;
        foreach ((Link link, SampledPath[] paths) in evidence.Samples)
        {
            double perFlow = importance.Of(link);
            if (perFlow * paths.Sum(path => path.Weight) > negligible)
            {
                terms.AddRange(paths.Select(path => (path.Weight * perFlow * perFlow, path.Exposures)));
            }
        }

        foreach (Anchor anchor in sources.OfType<Anchor>())
        {
            double perFlow = importance.OfMass(anchor.Index);
            terms.Add((perFlow * perFlow * evidence.SpreadOf(anchor), [new Exposure(anchor.Id, 1)]));
        }

        terms.RemoveAll(term =>
            !(term.Numerator > 0 && term.Exposures.Any(exposure => drawsPerStep[exposure.Source] > 0))
        );
    }

    /// <summary>
    /// At the optimum, a step lowers the variance equally wherever it goes. Each round moves towards that.
    /// </summary>
    private void Exploit()
    {
        double total = 1 - explored.Sum();
        Source[] makingPaths = [.. sources.Where(source => source is Anchor or BridgeLevel)];
        foreach (Source source in makingPaths)
        {
            exploited[source.Id] = total / makingPaths.Length;
        }

        for (int round = 0; round < Tuning.AllocationRounds && terms.Count > 0; round++)
        {
            double[] gains = new double[anchorSet.Sources];
            foreach ((double numerator, Exposure[] exposures) in terms)
            {
                double density = Density(exposures);
                foreach ((int source, double value) in exposures)
                {
                    gains[source] += numerator / density * (drawsPerStep[source] * value / density);
                }
            }

            foreach (Source source in makingPaths)
            {
                exploited[source.Id] *= Math.Sqrt(gains[source.Id]);
            }

            Vectors.Scale(exploited, total / exploited.Sum());
        }
    }

    private double Density(Exposure[] exposures)
    {
        double density = 0;
        foreach ((int source, double value) in exposures)
        {
            density += (explored[source] + exploited[source]) * drawsPerStep[source] * value;
        }

        return density;
    }
}
