namespace FastKin.Tests;

public class PathTests
{
    public static TheoryData<int> SaddleRows => Checkout.RowNumbers("saddles");

    [Theory]
    [MemberData(nameof(SaddleRows))]
    public void EveryReferenceSaddleIsMet(int index)
    {
        Row row = Checkout.Table("saddles")[index];
        Job job = Checkout.Switch(row["name"]);
        PathResult proved = Experiment.Path(job);
        Assert.Equal((row.Number("saddle"), true), (proved.Saddle, proved.Optimal));

        PathResult quick = Experiment.Path(job with { Memory = 1 });
        Assert.InRange(quick.Saddle, proved.Saddle, row.Number("direct_path_saddle")!.Value);
        Assert.InRange(proved.Saddle, quick.SaddleLowerBound, quick.Saddle);
    }

    [Theory]
    [MemberData(nameof(Cases.MoveSets), MemberType = typeof(Cases))]
    public void ThePathIsAsLowAsBruteForceFinds(MoveSet moves) => Rnas.ForSeeds(25, seed =>
        {
            Job job = PlainLandscape.RandomJob(seed, moves);
            var plain = new PlainLandscape(job);
            var random = new Random(seed);
            string Low() => plain.Structures[random.Next(Math.Min(12, plain.Structures.Count))];
            string start = Low();
            string[] targets = [Low(), Low()];
            PathResult found = Experiment.Path(job with { Start = start, Targets = targets });
            Dictionary<string, double> saddles = plain.Saddles(start);
            Assert.Equal((targets.Min(target => saddles[target]), true), (found.Saddle, found.Optimal));
            Assert.Equal(found.Saddle, found.Path.Max(step => plain.Energies[step.Structure]));
            Assert.Equal(start, found.Path[0].Structure);
            Assert.Contains(found.Path[^1].Structure, targets);
            Assert.All(found.Path.Zip(found.Path.Skip(1)), move =>
                Assert.Contains(move.Second.Structure, plain.Neighbors(move.First.Structure))
            );
        });

    [Fact]
    public void APathToAMotifEndsAtItsNearestStructure()
    {
        var job = new Job("GGCGCAAUAGCGCC") { Start = "(((((....)))))", Targets = ["??.?.?????????"] };
        Dictionary<string, double> saddles = new PlainLandscape(job).Saddles(job.Start);
        double lowest = saddles.Where(x => x.Key[2] == '.' && x.Key[4] == '.').Min(x => x.Value);
        Assert.Equal(lowest, Experiment.Path(job).Saddle);
    }

    [Fact]
    public void AProofThatDoesNotFitSaysSo()
    {
        PathResult found = Experiment.Path(Checkout.Switch("leader") with { Memory = 1 });
        Assert.False(found.Optimal);
        Assert.True(found.SaddleLowerBound < found.Saddle);
        Assert.Contains(found.Warnings, warning => warning.Contains("--memory"));
    }
}
