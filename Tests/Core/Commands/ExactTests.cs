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

    [Fact]
    public void TheSmallestDeepTrapsOfTheReferenceAreMet()
    {
        foreach (Row row in Checkout.Table("slow").Where(row => row.Number("states") < 100_000))
        {
            var job = new Job(row["sequence"]) { Start = row["start"], Targets = [row["target"]] };
            Expect.Close(row.Number("mfpt"), Experiment.Exact(job).Mfpt.Gillespie, 1e-5);
        }
    }

    [Fact]
    public void AWiderBandComesNearerAndSaysHowMuch()
    {
        Job job = Checkout.Switch("xbix");
        ExactResult whole = Experiment.Exact(job);
        ExactResult narrow = Experiment.Exact(job with { Band = 10 });
        ExactResult wide = Experiment.Exact(job with { Band = 12 });
        Assert.Equal((false, true), (whole.Cut, wide.Cut));
        Assert.Contains(wide.Warnings, warning => warning.Contains("cut at 12"));
        Assert.InRange(wide.Mfpt.Gillespie!.Value, whole.Mfpt.Gillespie!.Value, narrow.Mfpt.Gillespie!.Value);
        Expect.Close(wide.Mfpt.Gillespie / narrow.Mfpt.Gillespie - 1, wide.BandChange, 1e-7);
        Expect.Close(whole.Mfpt.Hastings, Experiment.Exact(job with { Band = 100 }).Mfpt.Hastings, 1e-9);
    }

    [Fact]
    public void ABandThatIsTooNarrowNamesTheOneThatIsNeeded()
    {
        Job job = Checkout.Switch("xbix");
        double needed = Math.Round(Experiment.Path(job).Saddle - Experiment.Fold(job).Energy, 2);
        Expect.Refused(() => Experiment.Exact(job with { Band = needed - 0.01 }), $"--band {needed},");
        Assert.NotNull(Experiment.Exact(job with { Band = needed }).Mfpt.Gillespie);
    }

    [Fact]
    public void ThePopulationsOfBasinsAreThoseThatRunsSample()
    {
        var job = new Job("CGGACGCAGCGUCU") { Times = [3, 100, 3000], Top = 3 };
        ExactResult exact = Experiment.Exact(job);
        OccupancyResult sampled = Experiment.Occupancy(job with { Runs = 4000, Seed = 1, Top = 10 });
        Assert.Equal(3, exact.Populations.Count);
        foreach (ExactPopulation basin in exact.Populations)
        {
            var runs = sampled.States.Single(state => state.Name == basin.Name);
            Assert.All(basin.Occupancy.Zip(runs.Occupancy), both => Expect.Share(both.First, both.Second, 4000));
        }
    }
}
