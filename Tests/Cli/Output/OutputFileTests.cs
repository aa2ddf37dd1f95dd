namespace FastKin.Tests;

public class OutputFileTests : Shell
{
    [Fact]
    public void AFailedRunKeepsEarlierFilesAndABadPathIsFoundFirst()
    {
        Write("t.tsv", "earlier");
        Run($"fastkin mfpt {Rnas.Ten} --target '((' --out t.tsv").Failed(2, "the target");
        Run($"fastkin run {Rnas.Ten} --steps 1e15 --out t.tsv --trace no/such.tsv")
            .Failed(1, "cannot write no/such.tsv");
        Run($"fastkin run {Rnas.Ten} --steps 1e15 --checkpoint no/such").Failed(1, "cannot write no/such");
        Run($"fastkin run {Rnas.Ten} --steps 1e15 --out t.tsv --trace /dev/full").Failed(1, "No space");
        Run($"fastkin fold {Rnas.Ten} > /dev/full").Failed(1, "No space");
        Assert.Equal(("earlier", "t.tsv"), (Read("t.tsv"), Files().Single()));
        Write("t.tsv", Rnas.Ten);
        Run("ln -s . link; fastkin mfpt t.tsv --out link/t.tsv").Failed(2, "named twice");
    }

    [Fact]
    public void AnOutputWithARecordMissingReplacesNoEarlierFile()
    {
        Write("in.fa", $">good\n{Rnas.Ten}\n>bad\nGG-\n");
        Assert.Equal(2, Run("fastkin mfpt in.fa --runs 5 --out t.tsv").Status);
        Assert.Equal(2, Run("fastkin mfpt in.fa --runs 9 --out t.tsv").Status);
        Assert.Equal((6, 10), (Read("t.tsv").Count('\n'), Read("t.tsv.partial").Count('\n')));
    }

    [Fact]
    public void FilesOutliveTheReportsReaderAndStandardOutputIsAppendedTo()
    {
        Write("in.fa", string.Concat(Enumerable.Repeat($">r\n{Rnas.Ten}\n", 2000)));
        Run("fastkin mfpt in.fa --runs 1 --out t.tsv | head -1").Succeeded();
        Assert.Equal(2001, Read("t.tsv").Count('\n'));
        Run($"echo first > log; fastkin mfpt {Rnas.Ten} --runs 1 --out /dev/stdout >> log").Succeeded();
        Assert.StartsWith("first\nname\trun", Read("log"));
    }
}
