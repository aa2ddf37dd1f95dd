using System.Text.Json;

namespace FastKin.Bench;

/// <summary>Barrier trees beside RNAsubopt and Barriers, lowest paths, and exact times through deep traps.</summary>
internal static class Landscapes
{
    /// <summary>Switches of up to this length have their saddles proved, apart from one that does not fit.</summary>
    private const int LongestProved = 85;

    private const string Unproved = "s15";

    /// <summary>Switches of up to this length are solved with all their structures.</summary>
    private const int LongestWhole = 25;

    public static void Measure(Report report)
    {
        report.Table(
            ["`landscape`", "structures", "s", "peak MB", "peers, s", "peers, peak MB", "times the peers"],
            [Tree("leader", 11.8), Tree("trna-phe", 11.1)]
        );
        report.Table(["job", "s", "peak MB"], Jobs());
        report.Table(
            ["switch", "MFPT", "between basins: times too fast", "with `--min-barrier 1`", "with `--min-barrier 3`"],
            Switch.All.Where(rna => rna.Sequence.Length <= LongestWhole).Select(Lumped)
        );
    }

    private static string[] Tree(string name, double band)
    {
        string sequence = Switch.Named(name).Sequence + "\n";
        string command = $"landscape --band {band} --threads 1 --top 1";
        JsonElement result = JsonElement.Parse(Programs.Run(Programs.Fastkin, command + " --json", sequence).Text);
        (double seconds, double peak) = Programs.Measure(command, sequence);
        Usage? peers = null;
        if (Programs.RnaSubopt is { } subopt && Programs.Barriers is { } barriers)
        {
            peers = Programs.Measure("sh", $"-c \"'{subopt}' -s -e {band} | '{barriers}' -q\"", sequence);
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
        (double seconds, double peak) = Programs.Measure(command + " --threads 1", records);
        return [job, Report.Number(seconds), Report.Number(peak)];
    }

    /// <summary>The exact time of a switch, over that of its network of basins.</summary>
    private static string[] Lumped(Switch rna)
    {
        static double TimeOf(string arguments, string input) =>
            JsonElement
                .Parse(Programs.Run(Programs.Fastkin, "exact --json --top 1 " + arguments, input).Text)
                .GetProperty("mfpt")
                .GetProperty("gillespie")
                .GetDouble();
        double exact = TimeOf("", rna.Record);
        string TooFast(int barrier)
        {
            Programs.Run(Programs.Fastkin, $"landscape --min-barrier {barrier} --export basins", rna.Record);
            return Report.Number(exact / TimeOf("--network basins", ""));
        }

        return [rna.Name, $"{exact:0.00e0}", TooFast(0), TooFast(1), TooFast(3)];
    }
}
