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
                ChartOf(result)
                    .Draw(
                        "Populations, with 95% intervals",
                        result.Method is null ? "occupancy (share of runs)" : "occupancy"
                    )
            ),
        ];

    public override void CheckFiles(Arguments arguments) =>
        Require.That(
            !arguments.Has(Drf) || arguments.Settings.Template is { Precision: null } or { Method: Method.Direct },
            "--drf lists the structures of runs, and shooting has none; add --method direct"
        );

    protected override void Describe(OccupancyResult result, TextReport report, Arguments arguments)
    {
        PopulationChart chart = ChartOf(result);
        chart.Describe(report);
        double widest = chart.States.SelectMany(state => state.Ci95).Max(ends => ends.High - ends.Low);
        report.Row("95% intervals", $"at most {widest:F4} wide; --out and --json give each one");
        report.Row(
            "direct runs until",
            result.Method == Method.Shooting
                ? $"{report.Time(result.DirectUntil)}, and then the network of traps"
                : null
        );
    }

    private static PopulationChart ChartOf(OccupancyResult result) =>
        new(result, result.Times, result.Counts, [.. result.States, result.Other]);
}
