namespace FastKin.Tests;

public class EvalTests
{
    [Fact]
    public void EveryReferenceEnergyIsMetExactlyAndLoopsAddUp()
    {
        Assert.All(Checkout.Table("energies"), row =>
        {
            EvalResult result = Experiment.Eval(row.Job with { Structures = [row["structure"]] });
            Assert.Equal(row.Number("energy"), result.Energies[0]);
            Assert.Equal(result.Energies[0], result.Loops[0].Sum(loop => loop.Energy), 9);
        });
    }
}
