namespace FastKin.Tests;

public class NeighborsTests
{
    [Theory]
    [InlineData(MoveSet.Ms1, RateRule.Kawasaki)]
    [InlineData(MoveSet.Ms2, RateRule.Metropolis)]
    [InlineData(MoveSet.NoLp, RateRule.Kawasaki)]
    public void EachMoveHasAReverseInDetailedBalance(MoveSet moves, RateRule rates)
    {
        var job = new Job(Rnas.Random(8, 45))
        {
            Moves = moves,
            Rates = rates,
            Model = new(null, 1, 37, Multiloop.Log),
            Seed = 1,
        };
        IEnumerable<Neighbor> NeighborsOf(string state) => Experiment.Neighbors(job with { Start = state }).Neighbors;
        using var walk = new Simulation(job with { Phi = 0.2 });
        for (int visit = 0; visit < 8; visit++)
        {
            walk.Advance(50);
            foreach (Neighbor next in NeighborsOf(walk.State))
            {
                Neighbor back = Assert.Single(NeighborsOf(next.Structure), other => other.Structure == walk.State);
                Expect.Close(Math.Exp(-next.Delta / job.Model.RT), next.Rate / back.Rate, 1e-12);
            }
        }
    }
}
