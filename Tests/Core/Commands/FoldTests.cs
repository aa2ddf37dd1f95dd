namespace FastKin.Tests;

public class FoldTests
{
    [Fact]
    public void EveryReferenceFoldIsMet()
    {
        Assert.All(Checkout.Table("folds"), row =>
        {
            FoldResult fold = Experiment.Fold(row.Job);
            Assert.Equal(row.Number("energy"), fold.Energy);
            Assert.Equal(row.Number("ensemble_energy") ?? double.NaN, fold.EnsembleEnergy ?? double.NaN, 0.02);
        });
    }

    [Theory]
    [InlineData(1, Multiloop.Linear, "dangles 1")]
    [InlineData(2, Multiloop.Log, "log multiloops")]
    public void AModelWithNoRecursionSaysWhatIsMissing(int dangles, Multiloop multiloop, string cause)
    {
        var job = new Job(Rnas.Secis) { Model = new(null, dangles, 37, multiloop), Samples = 3 };
        FoldResult fold = Experiment.Fold(job);
        Assert.Equal((-16.1, null, null), (fold.Energy, fold.EnsembleEnergy, fold.Samples));
        Assert.Contains(fold.Warnings, warning => warning.Contains("no ensemble energy") && warning.Contains(cause));
    }
}
