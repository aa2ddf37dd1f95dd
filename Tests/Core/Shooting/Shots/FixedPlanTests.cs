namespace FastKin.Tests;

/// <summary>Holds the parts of shooting's estimator to exact values, closely enough to show a bias of 5%.</summary>
public sealed class FixedPlanTests : IDisposable
{
    private const string Target = "((((....))))....";
    private const string Start = "....((((....))))";

    /// <summary>Four standard errors of this size are below 5%.</summary>
    private const double LargestError = 0.012;

    private static readonly Job Switch = new("GGACGCAAGUCCUUGC") { Start = Start, Targets = [Target] };

    private static readonly PlainAnchors Exact = new(Switch, [Target, Start, new string('.', 16)], reference: Start);

    private readonly ShootingModel model;
    private readonly AnchorSet anchorSet;

    public FixedPlanTests()
    {
        var space = new RnaSpace(Switch, Aim.Passage, default);
        model = new ShootingModel(space.Model, Algorithm.Gillespie, hastings: false, space.StartStructure);
        anchorSet = new AnchorSet(model);
        anchorSet.AnchorAt(space.StartStructure);
        anchorSet.AnchorAt(space.Box.Least);
        var bridge = Bridge.Narrow(
            space.Box.Whole.Pairing,
            space.TargetMotifs[0].Example.Pairs(),
            space.StartStructure.Pairs(),
            foreignWeight: 0.5
        );
        anchorSet.Add(bridge, space.Box.Whole, new Link(0, 1), stage: 0, Meter.None);
    }

    private BridgeLevel[] Levels => anchorSet.Bridges[0].Levels;

    [Theory]
    [InlineData(1, 0, false)]
    [InlineData(0.01, 1, false)]
    [InlineData(1, 1, true)]
    public void AFixedPlanGivesTheExactFlowsAndMasses(double anchorFrequency, double levelFrequency, bool hasCommonLink)
    {
        Quota[] quotas =
        [
            .. anchorSet.Anchors.Select(anchor => new Quota(anchor, anchorFrequency, Draws: 50)),
            .. Levels.Select(level => new Quota(level, levelFrequency, Draws: 1)),
        ];
        var plan = new Plan(model, [.. anchorSet.Anchors], quotas, longestLeg: 1_000_000)
        {
            CommonLinks = new HashSet<Link>(hasCommonLink ? [new Link(1, 2)] : []),
        };
        using var shooter = new Shooter(plan, memory: 1 << 24, default);
        TrapNetwork network = new Evidence(model).Learn(plan, shooter.Batch(seed: 1, batch: 0, steps: 20_000_000));
        void Holds(double expected, Measured found)
        {
            Assert.InRange(Math.Sqrt(found.RelativeVariance), 0, LargestError);
            Expect.Consistent(expected, found.Value, found.Value * Math.Sqrt(found.RelativeVariance));
        }

        Holds(Exact.Flow(0, 2), network.Flows[new Link(0, 2)]);
        Holds(Exact.Flow(1, 2), network.Flows[new Link(1, 2)]);
        Holds(Exact.Mass(0), network.Masses[0]);
        Holds(Exact.Mass(1), network.Masses[1]);
    }

    [Fact]
    public void APathsExposuresAreItsPenalizedStaysOverTheWeightsOfTheLevels()
    {
        Bridge bridge = Levels[0].Partition.Bridge;
        PairRole[] Roles(string x) => [.. Plain.Pairs(x).Select(pair => bridge.RoleOf(pair.I + 1, pair.J + 1))];
        int LevelOf(string x) => Roles(x).Sum(Bridge.StepOf);
        double Penalty(string x) => Math.Pow(0.5, Roles(x).Count(role => role == PairRole.Foreign));

        var forward = new Leg(Pcg.Stream(1, 0, RandomUse.Shots), Steps: 3000);
        var backward = new Leg(Pcg.Stream(1, 1, RandomUse.Shots), Steps: 2000);
        var path = new ReplayablePath(anchorSet.Anchors[2].Structure, forward, backward);
        string[] visited = [.. path.Structures(anchorSet.Probe).Select(x => x.ToString())];
        Dictionary<string, double> fluxes = visited
            .Distinct()
            .ToDictionary(x => x, x => Plain.Moves(Switch, x).Sum(move => move.Rate));
        var weigher = new PathWeigher(model, new BridgeSet([Levels]), anchorSet.Probe);
        Dictionary<int, double> exposures = weigher
            .ExposuresOf(path)
            .ToArray()
            .ToDictionary(found => found.Source, found => found.Value);

        Assert.True(exposures.Count > 2);
        foreach (BridgeLevel level in Levels)
        {
            double weight = Exact
                .Structures.Where(x => LevelOf(x) == level.Level)
                .Sum(x => Exact.WeightOf(x) * Penalty(x));
            double stay = visited.Where(x => LevelOf(x) == level.Level).Sum(x => Penalty(x) / fluxes[x]);
            Expect.Close(2 * stay / weight, exposures.GetValueOrDefault(level.Id), 1e-9);
        }
    }

    /// <summary>
    /// If each kind of path has a source of its own, the variance is least with shares as the roots of their parts.
    /// </summary>
    [Fact]
    public void StepsAreSharedOutAsTheRootsOfTheVariances()
    {
        var evidence = new Evidence(model);
        var anyWalk = new ReplayablePath(anchorSet.Anchors[1].Structure, default, Backward: null);
        SampledPath MadeBy(BridgeLevel level, double weight) =>
            new(weight, Lot: 1, [new Exposure(level.Id, 1)], anyWalk);
        evidence.Add(new Link(0, 1), [MadeBy(Levels[1], 1e-6), MadeBy(Levels[2], 9e-6)], variance: 0.01);
        TrapNetwork network = evidence.Network(anchorSet.Anchors);
        NetworkPassage passage = NetworkPassage.Of(network, start: 1, targets: 1, Meter.None)!;
        var importance = new Importance(
            network,
            new Questions([passage.Sensitivity], Roots: [0, 1], Peaks: []),
            precision: 0.05
        );

        // So many steps leave exploring next to nothing.
        var allocation = new Allocation(model, anchorSet, evidence, importance, steps: 1L << 60);
        Assert.Equal(1, allocation.Quotas().Sum(quota => allocation.ShareOf(quota.Source)), 1e-12);
        Assert.Equal(3, allocation.ShareOf(Levels[2]) / allocation.ShareOf(Levels[1]), 1e-3);
        Assert.Equal(0, allocation.ShareOf(Levels[3]), 1e-6);
    }

    public void Dispose() => anchorSet.Dispose();
}
