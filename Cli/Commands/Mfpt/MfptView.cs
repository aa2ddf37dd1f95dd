using OxyPlot;

namespace FastKin.Cli;

internal sealed class MfptView : CommandView<MfptResult>
{
    private const int TrapsShown = 10;

    public override Command Command => Command.Mfpt;

    public override string Example => $"{CommandLine.Secis} --runs 1000 --seed 1";

    public override IReadOnlyList<FileKind> Files =>
        [
            FileKind.Table,
            FileKind.Plot<MfptResult>(
                "Draw the histogram and the survival curve of the first ten records; "
                    + "with --precision, the traps of the first",
                Figure.MostSeries,
                Plot
            ),
        ];

    public override string? AdviceWhenSlow(Job job) =>
        job is { Precision: null, Network: null, Transcribe: null, Recurrence: false }
            ? "these runs will take over a minute; --precision 0.05 may give the mean far sooner"
            : null;

    protected override void Describe(MfptResult result, TextReport report, Arguments arguments)
    {
        report.Row("start", $"{result.Settings["start"]}");
        report.Rows("target", result.Targets);
        if (result.Method is null)
        {
            DescribeRuns(result, report);
        }
        else
        {
            DescribeEstimate(result, report);
        }
    }

    private static void DescribeRuns(MfptResult result, TextReport report)
    {
        string mean = result.MeanLowerBound is { } bound
            ? $"unknown, since not all runs arrived; at least {report.Time(bound)}"
            : report.Mean(result.Mean, result.Stderr);
        report.Row("reached", $"{result.Reached} of {result.Runs} runs");
        report.Row(MeanLabel(result), mean);
        report.Row("95% interval", report.Range(result.Ci95));
        report.Row("median", report.Time(result.Median));
    }

    private static void DescribeEstimate(MfptResult result, TextReport report)
    {
        report.Row(MeanLabel(result), result.Mean is null ? "unknown" : report.Mean(result.Mean, result.Stderr));
        report.Row("95% interval", report.Range(result.Ci95));
        report.Row("median", result.Median is null ? null : $"{report.Time(result.Median)}, of {result.Runs} runs");
        report.Row(
            "at least",
            result.MeanLowerBound is null ? null : $"{report.Time(result.MeanLowerBound)}, as far as direct runs came"
        );
        report.Row(
            "at most",
            result.MeanUpperBound is null ? null : $"{report.Time(result.MeanUpperBound)}, by a rigorous bound"
        );
        if (result.Traps.Count > 0)
        {
            report.Table(
                ["trap", "share of time", "energy", "structure"],
                result.Traps.Take(TrapsShown).Index(),
                trap => [$"{trap.Index + 1}", $"{trap.Item.Share:F3}", $"{trap.Item.Energy:F2}", trap.Item.Structure]
            );
        }
    }

    private static string MeanLabel(MfptResult result) => IsRecurrence(result) ? "mean recurrence time" : "MFPT";

    private static bool IsRecurrence(MfptResult result) => result.Settings["recurrence"] is true;

    private static PlotModel Plot(IReadOnlyList<MfptResult> results)
    {
        if (results[0].Method is not null)
        {
            return TrapPlot.Draw(results[0]);
        }

        return PassagePlot.Draw(
            [.. results.Select((result, k) => (PlotLabels.Name(result, k), result))],
            IsRecurrence(results[0]) ? "Recurrence times" : "First passage times"
        );
    }
}
