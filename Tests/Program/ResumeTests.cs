using System.Diagnostics;
using System.Text.Json;

namespace FastKin.Tests;

public class ResumeTests : Shell
{
    [Fact]
    public void ARunThatIsKilledTwentyTimesEndsTheSame()
    {
        // SIGKILL loses what came after the last save, so SIGTERM comes in between to make progress.
        string command = $"fastkin run {Rnas.Trna} --steps 1e8 --runs 3 --json";
        var random = new Random(1);
        Run($"timeout --preserve-status 0.8 {command} --checkpoint c --seed 5").Failed(130, "resumes");
        for (int round = 0; round < 20; round++)
        {
            Run(
                    $"timeout -s KILL {random.NextDouble() * 0.1 + 0.001:F4} {command} --checkpoint c --threads {1 + round % 3} || true"
                )
                .Succeeded();
            Run($"timeout 0.05 {command} --checkpoint c --threads 1 || true").Succeeded();
        }

        Assert.Equal(Run($"{command} --seed 5").Succeeded().Output, Run($"{command} --checkpoint c").Output);
        Assert.Equal(["c"], Files());
    }

    [Fact]
    public void OneLongTrajectoryIsSavedWhileItRuns()
    {
        Process running = Start($"exec fastkin run {Rnas.Secis} --steps 1e15 --checkpoint c");
        Assert.True(
            SpinWait.SpinUntil(
                () =>
                {
                    Thread.Sleep(50);
                    return Run("grep -Eq '\"positions\":.*\"steps\":[1-9]' c").Status == 0;
                },
                TimeSpan.FromMinutes(1)
            )
        );
        running.Kill();
        Finish(running);
        string saved = Read("c");
        Run($"fastkin run {Rnas.Secis} --steps 1e14 --checkpoint c").Failed(2, "c: ", "differs in 'steps'");
        Run($"head -c 200 c > cut; fastkin run {Rnas.Secis} --steps 1e15 --checkpoint cut")
            .Failed(2, "cut: ", "damaged");
        Assert.Equal((saved, saved[..200]), (Read("c"), Read("cut")));
    }

    [Fact]
    public void AnInterruptionPrintsWhatHasFinished()
    {
        Write("t.tsv", "earlier");
        Finished stopped = Run(
            $"timeout --preserve-status -s INT 2 fastkin mfpt {Rnas.Secis} --runs 1e6 --json --out t.tsv"
        );
        JsonElement json = JsonElement.Parse(stopped.Output);
        Assert.Equal((130, true, "earlier"), (stopped.Status, json.GetProperty("partial").GetBoolean(), Read("t.tsv")));
        Assert.InRange(json.GetProperty("runs").GetInt32(), 1, 999_999);
        Assert.Equal(json.GetProperty("runs").GetInt32() + 1, Read("t.tsv.partial").Count('\n'));

        // What was kept outlives a failure, and goes when a whole file replaces it.
        string kept = Read("t.tsv.partial");
        Run("fastkin mfpt GGGAAACCC --start '((' --out t.tsv").Failed(2);
        Assert.Equal((kept, "earlier"), (Read("t.tsv.partial"), Read("t.tsv")));
        Run("fastkin mfpt GGGAAACCC --out t.tsv").Succeeded();
        Assert.Equal(["t.tsv"], Files());
    }

    [Fact]
    public void MergedShardsEqualTheSingleRun()
    {
        string command =
            "fastkin occupancy $ROOT/examples/paper.fa --time 300 --runs 20 --seed 3 --temperature 30.5 --multiloop log";
        Run($"for k in 1 2 3; do {command} --shard $k/3 > s$k; done").Succeeded();
        Assert.Equal(
            Run($"{command} --json --out a").Succeeded().Output,
            Run("fastkin merge s3 s1 s2 --json --out b").Output
        );
        Assert.Equal(
            (Run(command).Output, Read("a")),
            (Run("gzip -k s3; fastkin merge s2 s3.gz s1").Output, Read("b"))
        );
        Run("head -2 s2 > cut; fastkin merge s1 cut s3").Failed(2, "cut", "truncated");
    }

    [Fact]
    public void FilesOfFormatOneStillOpen()
    {
        Run("cp $ROOT/Tests/Data/format-1/* .").Succeeded();
        foreach (string command in new[] { "run", "mfpt", "compare", "occupancy" })
        {
            // A later release may add keys, and keeps the value of each one stored.
            JsonElement merged = Run($"fastkin merge {command}-shard-*.json --json").Json;
            Assert.All(
                JsonElement.Parse(Read($"{command}-whole.json")).EnumerateObject().Where(key => key.Name != "version"),
                key => Assert.True(JsonElement.DeepEquals(key.Value, merged.GetProperty(key.Name)), key.Name)
            );
        }

        JsonElement runs = Run($"fastkin run {Rnas.Secis} --steps 2e7 --runs 3 --json --checkpoint run.checkpoint")
            .Json.GetProperty("trajectories");
        JsonElement stored = JsonElement
            .Parse(File.ReadLines(Checkout.PathOf("Tests/Data/format-1/run.checkpoint")).First())
            .GetProperty("records")[0];
        Assert.Equal(
            [20_000_000, 20_000_000, 20_000_000],
            runs.EnumerateArray().Select(run => run.GetProperty("steps").GetInt32())
        );
        Assert.Equal(
            stored.GetProperty("finished").GetProperty("rows")[0][4].GetDouble(),
            runs[0].GetProperty("time").GetDouble()
        );
        Assert.True(
            runs[1].GetProperty("time").GetDouble() > stored.GetProperty("positions")[0].GetProperty("time").GetDouble()
        );
    }
}
