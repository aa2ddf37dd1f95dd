using System.Diagnostics;

namespace FastKin.Tests;

public class PathAndPipeTests : Shell
{
    private const string Mfpt = $"fastkin mfpt {Rnas.Ten} --runs 3 --seed 1";

    [Fact]
    public void TwoDotsAfterALinkLeadWhereTheSystemSays()
    {
        Run($"mkdir -p far/sub; ln -s far/sub link; echo {Rnas.Ten} > far/in; echo AAAA > in").Succeeded();
        Assert.StartsWith(Rnas.Ten, Run("fastkin mfpt link/../in --runs 3 --out link/../out").Succeeded().Output);
        Assert.StartsWith("name\trun", Read("far/out"));
        Assert.Equal(["in"], Files());
        Run("fastkin mfpt far/in --out link/../in").Failed(2, "named twice");
    }

    [Fact]
    public void NoInputIsTakenForADraft()
    {
        Write("m.tsv.draft", Rnas.Ten);
        Write("m.tsv.partial", Rnas.Ten);
        Run("fastkin mfpt m.tsv.partial --out m.tsv").Failed(2, "m.tsv.partial");
        Run("fastkin mfpt --out m.tsv.draft < m.tsv.draft").Failed(2, "named twice");
        Run("fastkin mfpt m.tsv.draft --runs 3 --out m.tsv").Succeeded();
        Assert.Equal((Rnas.Ten, 4), (Read("m.tsv.draft"), Read("m.tsv").Count('\n')));
    }

    [Fact]
    public void AFailedRenameKeepsTheFinishedTable()
    {
        // The trace fills its pipe, and so holds the run until a folder has taken the table's name.
        const string Reader = "{ head -c 1 > /dev/null; mkdir t.tsv; cat > /dev/null; }";
        Finished done = Run($"fastkin run {Rnas.Ten} --steps 1e5 --trace - --out t.tsv | {Reader}");
        Assert.Equal(1, done.Status);
        Assert.Contains("kept as", done.Errors);
        Assert.Equal(2, Read("t.tsv.draft").Count('\n'));
    }

    [Fact]
    public void ANonBlockingPipeGetsTheWholeTrace()
    {
        const string Unblock = "python3 -c 'import os; os.set_blocking(1, False)'";
        string trace = $"fastkin run {Rnas.Ten} --steps 2e4 --trace -";
        Assert.Equal("20002", Run($"{{ {Unblock}; {trace}; }} | {{ sleep 0.5; wc -l; }}").Succeeded().Lines[0]);
    }

    [Fact]
    public void DescriptorsAreWrittenWhereTheyStand()
    {
        Run($"{{ echo first >&2; {Mfpt} --out /dev/stderr; echo last >&2; }} 2> errors").Succeeded();
        Run($"{{ echo first; {Mfpt} --out /proc/self/fd/1; echo last; }} > output").Succeeded();
        Assert.Matches(@"^first\nname.*\n(\t.*\n){3}last\n$", Read("errors"));
        Assert.Equal(Read("errors"), Read("output"));
        Run("fastkin fold <&-").Failed(2, "standard input", "closed");
    }

    [Fact]
    public void ACheckpointServesOneProcessAndOutlivesAFailedSave()
    {
        string command = $"fastkin run {Rnas.Secis} --steps 1e15 --seed 1 --checkpoint c";
        Process running = Start($"exec {command} 2> errors");
        void Await(string test) =>
            Assert.True(SpinWait.SpinUntil(() => Run($"sleep 0.1; {test}").Status == 0, TimeSpan.FromMinutes(1)));

        Await("test -e c");
        Run(command).Failed(2, "in use");
        Await("mkdir c.saving");
        Await("grep -q 'could not be saved' errors");
        Run($"rmdir c.saving; kill {running.Id}").Succeeded();
        Assert.Equal(130, Finish(running).Status);
        Assert.Contains("the checkpoint is saved", Read("errors"));
    }
}
