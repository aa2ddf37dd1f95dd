using System.Text.Json;

namespace FastKin.Tests;

/// <summary>Populations by helix, by base and by pair.</summary>
public class FeatureTests
{
    private static readonly Job Growing = new("GACCGGAAGGUCCGCCUUCC")
    {
        Transcribe = 500,
        Time = 3e6,
        Runs = 60,
        Seed = 1,
    };

    [Fact]
    public void AtEquilibriumPairsHaveTheirBoltzmannProbabilities()
    {
        var job = new Job("GUCGGGACCGAGACUAAC") { By = Counting.Pairs, Times = [1e12] };
        double Weight(string structure) => Math.Exp(-Plain.Energy(job, structure) / job.Model.RT);
        List<string> all = Plain.Enumerate(job);
        double total = all.Sum(Weight);
        Dictionary<string, double> expected = all.SelectMany(Plain.Pairs, (structure, pair) =>
                (Name: $"{pair.I + 1}:{pair.J + 1}", Share: Weight(structure) / total)
            )
            .AggregateBy(pair => pair.Name, 0.0, (sum, pair) => sum + pair.Share)
            .Where(pair => pair.Value >= 1e-4)
            .ToDictionary();
        IReadOnlyList<ExactPopulation> found = Experiment.Exact(job).Populations;
        Assert.Equal(expected.Keys.Order(), found.Select(pair => pair.Name).Order());
        Assert.All(found, pair => Assert.Equal(expected[pair.Name], pair.Occupancy[0], 1e-9));
    }

    [Fact]
    public void TheHelicesOfASwitchTellWhichDisplacesWhich()
    {
        OccupancyResult result = Experiment.Occupancy(Growing with { By = Counting.Helices });
        IReadOnlyList<Helix> helices = result.Course.Features!.Helices;
        Helix early = helices.Single(helix => helix.Extent == "1-4:9-12");
        Assert.Equal("5-10:15-20", early.Displacers[0].Extent);
        Assert.Equal("....((((((....))))))", result.Course.Features.Stages[^1].Structure);

        // A helix's name is a motif that gives its very curve.
        OccupancyResult named = Experiment.Occupancy(Growing with { States = [new("early", [early.Name])] });
        Assert.Equal(named.States[0].Occupancy, early.Shares);
    }

    [Theory]
    [InlineData(Counting.Helices)]
    [InlineData(Counting.Bases)]
    [InlineData(Counting.Pairs)]
    public void ThreadsShardsAndCheckpointsChangeNothing(Counting by)
    {
        Job job = Growing with
        {
            By = by,
            Time = 2e4,
            Footprint = 2,
            Aptamer = "2-4:9-11",
            Kd = 1e-6,
            Kon = 10,
            Ligand = 1e-4,
        };
        OccupancyResult whole = Experiment.Occupancy(job with { Threads = 1 });
        string expected = ResultJson.Text(whole);
        Assert.All(whole.Outcomes, run => Assert.Equal(1, run.SeenCount));
        Assert.Contains("<svg", whole.ToSvg());
        Assert.Equal(
            expected,
            Shards.Merge(
                ("a", Shards.Compute(Command.Occupancy, job, 1, 2)),
                ("b", Shards.Compute(Command.Occupancy, job, 2, 2))
            )
        );

        using var stop = new CancellationTokenSource();
        var first = new Checkpoint(Command.Occupancy, [job]);
        void StopHalfway(Simulation walk)
        {
            if (walk is { Run: 30, Length: 15 })
            {
                stop.Cancel();
            }
        }

        Assert.True(
            Experiment
                .Occupancy(
                    job,
                    new Control
                    {
                        Checkpoint = first,
                        Observer = StopHalfway,
                        Cancellation = stop.Token,
                    }
                )
                .Partial
        );
        Control resuming = Checkpoints.Resuming(first, Command.Occupancy, job);
        Assert.Equal(expected, ResultJson.Text(Experiment.Occupancy(job, resuming)));
    }

    [Fact]
    public void ShardsWithAPrecisionMergeTheirFeatures()
    {
        var job = new Job(Rnas.Hairpin)
        {
            By = Counting.Pairs,
            Times = [300],
            Precision = 0.02,
            Seed = 1,
        };
        JsonElement merged = JsonElement.Parse(
            Shards.Merge(
                ("a", Shards.Compute(Command.Occupancy, job, 1, 2)),
                ("b", Shards.Compute(Command.Occupancy, job, 2, 2))
            )
        );
        Dictionary<string, double> found = merged
            .GetProperty("states")
            .EnumerateArray()
            .ToDictionary(pair => $"{pair.GetProperty("name")}", pair => pair.GetProperty("occupancy")[0].GetDouble());
        Assert.All(Experiment.Exact(job with { Precision = null, Top = 8 }).Populations, pair =>
            Expect.Consistent(pair.Occupancy[0], found.GetValueOrDefault(pair.Name), 0.02)
        );
    }

    [Fact]
    public void BasesCountThroughAllStrands()
    {
        var job = new Job("GCGC&GCGC")
        {
            By = Counting.Bases,
            Concentration = 0.01,
            Times = [1e3],
            Runs = 2000,
            Seed = 1,
        };
        IReadOnlyList<ExactPopulation> exact = Experiment.Exact(job).Populations;
        Assert.Equal(["1", "2", "3", "4", "5", "6", "7", "8"], exact.Select(state => state.Name));
        Assert.All(exact.Zip(Experiment.Occupancy(job).States), both =>
            Expect.Share(both.First.Occupancy[0], both.Second.Occupancy[0], 2000)
        );
        Assert.Equal(
            "((((&))))",
            Experiment.Exact(job with { By = Counting.Helices, Times = [1e6] }).Course.Features!.Stages[^1].Structure
        );
    }
}
