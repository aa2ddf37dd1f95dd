namespace FastKin.Cli;

internal sealed class OccupancyView : CommandView<OccupancyResult>
{
    public static CliOption Drf { get; } = new("--drf", "FILE", "Write the populations for DrForna");

    public override Command Command => Command.Occupancy;

    public override string Example => $"{CommandLine.Secis} --time 1e5";

    public override IReadOnlyList<FileKind> Files =>
        [
            FileKind.Table,
            FileKind.OfOne<OccupancyResult>(Drf, Tables.WriteDrf),
            FileKind.Plot<OccupancyResult>("Draw the populations", result =>
                ChartOf(result).Draw("Populations, with 95% intervals", "occupancy (share of runs)")
            ),
        ];

    protected override void Describe(OccupancyResult result, TextReport report, Arguments arguments)
    {
        PopulationChart chart = ChartOf(result);
        chart.Describe(report);
        double widest = chart.States.SelectMany(state => state.Ci95).Max(ends => ends.High - ends.Low);
        report.Row("95% intervals", $"at most {widest:F4} wide; --out and --json give each one");
    }

    private static PopulationChart ChartOf(OccupancyResult result) =>
        new(result, result.Times, result.Counts, [.. result.States, result.Other]);
}
