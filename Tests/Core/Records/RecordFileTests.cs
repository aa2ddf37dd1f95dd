using static FastKin.Tests.SampleFiles;

namespace FastKin.Tests;

public class RecordFileTests
{
    [Theory]
    [InlineData($"ggcgcaauagcgcc\n{Fold}")]
    [InlineData($"GGCGCAATAGCGCC\n{Fold}")]
    [InlineData($"GGCGC\nAAUAG\nCGCC\n{Fold}")]
    [InlineData($"   1 ggcgcaauag cgcc 14\n{Fold}")]
    [InlineData($"5'-{Sequence}-3'\n{Fold}")]
    [InlineData($"5′ {Sequence} 3′\n{Fold}")]
    [InlineData($"{Sequence}\n(((((..\n..)))))")]
    [InlineData($"{Sequence}\n1 (((((....) ))))")]
    [InlineData($"{Sequence}\n{Fold} ( -7.10)")]
    [InlineData($"{Sequence}\n{Fold} (-17,10)")]
    [InlineData($"{Sequence}  -7.10   1.00\n{Fold}  -7.10")]
    [InlineData(
        $"{Sequence}\n{Fold} ( -7.10)\n{{((((,...))))}} [ -7.20]\n{Fold} {{ -7.10 d=0.25}}\n"
            + " frequency of mfe structure in ensemble 0.8; ensemble diversity 0.4"
    )]
    public void EveryWayOfWritingARecordIsTheSame(string body) => AssertIsTheRecord(">café\n" + body);

    [Theory]
    [InlineData("GGCNGC", "line 2", "'N' at base 4", "IUPAC")]
    [InlineData("GGC\nGC-GC", "line 3", "base 6", "gap")]
    [InlineData("..GGCGC", "line 2", "base 1", "gap")]
    [InlineData("GGC&GCC", "line 2", "'&'", "single strand")]
    [InlineData("MKTAYIAKQRQISFVKSHFSRQLEERLGLIEVQ", "line 2", "protein", "give an RNA")]
    [InlineData("3'-GGGCCC-5'", "line 2", "from 3' to 5'", "reverse")]
    [InlineData("GGC?", "line 2", "'?'", "use A, C, G and U")]
    [InlineData("", "line 1", "empty", "give")]
    [InlineData($"{Sequence}\n(((((.[.])))))", "line 3", "position 7", "pseudoknot")]
    [InlineData($"{Sequence}\n(((((.x..)))))", "line 3", "'x' at position 7", "use '.'")]
    [InlineData($"{Sequence}\n(((((....)))).", "line 3", "position 1", "unbalanced")]
    [InlineData($"{Sequence}\n.((((....)))))", "line 3", "position 14", "unbalanced")]
    [InlineData($"{Sequence}\n(((...)))\n{Fold}", "line 3", "length 9", "14")]
    [InlineData($"{Sequence}\n{Fold}.", "line 3", "length 15", "14")]
    [InlineData($"{Sequence}\n(.....).......", "line 3", "G at position 1", "cannot pair")]
    [InlineData($"{Sequence}\n.(..).........", "line 3", "positions 2 and 5", "hairpin")]
    public void ABadRecordIsNamedAndSparesTheOthers(string body, string line, string what, string why)
    {
        IReadOnlyList<InputRecord> records = RecordFile.Parse($">bad one\n{body}\n{Fasta}", "in.fa");
        Assert.Equal([false, true], records.Select(record => record.Job is not null));
        string[] parts = [$"in.fa, {line}", "'bad one'", what, why];
        Assert.All(parts, part => Assert.Contains(part, records[0].Problem));
    }

    [Fact]
    public void RecordsWithoutHeadersEndAtTheirStructures()
    {
        IReadOnlyList<InputRecord> records = RecordFile.Parse($"{Sequence}\n{Fold}\n{Rnas.Ten}", "x");
        Assert.Equal([14, 10], records.Select(record => record.Job!.Sequence!.Length));
        Assert.Contains("one wrapped sequence", RecordFile.Parse($"{Sequence}\n{Rnas.Ten}", "x").Single().Problem);
    }

    [Fact]
    public void OnlyADigitBetweenBasesGetsAWarning()
    {
        InputRecord digitInside = RecordFile.Parse(">a\nGGGG\nAA7AACCCC", "x").Single();
        Assert.Contains("x, line 3, record 'a': a digit", digitInside.Problem);
        InputRecord numberedLines = RecordFile.Parse(">a1b\n1 GGGGAAAAAC 10\n11CCC13", "x").Single();
        Assert.Null(numberedLines.Problem);
    }
}
