namespace FastKin;

/// <summary>A witness, by its link and its place there, with the error that it accounts for.</summary>
internal readonly record struct Trouble(Link Link, int Place, double Error);

/// <summary>
/// Shares out a stage's steps among the sources. One part explores: it goes to whatever could hide a flow that matters.
/// The rest goes where it lowers the variance most, as far as the witnesses tell.
/// </summary>
internal sealed class Allocation
{
    /// <summary>The most that goes to the census, to exploring anchors and bridges, and to the watches.</summary>
    private const double CensusShare = 0.15;

    private const double AnchorShare = 0.1;
    private const double BridgeShare = 0.2;
    private const double WatchShare = 0.2;

    /// <summary>More rounds would fit the shares too closely to the few witnesses.</summary>
    private const int Rounds = 12;

    /// <summary>A source is explored until a flow that matters would have shown so many times.</summary>
    private const double Sightings = 10;

    private readonly Atlas atlas;
    private readonly Evidence evidence;
    private readonly Stakes stakes;
    private readonly long steps;
    private readonly Source[] sources;

    /// <summary>These are by the source's number.</summary>
    private readonly double[] drawsPerStep;

    private readonly double[] explored;
    private readonly double[] exploited;

    /// <summary>The parts of the variance. Each is its numerator over the density that its exposures give.</summary>
    private readonly List<(double Numerator, Exposure[] Exposures)> terms = [];

    public Allocation(Terrain terrain, Atlas atlas, Evidence evidence, Stakes stakes, long steps)
    {
        this.atlas = atlas;
        this.evidence = evidence;
        this.stakes = stakes;
        this.steps = steps;
        Watch WatchOf(Anchor anchor) =>
            new(anchor, evidence.TimePerStep(anchor) * Shooter.StepsPerWatch(terrain) / Watch.Looks);
        sources =
        [
            .. atlas.Anchors.Where(anchor => anchor.Flow > 0),
            .. atlas.Crossings.SelectMany(crossing => crossing.Levels),
            .. atlas.Censuses,
            .. atlas.Anchors.Take(stakes.Peaks.Count).Where(anchor => anchor.Flow > 0).Select(WatchOf),
        ];
        drawsPerStep = new double[atlas.Sources];
        explored = new double[atlas.Sources];
        exploited = new double[atlas.Sources];
        foreach (Source source in sources)
        {
            (double cost, double draws) = evidence.PickOf(source);
            drawsPerStep[source.Id] = draws / cost;
        }

        ExploreMass();
        ExploreWatches();
        ExploreAnchors();
        ExploreBridges();
        CollectTerms();
        Exploit();
    }

    public double ShareOf(Source source) => explored[source.Id] + exploited[source.Id];

    /// <summary>The witnesses with the error that each accounts for, greatest first.</summary>
    public IEnumerable<Trouble> Troubles() =>
        from entry in evidence.Witnesses
        let stake = stakes.Of(entry.Key)
        where stake * entry.Value.Sum(path => path.Weight) > stakes.Precision * 1e-3
        from path in entry.Value.Index()
        let error = stake * Math.Sqrt(path.Item.Weight / Density(path.Item.Exposures) / steps)
        orderby error descending
        select new Trouble(entry.Key, path.Index, error);

    public Quota[] Quotas()
    {
        Quota QuotaOf(Source source)
        {
            (double cost, double draws) = evidence.PickOf(source);
            return new Quota(source, ShareOf(source) / cost, draws);
        }

        return [.. sources.Select(QuotaOf)];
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
        Sightings * (1 + flow * leverage / stakes.Precision) / drawsInStep / steps;

    /// <summary>A level that is heavy enough may hold a trap whose mass matters.</summary>
    private void ExploreMass()
    {
        double perMass = atlas.Anchors.Max(anchor => stakes.PerMass(anchor.Index));
        (double, double) WishOf(Census census)
        {
            double draws = Sightings * census.Level.Weight * perMass / stakes.Precision;
            return (1, draws / drawsPerStep[census.Id] / steps);
        }

        foreach (
            (Census census, double share) in atlas.Censuses.Zip(Fill(CensusShare, [.. atlas.Censuses.Select(WishOf)]))
        )
        {
            explored[census.Id] = share;
        }
    }

    private void ExploreWatches()
    {
        Watch[] watches = [.. sources.OfType<Watch>()];
        double total = watches.Sum(watch => stakes.Peaks[watch.Anchor.Index]);
        foreach (Watch watch in watches)
        {
            explored[watch.Id] = WatchShare * stakes.Peaks[watch.Anchor.Index] / total;
        }
    }

    private void ExploreAnchors()
    {
        Anchor[] anchors = [.. sources.OfType<Anchor>()];
        (double, double) WishOf(Anchor anchor) =>
            (
                Math.Sqrt(stakes.Potentials[anchor.Index]) + 1e-3,
                Ceiling(anchor.Flow, stakes.Leverages[anchor.Index], drawsPerStep[anchor.Id])
            );
        foreach ((Anchor anchor, double share) in anchors.Zip(Fill(AnchorShare, [.. anchors.Select(WishOf)])))
        {
            explored[anchor.Id] = share;
        }
    }

    private void ExploreBridges()
    {
        (double, double) WishOf(Crossing crossing)
        {
            (int a, int b) = crossing.Link;
            double potential = Math.Min(stakes.Potentials[a], stakes.Potentials[b]);
            double doubt = stakes.Network.Flows.GetValueOrDefault(crossing.Link).Variance;
            double urgency = Math.Min(1, stakes.OfFlow(crossing.Link) * Math.Sqrt(doubt) / stakes.Precision);
            double drawsInStep = crossing.Levels.Average(level => drawsPerStep[level.Id]);
            return (
                Math.Sqrt(potential) + 5 * urgency + 1e-3,
                Ceiling(
                    crossing.Narrowest * crossing.Levels.Length,
                    a == b ? stakes.Leverages[a] : stakes.Of(crossing.Link),
                    drawsInStep
                )
            );
        }

        double[] shares = Fill(BridgeShare, [.. atlas.Crossings.Select(WishOf)]);
        foreach ((Crossing crossing, double share) in atlas.Crossings.Zip(shares))
        {
            // The narrowest level is the likeliest barrier, but may be narrow for other reasons.
            double Preference(Ensemble level) => Math.Sqrt(crossing.Narrowest / level.Weight);
            double total = crossing.Levels.Sum(Preference);
            foreach (Ensemble level in crossing.Levels)
            {
                explored[level.Id] += share * Preference(level) / total;
            }
        }
    }

    private void CollectTerms()
    {
        double negligible = stakes.Precision * 1e-3;
        foreach ((Link link, Witness[] paths) in evidence.Witnesses)
        {
            double stake = stakes.Of(link);
            if (stake * paths.Sum(path => path.Weight) > negligible)
            {
                terms.AddRange(paths.Select(path => (path.Weight * stake * stake, path.Exposures)));
            }
        }

        foreach (Anchor anchor in sources.OfType<Anchor>())
        {
            double stake = stakes.OfMass(anchor.Index);
            terms.Add((stake * stake * evidence.SpreadOf(anchor), [new Exposure(anchor.Id, 1)]));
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
        Source[] makingPaths = [.. sources.Where(source => source is Anchor or Ensemble)];
        foreach (Source source in makingPaths)
        {
            exploited[source.Id] = total / makingPaths.Length;
        }

        for (int round = 0; round < Rounds && terms.Count > 0; round++)
        {
            double[] gains = new double[atlas.Sources];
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
