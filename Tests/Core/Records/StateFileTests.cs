using static FastKin.Tests.SampleFiles;

namespace FastKin.Tests;

public class StateFileTests
{
    [Theory]
    [InlineData($">a\n{Fold}\n..............\n>b\n(((((..\n..)))))", "a:2 b:1")]
    [InlineData($"a {Fold}\nb ..............\na .((((....)))). (-3.80)", "a:2 b:1")]
    [InlineData($"{Sequence}\n{Fold} best\n..............", "best:1 ..............:1")]
    public void StatesMayBeNamedInSeveralWays(string text, string expected)
    {
        IEnumerable<StateSet> sets = StateFile.Parse(text, "x", RnaSequence.Parse(Sequence));
        IEnumerable<string> namesAndSizes = sets.Select(set => $"{set.Name}:{set.Structures.Count}");
        Assert.Equal(expected, string.Join(' ', namesAndSizes));
    }
}
