using System.Text.Json;

namespace FastKin.Bench;

/// <summary>The time that a precision takes, as CPU time on one core.</summary>
internal static class SlowFolding
{
    /// <summary>
    /// Up to these lengths a switch is timed to 5% and both ways, and to 10%. Longer ones are timed to 25%.
    /// </summary>
    private const int LongestFine = 45;

    private const int LongestMiddling = 85;

    /// <summary>So many direct runs show what a precision would cost by them alone.</summary>
    private static readonly (string Name, int Runs)[] PaperRuns = [("secis", 400), ("trna", 400), ("leader", 40)];

    public static void MeasureSwitches(Report report) =>
        report.Table(
            ["switch", "nt", "precision", "MFPT", "error", "method", "CPU s", "peak MB"],
            Switch.All.SelectMany(RowsOf)
        );

    public static void MeasureBesideRuns(Report report)
    {
        report.Table(
            ["from the open chain", "MFPT", "error", "method", "CPU s", "peak MB", "direct runs to 5%, CPU s"],
            PaperRuns.Select(rna => BesideRuns(rna.Name, rna.Runs))
        );
    }

    private static (JsonElement Answer, double Seconds, double Megabytes) Timed(string arguments, string input)
    {
        Usage usage = Programs.Measure($"mfpt {arguments} --seed 1 --threads 1 --json", input);
        return (JsonElement.Parse(usage.Text), usage.CpuSeconds, usage.Megabytes);
    }

    private static IEnumerable<string[]> RowsOf(Switch rna)
    {
        yield return Row(rna);
        if (rna.Sequence.Length <= LongestFine)
        {
            yield return Row(new Switch($"{rna.Name}, back", rna.Sequence, rna.Target, rna.Start));
        }
    }

    private static string[] Row(Switch rna)
    {
        double precision = rna.Sequence.Length switch
        {
            <= LongestFine => 0.05,
            <= LongestMiddling => 0.1,
            _ => 0.25,
        };
        return
        [
            rna.Name,
            $"{rna.Sequence.Length}",
            $"{precision}",
            .. Cells(Timed($"--precision {precision}", rna.Record)),
        ];
    }

    /// <summary>The time, its error, the method, and the cost.</summary>
    private static string[] Cells((JsonElement Answer, double Seconds, double Megabytes) timed)
    {
        double? Number(string key) =>
            timed.Answer.GetProperty(key) is { ValueKind: JsonValueKind.Number } value ? value.GetDouble() : null;
        string reached = Number("mean") is null
            ? $"at most {Number("mean_upper_bound"):0e0}"
            : $"{Number("mean"):0.00e0}";
        return
        [
            timed.Answer.GetProperty("converged").GetBoolean() ? reached : $"not converged: {reached}",
            $"{Number("stderr") / Number("mean"):P1}",
            timed.Answer.GetProperty("method").GetString()!,
            Report.Number(timed.Seconds),
            Report.Number(timed.Megabytes),
        ];
    }

    /// <summary>The cost of direct runs grows with the inverse square of their error.</summary>
    private static string[] BesideRuns(string name, int runs)
    {
        string sequence = File.ReadLines("examples/paper.fa").SkipWhile(line => line != ">" + name).ElementAt(1) + "\n";
        (JsonElement direct, double seconds, _) = Timed($"--runs {runs}", sequence);
        double error = direct.GetProperty("stderr").GetDouble() / direct.GetProperty("mean").GetDouble();
        return
        [
            name,
            .. Cells(Timed("--precision 0.05", sequence)),
            Report.Number(seconds * Math.Pow(error / 0.05, 2)),
        ];
    }
}
