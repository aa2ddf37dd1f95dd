namespace FastKin.Tests;

public class TextReportTests : Shell
{
    [Theory]
    [InlineData("", 10)]
    [InlineData("--top 30", 30)]
    public void TheReportOfExactListsTheStatesAskedFor(string option, int states)
    {
        // A state's line starts with its probability.
        string[] lines = Run($"fastkin exact {Rnas.Ten} {option}").Succeeded().Lines;
        Assert.Equal(states, lines.Count(line => line.StartsWith(" 0.", StringComparison.Ordinal)));
    }
}
