namespace FastKin.Tests;

public class CompareTests
{
    [Fact]
    public void TheRatioOfTimesOnSecisIsItsExpectedDegree()
    {
        CompareResult compare = Experiment.Compare(new Job(Rnas.Secis) { Steps = 20_000_000, Seed = 1 });
        Assert.Equal(9.985412, compare.Degree!.Value, 1e-6);
        Assert.Equal(9.985, compare.Ratio!.Value, 0.03);
    }

    [Fact]
    public void OnlySynchronizedRunsAreCorrelated()
    {
        // The exact mean first passage times of this sequence, and its expected degree.
        const double McTime = 10991.42;
        const double GillespieTime = 3202.345;
        const double Degree = 3.163441;

        var job = new Job(Rnas.Ten) { Runs = 5000, Seed = 1 };
        CompareResult together = Experiment.Compare(job);
        Assert.True(together is { Pearson: > 0.99, Spearman: > 0.95, PValue: < 1e-6 });
        double? error = (together.DifferenceCi95!.Value.High - together.Difference) / 1.96;
        Expect.Consistent(McTime - Degree * GillespieTime, together.Difference, error);

        CompareResult apart = Experiment.Compare(job with { Unsynchronized = true });
        Expect.Consistent(0, apart.Spearman, 1 / Math.Sqrt(5000));
        Expect.Consistent(GillespieTime, apart.Gillespie, apart.GillespieStderr);
    }
}
