using OxyPlot;

namespace FastKin.Cli;

internal sealed class MfptView : CommandView<MfptResult>
{
    public override Command Command => Command.Mfpt;

    public override string Example => $"{CommandLine.Secis} --runs 1000 --seed 1";

    public override IReadOnlyList<FileKind> Files =>
        [
            FileKind.Table,
            FileKind.Plot<MfptResult>(
                "Draw the histogram and the survival curve of the first ten records",
                Figure.MostSeries,
                Plot
            ),
        ];

    protected override void Describe(MfptResult result, TextReport report, Arguments arguments)
    {
        string mean = result.MeanLowerBound is { } bound
            ? $"unknown, since not all runs arrived; at least {report.Time(bound)}"
            : report.Mean(result.Mean, result.Stderr);
        report.Row("start", $"{result.Settings["start"]}");
        report.Rows("target", result.Targets);
        report.Row("reached", $"{result.Reached} of {result.Runs} runs");
        report.Row(IsRecurrence(result) ? "mean recurrence time" : "MFPT", mean);
        report.Row("95% interval", report.Range(result.Ci95));
        report.Row("median", report.Time(result.Median));
    }

    private static bool IsRecurrence(MfptResult result) => result.Settings["recurrence"] is true;

    private static PlotModel Plot(IReadOnlyList<MfptResult> results) =>
        PassagePlot.Draw(
            [.. results.Select((result, k) => (PlotLabels.Name(result, k), result))],
            IsRecurrence(results[0]) ? "Recurrence times" : "First passage times"
        );
}
