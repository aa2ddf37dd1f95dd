namespace FastKin.Tests;

public class ExactTests
{
    [Theory]
    [MemberData(nameof(Cases.NetworkRows), MemberType = typeof(Cases))]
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
        foreach ((double time, double share) in exact.Times.Zip(exact.TargetOccupancy))
        {
            Assert.Equal(row.Number($"p_target_{time}")!.Value, share, 1e-5);
        }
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
}
