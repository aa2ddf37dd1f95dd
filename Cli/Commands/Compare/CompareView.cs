using OxyPlot;

namespace FastKin.Cli;

internal sealed class CompareView : CommandView<CompareResult>
{
    public override Command Command => Command.Compare;

    public override string Example => $"{CommandLine.Secis} --steps 1e6";

    public override IReadOnlyList<FileKind> Files =>
        [
            FileKind.Table,
            FileKind.Plot<CompareResult>(
                "Draw the two times of each run, or with several records their ratio against the expected degree",
                Limits.Records,
                Plot
            ),
        ];

    protected override void Describe(CompareResult result, TextReport report, Arguments arguments)
    {
        report.Rows("target", result.Targets);
        report.Row("Monte Carlo time", report.Mean(result.Mc, result.McStderr));
        report.Row("Gillespie time", report.Mean(result.Gillespie, result.GillespieStderr));
        report.Row("ratio", TextReport.Number(result.Ratio));
        report.Row("expected degree <N>", TextReport.Number(result.Degree));
        if (result.Pearson is not null)
        {
            report.Row("correlation", $"Pearson {result.Pearson:F6}, Spearman {result.Spearman:F6}");
        }

        if (result.PValue is not null)
        {
            string p = result.PValue < 1e-300 ? "< 1e-300" : $"= {result.PValue:g3}";
            string? interval = report.Range(result.DifferenceCi95);
            report.Row("MC - <N> x Gillespie", $"{report.Time(result.Difference)}, 95% interval {interval}, p {p}");
        }
    }

    private static PlotModel Plot(IReadOnlyList<CompareResult> results) =>
        results.Count == 1 ? ComparePlots.Clocks(results[0]) : ComparePlots.Ratios(("records", results));
}
