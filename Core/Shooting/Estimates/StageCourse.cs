namespace FastKin;

/// <summary>The populations that one network of anchors gives at some times, with their errors.</summary>
internal sealed class StageCourse
{
    private readonly TrapNetwork network;
    private readonly NetworkCourse course;
    private readonly StartDistribution starts;
    private readonly double[] times;

    /// <summary>For each time, each anchor's population.</summary>
    private readonly double[][] populations;

    /// <param name="network">The network.</param>
    /// <param name="composition">What its masses consist of.</param>
    /// <param name="starts">Its populations at time 0.</param>
    /// <param name="elapsed">Rising times since the runs ended, of which the last is above 0.</param>
    /// <param name="meter">Stops the work.</param>
    public StageCourse(
        TrapNetwork network,
        AnchorComposition composition,
        StartDistribution starts,
        double[] elapsed,
        Meter meter
    )
    {
        this.network = network;
        this.starts = starts;
        times = starts.Since(elapsed);
        Composition = composition;
        course = new NetworkCourse(network, starts.Shares, meter);
        populations = course.At(times);
    }

    public AnchorComposition Composition { get; }

    /// <summary>Each anchor's population, summed over the times with their weights.</summary>
    public IEnumerable<double> Totals(double[] weights) =>
        network.Masses.Select((_, anchor) => populations.Zip(weights, (row, weight) => row[anchor] * weight).Sum());

    /// <summary>Times from the first above 0 to beyond the last, each a factor after the one before.</summary>
    public static List<double> Ladder(double[] times, double factor)
    {
        List<double> rungs = [times.First(time => time > 0)];
        while (rungs[^1] < times[^1])
        {
            rungs.Add(rungs[^1] * factor);
        }

        return rungs;
    }

    /// <summary>Some populations at each time.</summary>
    public double[][] Values(IEnumerable<Predicate<IReadOnlyCollection<string>>> states) =>
        [.. states.Select(Composition.SharesOf).Select(own => populations.Select(row => ValueOf(row, own)).ToArray())];

    /// <summary>
    /// The same with their variances. That of the links and the masses is apart from that of the start distribution and
    /// the composition.
    /// </summary>
    public (Estimate Share, double OfRest)[][] Read(IReadOnlyList<Predicate<IReadOnlyCollection<string>>> states)
    {
        Estimate[][] shares = [.. states.Select(Composition.SharesOf)];
        List<double> rungs = Ladder(times, Tuning.ErrorTimeFactor);
        var variances = new Dictionary<int, (double OfNetwork, double OfStarts)[]>();
        (double OfNetwork, double OfStarts) At(int rung, int state)
        {
            if (!variances.TryGetValue(rung, out var row))
            {
                BlurredCourse blurred = course.Around(rungs[rung]);
                variances[rung] = row = [
                    .. shares.Select(own => Variances(blurred.Read([.. own.Select(share => share.Value)]))),
                ];
            }

            return row[state];
        }

        (Estimate, double) Share(int state, int t)
        {
            int after = rungs.FindIndex(rung => rung >= times[t]);
            (double OfNetwork, double OfStarts)[] round = [At(Math.Max(0, after - 1), state), At(after, state)];
            double ofComposition = populations[t]
                .Zip(shares[state], (population, share) => population * population * share.Variance)
                .Sum();
            return (
                new Estimate(ValueOf(populations[t], shares[state]), round.Max(rung => rung.OfNetwork)),
                ofComposition + round.Max(rung => rung.OfStarts)
            );
        }

        return [.. states.Select((_, state) => times.Select((_, t) => Share(state, t)).ToArray())];
    }

    private static double ValueOf(double[] ofAnchors, Estimate[] shares) =>
        Math.Min(1, ofAnchors.Zip(shares, (population, share) => population * share.Value).Sum());

    /// <summary>
    /// A run more or less in any anchor is allowed for, since none may have begun where some should.
    /// </summary>
    private (double OfNetwork, double OfStarts) Variances(Sensitivity sensitivity)
    {
        double mean = starts.Shares.Zip(sensitivity.Prospect, (share, prospect) => share * prospect).Sum();
        double spread = starts
            .Shares.Zip(sensitivity.Prospect, (share, prospect) => share * (prospect - mean) * (prospect - mean))
            .Sum();
        double ofOneRun = 1.0 / starts.Runs;
        double ofNetwork = BlurredCourse.Sharpening * BlurredCourse.Sharpening * sensitivity.Variance(network);
        return (ofNetwork, (spread + ofOneRun) * ofOneRun);
    }
}
