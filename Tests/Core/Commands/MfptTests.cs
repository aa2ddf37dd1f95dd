namespace FastKin.Tests;

public class MfptTests
{
    [Fact]
    public void CappedRunsNeverPassForAMean()
    {
        var job = new Job(Rnas.Ten) { Runs = 501, Seed = 1 };
        MfptResult whole = Experiment.Mfpt(job);
        MfptResult capped = Experiment.Mfpt(job with { Time = 5000 });
        Assert.Equal(whole.Outcomes.Count(run => run.Time <= 5000), capped.Reached);
        Assert.Equal((null, null, null, whole.Median), (capped.Mean, capped.Stderr, capped.Ci95, capped.Median));
        Assert.True(capped.MeanLowerBound < whole.Mean);
        Assert.Null(Experiment.Mfpt(job with { Steps = 5 }).Median);
    }

    [Theory]
    [InlineData(10, 0.92)]
    [InlineData(100, 0.94)]
    [InlineData(1000, 0.95)]
    public void TheIntervalIsPositiveAndHoldsTheExactMean(int runs, double coverage)
    {
        var job = new Job(Rnas.Ten) { Runs = 200_000, Seed = 1 };
        double exact = Experiment.Exact(job).Mfpt.Gillespie!.Value;
        IEnumerable<double> times = Experiment.Mfpt(job).Outcomes.Select(run => run.Time);
        Interval[] intervals =
        [
            .. times.Chunk(runs).Take(2000).Select(sample => Statistics.TimeInterval(sample)!.Value),
        ];
        Assert.All(intervals, interval => Assert.True(interval.Low > 0));
        double held = intervals.Average(interval => interval.Low <= exact && exact <= interval.High ? 1 : 0);
        Expect.Share(coverage, held, intervals.Length);
    }
}
