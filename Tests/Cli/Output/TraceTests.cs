using System.Text.Json;

namespace FastKin.Tests;

public class TraceTests : Shell
{
    [Fact]
    public void ATraceHasEveryStateAndEndsQuietlyWithItsReader()
    {
        JsonElement json = Run($"fastkin run {Rnas.Secis} --steps 500 --runs 2 --seed 1 --trace t.tsv --json").Json;
        JsonElement end = json.GetProperty("trajectories")[1];
        string[] lines = Read("t.tsv").TrimEnd().Split('\n');

        // A header, then for each run its start and its 500 steps.
        Assert.Equal(1 + 2 * 501, lines.Length);
        string[] last = lines[^1].Split('\t');
        Assert.Equal(end.GetProperty("time").GetDouble(), double.Parse(last[3]));
        Assert.Equal(end.GetProperty("energy").GetDouble(), double.Parse(last[4]));
        Assert.Equal(end.GetProperty("structure").GetString(), last[5]);

        Finished piped = Run($"fastkin run {Rnas.Secis} --steps 1e15 --trace - | head -3").Succeeded();
        Assert.Equal((3, ""), (piped.Lines.Length, piped.Errors));
    }
}
