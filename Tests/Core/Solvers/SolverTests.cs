namespace FastKin.Tests;

public class SolverTests
{
    [Fact]
    public void TheMethodsForEachProblemAgree()
    {
        Network network = Experiment.Exact(new Job("CGGACGCAGCGUCU") { Moves = MoveSet.Ms2 }).Network;
        var process = new JumpProcess(network, RateRule.Kawasaki, hastings: false, network.RT!.Value);
        double[] weights = new Equilibrium(network, 0, network.RT.Value).Probabilities;

        // First passage times: elimination against conjugate gradients.
        bool[] transient = [.. weights.Select((_, state) => state != network.Targets[0])];
        Passage direct = Passage.Eliminate(process, transient, 0, default);
        Passage iterated = Passage.Iterate(process, weights, transient, 0, default);
        Expect.Close(direct.Process, iterated.Process, 1e-9);
        Expect.Close(direct.Chain, iterated.Chain, 1e-9);
        Assert.InRange(iterated.Residual!.Value, 1e-18, 1e-9);

        // Occupancies: the series in the rate matrix against squaring.
        var equation = new MasterEquation(process, weights, 0, network.Targets);
        double[] times = [0, 0.01, 7, 3000];
        double[] bySeries = new ChebyshevSeries(equation).Solve(times, default).Shares;
        double[] bySquaring = Squaring.Solve(equation, times, default).Shares;
        Assert.All(bySeries.Zip(bySquaring), both => Assert.Equal(both.First, both.Second, 1e-9));

        // The series in the resolvent against squaring. The target is still filling at these times, so a method that
        // gave only the equilibrium would not pass.
        double[] filling = [1, 10, 100];
        double[] squared = Squaring.Solve(equation, filling, default).Shares;
        Occupancies resolved = ResolventSeries.Solve(equation, filling, default);
        Assert.InRange(squared[1], 0.01 * equation.AtEquilibrium, 0.9 * equation.AtEquilibrium);
        Assert.InRange(resolved.Residual, 1e-12, MasterEquation.Acceptable);
        Assert.All(squared.Zip(resolved.Shares), both => Assert.Equal(both.First, both.Second, resolved.Residual));
    }

    [Fact]
    public void LateTimesOnALargeNetworkReachEquilibrium()
    {
        ExactResult exact = Experiment.Exact(new Job("GCAAAGCGCAAAGCGCAUGCGC") { Times = [1e200, 0, 1e12] });
        double equilibrium = exact.Stationary.Single(state => state.State == exact.Targets[0]).Boltzmann;
        double[] expected = [equilibrium, 0, equilibrium];
        Assert.All(expected.Zip(exact.TargetOccupancy), both => Assert.Equal(both.First, both.Second, 1e-8));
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
        const string Centre = "rt 1\nstate hub -60\nstate pass 0\nstate goal -99\nedge hub pass\nedge pass goal\n";
        IEnumerable<string> leaves = Enumerable
            .Range(0, size)
            .Select(k => $"state s{k} {-60 + k % 7}\nedge hub s{k}\n");
        Network network = NetworkFile.Parse(Centre + string.Concat(leaves), "star");
        var job = new Job(network) { Times = [1e29] };
        var error = Assert.Throws<ArithmeticException>(() => Experiment.Exact(job));
        Assert.Matches($"{problem}.* did not converge", error.Message);
    }
}
