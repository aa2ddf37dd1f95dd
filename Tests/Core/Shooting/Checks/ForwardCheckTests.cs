namespace FastKin.Tests;

public class ForwardCheckTests
{
    /// <summary>The switch has two states, so its time is nearly exponential.</summary>
    [Theory]
    [InlineData(1, false)]
    [InlineData(30, true)]
    public void OnlyATimeThatIsFarTooLongIsContradicted(double factor, bool isContradicted)
    {
        const double Exact = 738_744;
        Job job = Checkout.Switch("fuertig-a") with { Precision = 0.1, K0 = 1e5, Seed = 1 };
        var goal = PrecisionGoal.Of(job, new Control(), stored: null);
        double claimed = factor * Exact;
        var check = new ForwardCheck(job, new RnaSpace(job, Aim.Passage, default), goal, claimed);
        Assert.Equal(isContradicted, check.ArrivesTooSoon(deadline => deadline / (deadline + claimed)));
        Assert.InRange(goal.Budget.Spent, 1, 2 * check.Cost);
    }

    [Fact]
    public void ShootingGivesTheChanceToMeetADeadline()
    {
        Job job = Checkout.Switch("d25") with { Precision = 0.25, Seed = 1 };
        var space = new RnaSpace(job, Aim.Passage, default);
        var model = new ShootingModel(space.Model, Algorithm.Gillespie, hastings: false, space.StartStructure);
        using var shots = new ShotPassage(
            model,
            space.StartStructure,
            k0: 1,
            PrecisionGoal.Of(job, new Control(), null)
        );
        double mean = shots.Run(() => false).Mean!.Value;
        Assert.Equal(0.2, shots.ChanceBefore(mean / 4), 0.01);
    }
}
