using System.Text.Json;

namespace FastKin.Tests;

public class InterruptionTests : Shell
{
    [Fact]
    public void AnInterruptionPrintsWhatHasFinished()
    {
        Write("t.tsv", "earlier");
        Finished stopped = Run(
            $"timeout --preserve-status -s INT 2 fastkin mfpt {Rnas.Secis} --runs 1e6 --json --out t.tsv"
        );
        JsonElement json = JsonElement.Parse(stopped.Output);
        Assert.Equal((130, true, "earlier"), (stopped.Status, json.GetProperty("partial").GetBoolean(), Read("t.tsv")));
        int runs = json.GetProperty("runs").GetInt32();
        Assert.InRange(runs, 1, 999_999);
        Assert.Equal(runs + 1, Read("t.tsv.partial").Count('\n'));

        // The partial table stays if a later command fails, and is deleted once one writes the whole table.
        string kept = Read("t.tsv.partial");
        Run("fastkin mfpt GGGAAACCC --start '((' --out t.tsv").Failed(2);
        Assert.Equal((kept, "earlier"), (Read("t.tsv.partial"), Read("t.tsv")));
        Run("fastkin mfpt GGGAAACCC --out t.tsv").Succeeded();
        Assert.Equal(["t.tsv"], Files());
    }
}
