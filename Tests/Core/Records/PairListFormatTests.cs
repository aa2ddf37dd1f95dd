using static FastKin.Tests.SampleFiles;

namespace FastKin.Tests;

public class PairListFileTests
{
    [Fact]
    public void BadPairListsAreExplained()
    {
        static string? Problem(string text) => RecordFile.Parse(text, "x")[0].Problem;
        string crossed = Bpseq
            .Replace("1 G 14", "1 G 13")
            .Replace("2 G 13", "2 G 14")
            .Replace("13 C 2", "13 C 1")
            .Replace("14 C 1", "14 C 2");
        Assert.Contains("pseudoknot", Problem(crossed));
        Assert.Contains("line 3", Problem(Bpseq.Replace("1 G 14", "1 G 9")));
        Assert.Contains("cut short", Problem(Ct[..^33]));
        Assert.Equal(2, RecordFile.Parse(Ct + Ct, "x").Count(record => record.Job is not null));
    }
}
