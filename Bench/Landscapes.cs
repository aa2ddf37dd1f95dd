using System.Text.Json;

namespace FastKin.Bench;

/// <summary>Barrier trees beside RNAsubopt and Barriers, lowest paths, and exact times through deep traps.</summary>
internal static class Landscapes
{
    /// <summary>Switches of up to this length have their saddles proved, apart from one that does not fit.</summary>
    private const int LongestProved = 85;

    private const string Unproved = "s15";

    public static void Measure(Report report)
    {
        report.Table(
            ["`landscape`", "structures", "s", "peak MB", "peers, s", "peers, peak MB", "times the peers"],
            [Tree("leader", 11.8), Tree("trna-phe", 11.1)]
        );
        report.Table(["job", "s", "peak MB"], Jobs());
    }

    private static string[] Tree(string name, double band)
    {
        string sequence = Switch.Named(name).Sequence + "\n";
        string command = $"landscape --band {band} --threads 1 --top 1";
        JsonElement result = JsonElement.Parse(Programs.Run(Programs.Fastkin, command + " --json", sequence).Text);
        (double seconds, double peak) = Programs.Peak(command, sequence);
        (double Seconds, double Megabytes)? peers = null;
        if (Programs.RnaSubopt is { } subopt && Programs.Barriers is { } barriers)
        {
            peers = Programs.Peak("sh", $"-c \"'{subopt}' -s -e {band} | '{barriers}' -q\"", sequence);
        }

        return
        [
            $"{name}, band {band}",
            Report.Number(result.GetProperty("states").GetInt32()),
            Report.Number(seconds),
            Report.Number(peak),
            Report.Number(peers?.Seconds),
            Report.Number(peers?.Megabytes),
            Report.Number(peers?.Seconds / seconds),
        ];
    }

    private static IEnumerable<string[]> Jobs()
    {
        Switch[] proved = [.. Switch.All.Where(rna => rna.Sequence.Length <= LongestProved && rna.Name != Unproved)];
        yield return Row($"`path`: the proved saddles of {proved.Length} switches", "path", proved);
        yield return Row("`path --memory 1` on hok, 396 nt", "path --memory 1", Switch.Named("hok"));
        var deep = new Switch("deep", "CUGUCAAAAGACAGCUGUCUUUUGACAG", new('.', 28), "((((((((((((....))))))))))))");
        yield return Row("`exact` on a 28-nt switch of 470,332 states", "exact", deep);
        yield return Row("the same with `--populations`", "exact --populations", deep);
        yield return Row("`exact --band 27` on d33", "exact --band 27", Switch.Named("d33"));
    }

    private static string[] Row(string job, string command, params Switch[] switches)
    {
        string records = string.Concat(switches.Select(rna => rna.Record));
        (double seconds, double peak) = Programs.Peak(command + " --threads 1", records);
        return [job, Report.Number(seconds), Report.Number(peak)];
    }
}
