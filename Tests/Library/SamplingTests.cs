namespace FastKin.Tests;

public class SamplingTests
{
    public static TheoryData<int> Rows => Checkout.RowNumbers("networks");

    [Theory]
    [MemberData(nameof(Rows))]
    public void SampledTimesAndOccupanciesAgreeWithEveryReferenceNetwork(int index)
    {
        Row row = Checkout.Table("networks")[index];
        Job job = row.Job with { Seed = (ulong)index, Threads = 1, Runs = 400 };
        void Agrees(Job variant, string column)
        {
            MfptResult sampled = Experiment.Mfpt(variant);
            Expect.Consistent(row.Number(column), sampled.Mean, sampled.Stderr);
        }

        Agrees(job, "mfpt_gillespie");
        foreach (Algorithm algorithm in job.Rates == RateRule.Metropolis ? Enum.GetValues<Algorithm>()[1..] : [])
        {
            Agrees(job with { Algorithm = algorithm }, "mfpt_mc");

            // Hastings' walk is slow, so the rows take its three algorithms in turn.
            if ((int)algorithm - 1 == index / 6 % 3)
            {
                Agrees(job with { Algorithm = algorithm, Hastings = true }, "mfpt_hastings");
            }
        }

        OccupancyResult seen = Experiment.Occupancy(
            job with
            {
                Times = [10, 100, 1000],
                States = [new("target", job.Targets)],
            }
        );
        Assert.All(seen.Times.Zip(seen.States[0].Occupancy), at =>
            Expect.Share(row.Number($"p_target_{at.First}")!.Value, at.Second, 400)
        );
    }

    [Theory]
    [InlineData(Algorithm.Gillespie, false)]
    [InlineData(Algorithm.McTime, false)]
    [InlineData(Algorithm.McGeometric, false)]
    [InlineData(Algorithm.McExponential, false)]
    [InlineData(Algorithm.McTime, true)]
    [InlineData(Algorithm.McGeometric, true)]
    [InlineData(Algorithm.McExponential, true)]
    public void PassagesAndRecurrencesAgreeWithExactOnes(Algorithm algorithm, bool hastings)
    {
        double? Pick(MeanTimes times) =>
            algorithm == Algorithm.Gillespie ? times.Gillespie
            : hastings ? times.Hastings
            : times.Mc;
        foreach (Job subject in new[] { new Job(Checkout.Network("path")), new Job("UGACGGCUGAGUCU") })
        {
            ExactResult exact = Experiment.Exact(subject);
            Job job = subject with { Algorithm = algorithm, Hastings = hastings, Seed = 1, Runs = 10_000 };
            MfptResult passage = Experiment.Mfpt(job);
            MfptResult recurrence = Experiment.Mfpt(job with { Recurrence = true });
            Expect.Consistent(Pick(exact.Mfpt), passage.Mean, passage.Stderr);
            Expect.Consistent(Pick(exact.Recurrence), recurrence.Mean, recurrence.Stderr);
        }
    }

    [Fact]
    public void TheRatioOfTimesOnSecisIsItsExpectedDegree()
    {
        CompareResult compare = Experiment.Compare(new Job(Rnas.Secis) { Steps = 20_000_000, Seed = 1 });
        Assert.Equal(9.985412, compare.Degree!.Value, 1e-6);
        Assert.Equal(9.985, compare.Ratio!.Value, 0.03);
    }

    [Fact]
    public void AlgorithmsTwoToFourVisitTheSameStates()
    {
        var job = new Job(Rnas.Trna)
        {
            Steps = 3000,
            Runs = 4,
            Seed = 5,
        };
        IReadOnlyList<Outcome> Runs(Algorithm algorithm) => Experiment.Run(job with { Algorithm = algorithm }).Outcomes;
        Assert.Equal(
            Runs(Algorithm.Gillespie).Select(run => run.State),
            Runs(Algorithm.McExponential).Select(run => run.State)
        );
        Assert.Equal(
            Runs(Algorithm.Gillespie).Select(run => run.State),
            Runs(Algorithm.McGeometric).Select(run => run.State)
        );
        Assert.Equal(
            Runs(Algorithm.McExponential).Zip(Runs(Algorithm.Gillespie), (mc, process) => (mc.Time, process.Time)),
            Experiment.Compare(job).Outcomes.Select(run => (run.Time, run.GillespieTime))
        );
        Assert.All(Runs(Algorithm.McGeometric).Concat(Runs(Algorithm.McTime)), run =>
            Assert.True(double.IsInteger(run.Time) && run.Time >= run.Steps)
        );
    }

    [Fact]
    public void OnlySynchronizedRunsAreCorrelated()
    {
        var job = new Job(Rnas.Ten) { Runs = 5000, Seed = 1 };
        CompareResult together = Experiment.Compare(job);
        CompareResult apart = Experiment.Compare(job with { Unsynchronized = true });
        Assert.True(together is { Pearson: > 0.99, Spearman: > 0.95, PValue: < 1e-6 });
        Expect.Consistent(
            10991.42 - 3.163441 * 3202.345,
            together.Difference,
            (together.DifferenceCi95!.Value.High - together.Difference) / 1.96
        );
        Expect.Consistent(0, apart.Spearman, 1 / Math.Sqrt(5000));
        Expect.Consistent(3202.345, apart.Gillespie, apart.GillespieStderr);
    }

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
    [InlineData(Algorithm.Gillespie)]
    [InlineData(Algorithm.McTime)]
    [InlineData(Algorithm.McGeometric)]
    [InlineData(Algorithm.McExponential)]
    public void ASequenceThatCannotPairStaysOpen(Algorithm algorithm)
    {
        var job = new Job("AAAAAAA") { Algorithm = algorithm };
        Assert.Equal(
            (0, 0, StopReason.Stuck),
            Experiment.Run(job with { Steps = 10 }).Outcomes.Select(run => (run.Steps, run.Time, run.Stop)).Single()
        );
        Assert.Equal(1e30, Experiment.Run(job with { Time = 1e30 }).Outcomes[0].Time);
        Assert.Equal(0, Experiment.Mfpt(job).Mean);
        Assert.Equal(0, Experiment.Mfpt(job with { Recurrence = true }).Reached);
        Assert.Null(Experiment.Compare(job with { Steps = 10 }).Ratio);
        Assert.Equal((1, 0), (Experiment.Exact(job).States, Experiment.Exact(job with { Times = [1] }).Mfpt.Gillespie));
    }

    [Fact]
    public void K0ReadsAndPrintsSeconds()
    {
        var job = new Job(Rnas.Hairpin)
        {
            Runs = 50,
            Seed = 1,
            Transcribe = 8,
            Time = 512,
        };
        Job seconds = job with { K0 = 1024, Transcribe = 8 / 1024.0, Time = 0.5 };
        Assert.Equal(
            Experiment.Mfpt(job).Outcomes.Select(run => run.Time / 1024),
            Experiment.Mfpt(seconds).Outcomes.Select(run => run.Time)
        );
        ExactResult plain = Experiment.Exact(new Job(Rnas.Ten) { Times = [512] });
        ExactResult scaled = Experiment.Exact(new Job(Rnas.Ten) { Times = [0.5], K0 = 1024 });
        Assert.Equal((plain.Mfpt.Mc / 1024, plain.TargetOccupancy[0]), (scaled.Mfpt.Mc, scaled.TargetOccupancy[0]));
    }
}
