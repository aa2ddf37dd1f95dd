using OxyPlot;
using OxyPlot.Series;

namespace FastKin.Cli;

internal sealed class OccupancyView : CommandView<OccupancyResult>
{
    /// <summary>With fewer times than this, each is marked on the curves.</summary>
    private const int FewTimes = 10;

    public static CliOption Drf { get; } = new("--drf", "FILE", "Write the populations for DrForna");

    public override Command Command => Command.Occupancy;

    public override string Example => $"{CommandLine.Secis} --time 1e5";

    public override IReadOnlyList<FileKind> Files =>
        [
            FileKind.Table,
            FileKind.OfOne<OccupancyResult>(Drf, Tables.WriteDrf),
            FileKind.Plot<OccupancyResult>("Draw the populations", Plot),
        ];

    protected override void Describe(OccupancyResult result, TextReport report, Arguments arguments)
    {
        foreach ((int k, Population state) in result.States.Index())
        {
            report.Row($"state {k + 1}", state.Name);
        }

        Population[] columns = [.. result.States, result.Other];
        IEnumerable<string> numbers = Enumerable.Range(1, result.States.Count).Select(k => $"{k}");
        string[] times = TimeLabels(result.Times);
        report.Table([report.TimeHeading, .. numbers, "other"], Enumerable.Range(0, times.Length), t =>
            [times[t], .. columns.Select(state => $"{state.Occupancy[t]:F4}")]
        );
        double widest = columns.SelectMany(state => state.Ci95).Max(ends => ends.High - ends.Low);
        report.Row("95% intervals", $"at most {widest:F4} wide; --out and --json give each one");
    }

    /// <summary>Times are rounded, unless two would then look alike.</summary>
    private static string[] TimeLabels(IReadOnlyList<double> times)
    {
        string[] rounded = [.. times.Select(time => TextReport.Number(time))];
        return rounded.Distinct().Count() == times.Count ? rounded : [.. times.Select(time => $"{time}")];
    }

    private static PlotModel Plot(OccupancyResult result)
    {
        IEnumerable<DataPoint> OverTime(IEnumerable<double> shares) =>
            result.Times.Zip(shares, (time, share) => new DataPoint(time, share));

        PlotModel model = Figure.New(
            $"Populations, with 95% intervals: {PlotLabels.Name(result)}",
            Figure.Across(PlotLabels.Time(result), log: result.Times.Count > 1 && result.Times[0] > 0),
            Figure.Up("occupancy (share of runs)", 0, 1.02)
        );
        foreach ((int k, Population state) in result.States.Take(Figure.MostSeries).Append(result.Other).Index())
        {
            LineSeries line = Figure.Line(k, state.Name, OverTime(state.Occupancy));
            line.LineStyle = LineStyle.Solid;
            line.MarkerType = result.Times.Count < FewTimes ? MarkerType.Circle : MarkerType.None;
            if (state == result.Other)
            {
                line.Color = OxyColors.Gray;
                line.LineStyle = LineStyle.Dash;
            }

            var band = new AreaSeries { Color = OxyColors.Transparent, Fill = OxyColor.FromAColor(40, line.Color) };
            band.Points.AddRange(OverTime(state.Ci95.Select(ends => ends.Low)));
            band.Points2.AddRange(OverTime(state.Ci95.Select(ends => ends.High)));
            model.Series.Add(band);
            model.Series.Add(line);
        }

        return model;
    }
}
