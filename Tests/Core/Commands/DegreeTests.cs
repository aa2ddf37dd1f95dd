namespace FastKin.Tests;

public class DegreeTests
{
    [Fact]
    public void EveryReferenceDegreeIsMet()
    {
        Assert.All(Checkout.Table("degrees"), row =>
        {
            DegreeResult degree = Experiment.Degree(row.Job);
            Expect.Close(row.Number("boltzmann"), degree.Boltzmann, 1e-7);
            Expect.Close(row.Number("uniform"), degree.Uniform, 1e-7);
            Assert.Equal(row.Number("states"), Experiment.CountStructures(row.Job));
        });
    }

    [Theory]
    [InlineData(MoveSet.Ms1)]
    [InlineData(MoveSet.Ms2)]
    public void SampledDegreesOfATrnaAgreeWithTheExactMean(MoveSet moves)
    {
        const int Samples = 20_000;
        var job = new Job(Rnas.Trna)
        {
            Moves = moves,
            Samples = Samples,
            Seed = 1,
        };
        DegreeResult degree = Experiment.Degree(job);
        Expect.Consistent(degree.Boltzmann, degree.SampleMean, degree.Sd / Math.Sqrt(Samples));
        Assert.Equal(Samples, degree.Histogram!.Sum(bar => bar.Count));
    }
}
