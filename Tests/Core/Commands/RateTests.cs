namespace FastKin.Tests;

public class RateTests
{
    private static readonly Job Duplex = new("GCGCUC&GAGCGC") { Seed = 1 };
    private static readonly Job Displacement = new("ACCCA&CCCA&UGGGU")
    {
        Start = "1,2+3",
        Targets = ["1+3,2"],
        Seed = 1,
    };

    public static TheoryData<int> Rows => Checkout.RowNumbers("strand-kinetics");

    [Theory]
    [MemberData(nameof(Rows))]
    public void EveryReferenceConstantIsMet(int number)
    {
        Row row = Checkout.Table("strand-kinetics")[number];
        RateResult rate = Experiment.Rate(row.Job with { Start = row["start"] });
        Assert.Equal((Method.Exact, row["kind"] == "dissociation" ? 1 : 2), (rate.Method, rate.Order));
        Expect.Close(row.Number("rate_constant") ?? 1 / row.Number("mfpt"), rate.RateConstant, 1e-4);
        Expect.Close(row.Number("collision_rate"), rate.CollisionRate, 1e-4);
        Expect.Close(row.Number("completion_time"), rate.CompletionTime, 1e-4);
    }

    [Theory]
    [InlineData("GUCAAC&GUUGAC", "1,2", "((((((&))))))", Method.Direct)]
    [InlineData("GUCAAC&GUUGAC", "1,2", "?((???&???))?", Method.Direct)]
    [InlineData("GCGCUC&GAGCGC", "1+2", "1,2", Method.Shooting)]
    [InlineData("ACCCA&CCCA&UGGGU", "1,2+3", "1+3,2", Method.Shooting)]
    [InlineData("GGCAC&GUGCC&GCAC", "1,2+3", "1+2,3", Method.Direct)]
    [InlineData("GGCA&GUGUGCC&CAC", "1+2+3", "1,2,3", Method.Shooting)]
    [InlineData("GGCA&GUGUGCC&CAC", "1+2+3", "1,2+3", Method.Shooting)]
    public void SampledConstantsAgreeWithSolvedOnes(string sequence, string start, string target, Method method)
    {
        var job = new Job(sequence)
        {
            Start = start,
            Targets = [target],
            K0 = 1e6,
            Kbi = 3e5,
            Seed = 1,
        };
        RateResult solved = Experiment.Rate(job);
        RateResult found = Experiment.Rate(job with { Method = method, Precision = 0.1, Budget = 6_000_000 });
        Assert.Equal((Method.Exact, method), (solved.Method, found.Method));
        Expect.Consistent(solved.RateConstant, found.RateConstant, found.Stderr);
        Expect.Close(solved.CollisionRate, found.CollisionRate, 0.1);
        Expect.Close(solved.CompletionTime, found.CompletionTime, 0.5);
    }

    [Fact]
    public void ForwardOverBackwardIsTheEquilibriumConstant()
    {
        var job = new Job("GUCAGCAU&AUGCUGAC");
        double? on = Experiment.Rate(job).RateConstant;
        double? off = Experiment.Rate(job with { Start = "1+2", Targets = ["1,2"] }).RateConstant;
        Expect.Close(Experiment.Fold(job).DissociationConstant, off / on, 0.001);
    }

    [Fact]
    public void ALoneStrandHasTheInverseOfItsMeanTime()
    {
        var job = new Job(Rnas.Hairpin) { K0 = 1e6 };
        Expect.Close(1 / Experiment.Exact(job).Mfpt.Gillespie, Experiment.Rate(job).RateConstant, 1e-6);
    }

    [Theory]
    [InlineData(Method.Direct)]
    [InlineData(Method.Shooting)]
    public void ThreadsAndInterruptionsLeaveNoTrace(Method method)
    {
        Job job = Displacement with { Method = method, Precision = 0.2, Budget = 3_000_000, Threads = 2 };
        string expected = ResultJson.Text(Experiment.Rate(job with { Threads = 1, Memory = 2 }));

        using var stop = new CancellationTokenSource();
        var first = new Checkpoint(Command.Rate, [job]);
        int reports = 0;
        void Report(double fraction)
        {
            // Batches of shots are kept in order, so the first reports may come before any is kept.
            if (Interlocked.Increment(ref reports) >= 3 && (method == Method.Direct || !first.IsEmpty))
            {
                stop.Cancel();
            }
        }

        Assert.True(
            Experiment
                .Rate(
                    job,
                    new Control
                    {
                        Checkpoint = first,
                        Cancellation = stop.Token,
                        Progress = Report,
                    }
                )
                .Partial
        );
        Assert.False(first.IsEmpty);

        Control resuming = Checkpoints.Resuming(first, Command.Rate, job);
        Assert.Equal(expected, ResultJson.Text(Experiment.Rate(job, resuming)));
    }

    [Fact]
    public void ShardsMergeToOneConstant()
    {
        Job job = Duplex with { Method = Method.Direct };
        var merged = System.Text.Json.JsonElement.Parse(
            Shards.Merge([.. Enumerable.Range(1, 3).Select(k => ($"s{k}", Shards.Compute(Command.Rate, job, k, 3)))])
        );
        Assert.InRange(
            merged.GetProperty("stderr").GetDouble() / merged.GetProperty("rate_constant").GetDouble(),
            0.01,
            0.1
        );
        Expect.Consistent(
            Experiment.Rate(Duplex).RateConstant,
            merged.GetProperty("rate_constant").GetDouble(),
            merged.GetProperty("stderr").GetDouble()
        );
    }

    [Fact]
    public void TooFewSuccessesGiveNoConstant()
    {
        RateResult found = Experiment.Rate(Displacement with { Method = Method.Direct, Budget = 2000 });
        Assert.Equal((null, false), (found.RateConstant, found.Converged));
        Assert.Contains(found.Warnings, warning => warning.Contains("unknown"));
    }

    [Fact]
    public void WhatLimitsTheConstantIsWarnedOf()
    {
        static void Warns(Job job, string words) =>
            Assert.Contains(Experiment.Rate(job).Warnings, warning => warning.Contains(words));

        Assert.Empty(Experiment.Rate(Duplex).Warnings);
        Warns(Duplex with { Concentration = 1 }, "not of second order");
        Warns(new Job("GCGCGC&GCGCGC"), "k[A]^2/2");
        Warns(Displacement, "fall apart sooner");
        Warns(Displacement with { Targets = ["((((.&....&.))))"] }, "--target 1+3,2");
        Warns(new Job("GGCA&GUGUGCC&CAC") { Start = "1+2+3", Targets = ["1,2+3"] }, "fall apart before");
    }

    [Fact]
    public void WhatIsNoReactionIsRefused()
    {
        Expect.Refused(() => Experiment.Rate(Displacement with { Start = "." }), "3 complexes");
        Expect.Refused(() => Experiment.Rate(Displacement with { Targets = ["1,2,3"] }), "one join");
        Expect.Refused(() => Experiment.Rate(Duplex with { Targets = ["1,2"] }), "already a target");
        Expect.Refused(
            () => Experiment.Rate(new Job("GGGAAACCC&GG") { Targets = ["(((...)))&??"] }),
            "before they meet"
        );
        Expect.Refused(() => Experiment.Rate(Duplex with { Model = new(multiloop: Multiloop.Log) }), "log multiloops");
    }
}
