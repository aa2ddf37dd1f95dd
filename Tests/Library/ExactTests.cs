namespace FastKin.Tests;

public class ExactTests
{
    public static TheoryData<int> Rows => Checkout.RowNumbers("networks");

    [Theory]
    [MemberData(nameof(Rows))]
    public void EveryReferenceNetworkIsMet(int index)
    {
        Row row = Checkout.Table("networks")[index];
        ExactResult exact = Experiment.Exact(row.Job with { Times = [10, 100, 1000] });
        Assert.Equal((row.Number("states"), row.Number("edges")), (exact.States, exact.Edges));
        Expect.Close(row.Number("boltzmann_degree"), exact.Degree, 1e-6);
        Expect.Close(row.Number("time_per_step"), exact.TimePerStep, 1e-6);
        Expect.Close(row.Number("mfpt_gillespie"), exact.Mfpt.Gillespie, 1e-6);
        Expect.Close(row.Number("mfpt_mc"), exact.Mfpt.Mc, 1e-6);
        Expect.Close(row.Number("mfpt_hastings"), exact.Mfpt.Hastings, 1e-6);
        Assert.All(exact.Times.Zip(exact.TargetOccupancy), at =>
            Assert.Equal(row.Number($"p_target_{at.First}")!.Value, at.Second, 1e-5)
        );
    }

    [Theory]
    [InlineData("ring", 92.957046, 185.914091, 2)]
    [InlineData("path", 265.279728, 520.559456, 1.799562)]
    public void ThePapersExamplesAreMet(string name, double gillespie, double mc, double degree)
    {
        ExactResult exact = Experiment.Exact(new Job(Checkout.Network(name)));
        Expect.Close(gillespie, exact.Mfpt.Gillespie, 1e-8);
        Expect.Close(mc, exact.Mfpt.Mc, 1e-8);
        Expect.Close(degree, exact.Degree, 1e-6);
        Expect.Close(exact.Degree, exact.Recurrence.Mc / exact.Recurrence.Gillespie, 1e-12);
    }

    [Fact]
    public void TheChainOfTheAppendixHasItsOwnEquilibrium()
    {
        ExactResult exact = Experiment.Exact(new Job("GGGCCC") { Model = new(ParameterSet.BuiltIn("nussinov")) });
        Assert.All(exact.Stationary, state =>
            Assert.Equal(state.Degree == 1 ? 0.2784 : 0.1648, state.Chain!.Value, 1e-4)
        );
        Assert.Equal(4, exact.Stationary.Count);
    }

    [Fact]
    public void TheMethodsForEachProblemAgree()
    {
        Network network = Experiment.Exact(new Job("CGGACGCAGCGUCU") { Moves = MoveSet.Ms2 }).Network;
        var process = new JumpProcess(network, RateRule.Kawasaki, hastings: false, network.RT!.Value);
        double[] weights = new Equilibrium(network, 0, network.RT.Value).Probabilities;
        double[] times = [0, 0.01, 7, 3000];
        bool[] transient = [.. weights.Select((_, x) => x != network.Targets[0])];
        Passage direct = Passage.Eliminate(process, transient, 0, default);
        Passage iterated = Passage.Iterate(process, weights, transient, 0, default);
        Expect.Close(direct.Process, iterated.Process, 1e-9);
        Expect.Close(direct.Chain, iterated.Chain, 1e-9);
        Assert.InRange(iterated.Residual!.Value, 1e-18, 1e-9);
        var equation = new MasterEquation(process, weights, 0, network.Targets);
        Assert.All(
            new ChebyshevSeries(equation)
                .Solve(times, default)
                .Shares.Zip(Squaring.Solve(equation, times, default).Shares),
            both => Assert.Equal(both.First, both.Second, 1e-9)
        );

        // The target is still filling at these times, so equilibrium alone would not pass.
        double[] filling = [1, 10, 100];
        double[] squared = Squaring.Solve(equation, filling, default).Shares;
        Occupancies resolved = ResolventSeries.Solve(equation, filling, default);
        Assert.InRange(squared[1], 0.01 * equation.Held, 0.9 * equation.Held);
        Assert.InRange(resolved.Residual, 1e-12, MasterEquation.Acceptable);
        Assert.All(resolved.Shares.Zip(squared), both => Assert.Equal(both.Second, both.First, resolved.Residual));
    }

    [Fact]
    public void LateTimesOnALargeNetworkReachEquilibrium()
    {
        ExactResult exact = Experiment.Exact(new Job("GCAAAGCGCAAAGCGCAUGCGC") { Times = [1e200, 0, 1e12] });
        double held = exact.Stationary.Single(state => state.State == exact.Targets[0]).Boltzmann;
        Assert.All(exact.TargetOccupancy.Zip([held, 0, held]), both => Assert.Equal(both.Second, both.First, 1e-8));
    }

    [Fact]
    public void AStiffNetworkLosesNoDigits()
    {
        // From a well 80 RT deep, over one barrier: 2 e^80 + 1 time units.
        Network network = NetworkFile.Parse("rt 1\nstate a -80\nstate b 0\nstate c -90\nedge a b\nedge b c", "well");
        ExactResult exact = Experiment.Exact(new Job(network) { Times = [2 * Math.Exp(80), 1e60] });
        Expect.Close(2 * Math.Exp(80), exact.Mfpt.Gillespie, 1e-13);
        Expect.Close(1 - Math.Exp(-1), exact.TargetOccupancy[0], 1e-4);
        Expect.Close(exact.Stationary[0].Boltzmann, exact.TargetOccupancy[1], 1e-12);
    }

    [Theory]
    [InlineData(11_000, "first passage")]
    [InlineData(1600, "occupancy")]
    public void FailureToConvergeIsAnError(int size, string problem)
    {
        // A star too large for the problem's dense method, with a trap too deep to iterate.
        string leaves = string.Concat(
            Enumerable.Range(0, size).Select(k => $"state s{k} {-60 + k % 7}\nedge hub s{k}\n")
        );
        Network network = NetworkFile.Parse(
            $"rt 1\nstate hub -60\nstate pass 0\nstate goal -99\nedge hub pass\nedge pass goal\n{leaves}",
            "star"
        );
        var job = new Job(network) { Times = [1e29] };
        Assert.Matches(
            $"{problem}.* did not converge",
            Assert.Throws<ArithmeticException>(() => Experiment.Exact(job)).Message
        );
    }

    [Fact]
    public void AnExportedNetworkGivesTheSameSolution()
    {
        ExactResult exact = Experiment.Exact(new Job(Rnas.Ten) { Model = new(temperature: 50), Start = "(........)" });
        using var text = new StringWriter();
        NetworkFile.Write(exact.Network, text);
        ExactResult again = Experiment.Exact(new Job(NetworkFile.Parse(text.ToString(), "exported")));
        Assert.Equal((exact.States, exact.Edges, exact.Targets[0]), (again.States, again.Edges, again.Targets[0]));
        Expect.Close(exact.Mfpt.Hastings, again.Mfpt.Hastings, 1e-12);
    }

    [Fact]
    public void AnUnreachableTargetIsReported()
    {
        var job = new Job(NetworkFile.Parse("state a 0\nstate b 0\nstate c -1\nedge a b", "split"));
        Expect.Refused(() => Experiment.Mfpt(job), "unreachable");
        Expect.Refused(() => Experiment.Compare(job), "unreachable");
        ExactResult exact = Experiment.Exact(job with { Times = [5] });
        Assert.Equal((null, 0), (exact.Mfpt.Gillespie, exact.TargetOccupancy[0]));
        Assert.Contains(exact.Warnings, warning => warning.Contains("unreachable"));
    }

    [Theory]
    [InlineData("rt 1", 37, 2, null)]
    [InlineData("", 50, 2, null)]
    [InlineData("rt 1", 50, 2, "temperature is not used")]
    [InlineData("", 37, 0, "its own energies")]
    public void ASettingThatANetworkIgnoresGetsAWarning(string rt, double temperature, int dangles, string? warning)
    {
        var job = new Job(NetworkFile.Parse($"{rt}\nstate a 0\nstate b -1\nedge a b", "two"))
        {
            Model = new(null, dangles, temperature),
        };
        IReadOnlyList<string> warnings = Experiment.Exact(job).Warnings;
        Assert.Equal(warning is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, text => Assert.Contains(warning!, text));
    }

    [Fact]
    public void ANetworkThatWillNotFitIsRefusedWithItsCount()
    {
        string sequence = Rnas.Trna[..50];
        Expect.Refused(
            () => Experiment.Exact(new Job(sequence)),
            $"{Experiment.CountStructures(new Job(sequence)):0} structures"
        );
        Expect.Refused(() => Experiment.Exact(new Job(Rnas.Random(1, 30_000))), "at least");
    }
}
