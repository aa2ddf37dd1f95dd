using static FastKin.Tests.SampleFiles;

namespace FastKin.Tests;

public class RecordFormatTests
{
    [Fact]
    public void EveryFormatHoldsTheSameRecord()
    {
        Assert.All(WithStructure, AssertIsTheRecord);
        Assert.All(WithoutStructure, text =>
        {
            InputRecord record = Assert.Single(RecordFile.Parse(text, "x"));
            Assert.Equal((null, "café", Sequence), (record.Problem, record.Job?.Name, record.Job?.Rna.ToString()));
        });
    }

    [Fact]
    public void FilesThatWereJoinedHoldBothRecords() =>
        Assert.All(
            WithStructure.Concat(WithoutStructure).Where(text => !text.StartsWith("Our ", StringComparison.Ordinal)),
            text =>
                Assert.Equal(
                    [Sequence, Sequence],
                    RecordFile.Parse(text + text, "x").Select(record => record.Job?.Rna.ToString())
                )
        );

    [Theory]
    [InlineData("wt,GGGNNRRYYSCCC\nmut,GGGGAAAACCCC", "wt GGGNNRRYYSCCC|mut GGGGAAAACCCC")]
    [InlineData("name,seq,target,start\na,GGGAAACCC,(((...))),.((...)).", "a GGGAAACCC .((...)). (((...)))")]
    [InlineData("name,seq,start,target\na,GGGAAACCC,,(((...)))", "a GGGAAACCC ......... (((...)))")]
    [InlineData("name,seq,start,strand\na,GGGAAACCC,1.5,.", "a GGGAAACCC")]
    [InlineData("wt\tGGGAAACCC\nmut\tGGGAAACCC\t(((...))) (-1.20)", "wt GGGAAACCC|mut GGGAAACCC (((...)))")]
    [InlineData("name,oligo\nwt,5'-GGGAAACCC-3'", "wt GGGAAACCC")]
    [InlineData("wt GGG AAAA CCC\nUUCG GGGUUCGCCC", "wt GGGAAAACCC|UUCG GGGUUCGCCC")]
    [InlineData(";\n\nGGCGCAA\nGGGG1", " GGCGCAAGGGG")]
    [InlineData("LOCUS X1 4 bp\nDEFINITION THE\n  LOCUS OF X.\nORIGIN\n1 ggcc\n//", "X1 GGCC")]
    public void NothingIsLostInAnOddLayout(string text, string expected)
    {
        IEnumerable<Job> jobs = RecordFile.Parse(text, "x").Select(record => record.Job!);
        Assert.Equal(
            expected,
            string.Join('|', jobs.Select(job => string.Join(' ', [job.Name, job.Rna.ToString(), .. job.Structures])))
        );
    }

    [Theory]
    [InlineData("# STOCKHOLM 1.0\na GGCC\na GGCC\n//", "Stockholm", "two sequences")]
    [InlineData("; c\nmy hairpin\nGGCGCAAUAG", "SEQ", "cut short")]
    [InlineData("LOCUS a 14 bp\nORIGIN\n1 ggcgcaatag", "GenBank", "cut short")]
    [InlineData("LOCUS a 4 aa\nORIGIN\n1 gaat\n//", "GenBank", "protein")]
    [InlineData("LOCUS a 4 bp DNA circular\nORIGIN\n1 gaat\n//", "GenBank", "circular")]
    [InlineData("# STOCKHOLM 1.0\na GGCC", "Stockholm", "cut short")]
    [InlineData("# STOCKHOLM 1.0\na GG-CC\n//", "Stockholm", "--repair")]
    [InlineData("#Name: a\n#Length: 14\nGGCGC", "bpRNA", "cut short")]
    [InlineData("GGGGGCCCCC\n1 (((....))) -2.50 0 5.00\n2 (((..", "Barriers", "cut short")]
    [InlineData("id,sequence\na,", "a table", "empty")]
    [InlineData("id,sequence\n\"a\"b,GGCC", "a table", "quot")]
    [InlineData("name\tstructure\na\t(((....)))", "a table", "no sequence")]
    [InlineData("{\"sequence\": \"GG", "JSON", "cut short")]
    public void ARefusalNamesTheFormatAndTheCause(string text, string format, string cause)
    {
        InputRecord record = RecordFile.Parse(text, "x").Single();
        Assert.Null(record.Job);
        Assert.All([format, cause], part => Assert.Contains(part, record.Problem));
    }
}
