namespace FastKin.Tests;

public class RunTests
{
    [Fact]
    public void TheDeepestNestingNeedsNoRecursion()
    {
        const int Depth = 14_998;
        var job = new Job($"{new string('G', Depth)}AAAA{new string('C', Depth)}")
        {
            Structures = [$"{new string('(', Depth)}....{new string(')', Depth)}"],
            Steps = 2000,
            Seed = 1,
        };
        Outcome end = Experiment.Run(job).Outcomes[0];
        Assert.Equal((2000, Plain.Energy(job, end.State!)), (end.Steps, end.Energy));
    }
}
