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
}
