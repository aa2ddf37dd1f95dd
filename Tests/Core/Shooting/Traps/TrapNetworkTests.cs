namespace FastKin.Tests;

public class TrapNetworkTests
{
    /// <summary>
    /// The target, a trap and the start in a row, with a narrow link from the start straight to the target.
    /// </summary>
    private static TrapNetwork Triangle(double bypass = 1e-3, double trapMass = 50) =>
        new(
            [new(1, 0), new(trapMass, 0.01), new(2, 0)],
            new()
            {
                [new Link(0, 1)] = new(0.5, 0),
                [new Link(1, 2)] = new(0.25, 0),
                [new Link(0, 2)] = new(bypass, 0.04),
            }
        );

    private static NetworkPassage Solve(TrapNetwork network) =>
        NetworkPassage.Of(network, start: 2, targets: 1, Meter.None)!;

    [Fact]
    public void TheTimeIsTheMassUnderTheVoltageOverTheCapacity()
    {
        NetworkPassage passage = Solve(Triangle());
        double capacity = 1e-3 + 1 / (1 / 0.5 + 1 / 0.25);
        Expect.Close(capacity, passage.Capacity, 1e-12);
        Expect.Close((2 + 50.0 / 3) / capacity, passage.Time, 1e-12);
        Expect.Close(capacity, Triangle().FlowsAmong([0, 2])[0][1], 1e-12);
    }

    [Fact]
    public void TheVarianceFollowsFromHowTheTimeChanges()
    {
        const double Nudge = 1e-6;
        NetworkPassage passage = Solve(Triangle());
        double byLink = (Solve(Triangle(bypass: 1e-3 * (1 + Nudge))).Time / passage.Time - 1) / Nudge;
        double byMass = (Solve(Triangle(trapMass: 50 * (1 + Nudge))).Time / passage.Time - 1) / Nudge;
        Expect.Close(byLink, 1e-3 * passage.Sensitivity.PerFlow(new Link(0, 2)), 1e-4);
        Expect.Close(0.04 * byLink * byLink + 0.01 * byMass * byMass, passage.Sensitivity.Variance(Triangle()), 1e-4);
    }

    [Fact]
    public void PopulationsRelaxFromAnyMixture()
    {
        var pair = new TrapNetwork([new(1, 0), new(3, 0)], new() { [new Link(0, 1)] = new(0.75, 0) });
        double[] times = [0, 0.3, 1, 100];
        double[][] populations = new NetworkCourse(pair, [0.6, 0.4], Meter.None).At(times);
        foreach ((double time, double[] row) in times.Zip(populations))
        {
            Expect.Close(0.25 + 0.35 * Math.Exp(-time), row[0], 1e-6);
            Expect.Close(1, row.Sum(), 1e-6);
        }
    }

    [Fact]
    public void ANetworkPoolsExactlyWithOneThatLacksAnAnchor()
    {
        // The third anchor lies between the target and the start. Without it, its mass goes to those by its links.
        var fine = new TrapNetwork(
            [new(1, 0), new(2, 0), new(60, 0)],
            new() { [new Link(0, 2)] = new(0.5, 0.04), [new Link(1, 2)] = new(0.25, 0) }
        );
        var coarse = new TrapNetwork([new(41, 0), new(22, 0)], new() { [new Link(0, 1)] = new(1 / 6.0, 0) });
        static double TimeOf(TrapNetwork network) => NetworkPassage.Of(network, start: 1, targets: 1, Meter.None)!.Time;
        TrapNetwork pooled = TrapNetwork.Pool([(coarse, 1), (fine, 2), (fine, 2)]);
        Expect.Close(TimeOf(fine), TimeOf(pooled), 1e-12);
        Expect.Close(0.02, pooled.Flows[new Link(0, 2)].RelativeVariance, 1e-12);
    }

    [Fact]
    public void APoolIsNoSurerThanItsPartsAgree()
    {
        Assert.Equal(new Estimate(1, 0.5), Estimate.Pool([(new(1, 1), 1), (new(1, 1), 1)]));
        Assert.Equal(new Estimate(11, 100), Estimate.Pool([(new(1, 1), 1), (new(21, 1), 1)]));
    }

    [Theory]
    [MemberData(nameof(Cases.MoveSets), MemberType = typeof(Cases))]
    public void TheBoundIsNeverBelowTheExactTime(MoveSet moves) => Rnas.ForSeeds(10, seed =>
        {
            Job job = PlainLandscape.RandomJob(seed, moves);
            Job quick = job with { Precision = 0.2, Method = Method.Direct, Budget = 100, Seed = 1 };
            MeanTimes exact = Experiment.Exact(job).Mfpt;
            void Check(double? time, Job clocked) =>
                Assert.True(time == 0 || time <= Experiment.Mfpt(clocked).MeanUpperBound * (1 + 1e-9));
            Check(exact.Gillespie, quick);
            Check(exact.Mc, quick with { Algorithm = Algorithm.McExponential });
            Check(exact.Hastings, quick with { Algorithm = Algorithm.McExponential, Hastings = true });
        });
}
