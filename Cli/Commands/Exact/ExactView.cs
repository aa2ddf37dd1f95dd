namespace FastKin.Cli;

internal sealed class ExactView : CommandView<ExactResult>
{
    private const int StatesInReport = 10;

    private static readonly CliOption Export = new(
        "--export",
        "FILE",
        "Write the network, for --network; or for Graphviz if FILE ends in .dot. It holds neither --rates nor --k0"
    );

    public override Command Command => Command.Exact;

    public override string Example => "GGGGGCCCCC --times 10,100";

    public override IReadOnlyList<FileKind> Files =>
        [
            new(Export, (file, path) => new SingleWriter<ExactResult>(result => Write(result, file.Writer, path)))
            {
                TakesOneRecord = true,
            },
            FileKind.Plot<ExactResult>("Draw the network", NetworkPlot.Of),
        ];

    protected override void Describe(ExactResult result, TextReport report, Arguments arguments)
    {
        string AllClocks(MeanTimes times) =>
            $"Gillespie {report.Time(times.Gillespie)}, Monte Carlo {report.Time(times.Mc)}, "
            + $"Hastings {report.Time(times.Hastings)}";

        report.Row("start", $"{result.Settings["start"]}");
        report.Rows("target", result.Targets);
        report.Row("network", TextReport.Size(result.States, result.Edges));
        report.Row(
            "degree",
            $"Boltzmann {TextReport.Number(result.Degree)}, uniform {TextReport.Number(result.UniformDegree)}"
        );
        report.Row("time per step", report.Time(result.TimePerStep));
        report.Row("MFPT", AllClocks(result.Mfpt));
        MeanTimes residual = result.MfptResidual;
        if (residual.Gillespie is not null || residual.Hastings is not null)
        {
            report.Row("  residual", $"{residual.Gillespie:g2}, Hastings {residual.Hastings:g2}");
        }

        report.Row("recurrence time", AllClocks(result.Recurrence));
        foreach ((double time, double share) in result.Times.Zip(result.TargetOccupancy))
        {
            report.Row("target occupancy", $"{share:F6} at time {time}{report.Unit}");
        }

        report.Row("  residual", result.OccupancyResidual?.ToString("g2"));
        report.Table(
            ["Boltzmann", "MC chain", "degree", "energy", "most probable states"],
            result.Stationary.Take(arguments.Settings.Template.Top ?? StatesInReport),
            x => [$"{x.Boltzmann:F6}", x.Chain?.ToString("F6") ?? "n/a", $"{x.Degree}", $"{x.Energy:F2}", x.State]
        );
    }

    private static void Write(ExactResult result, TextWriter writer, string path)
    {
        if (path.EndsWith(".dot", StringComparison.OrdinalIgnoreCase))
        {
            NetworkFile.WriteDot(result.Network, result.Name, writer);
        }
        else
        {
            NetworkFile.Write(result.Network, writer);
        }
    }
}
