using OxyPlot;
using OxyPlot.Series;

namespace FastKin.Cli;

/// <summary>Populations over time, as a table in a report or as a figure.</summary>
/// <param name="Result">The result that they belong to.</param>
/// <param name="Times">The times.</param>
/// <param name="Counts">What the populations count.</param>
/// <param name="States">The populations, and last the rest. Exact ones have no intervals.</param>
internal sealed record PopulationChart(
    Result Result,
    IReadOnlyList<double> Times,
    string Counts,
    IReadOnlyList<Population> States
)
{
    /// <summary>With fewer times than this, each is marked on the curves.</summary>
    private const int FewTimes = 10;

    private IEnumerable<Population> Named => States.SkipLast(1);

    public void Describe(TextReport report)
    {
        report.Row(
            "populations of",
            Counts == "basins" ? "basins, each named by the local minimum that it descends to" : Counts
        );
        foreach ((int k, Population state) in Named.Index())
        {
            report.Row($"state {k + 1}", state.Name);
        }

        IEnumerable<string> numbers = Named.Select((_, k) => $"{k + 1}");
        string[] times = TimeLabels();
        report.Table([report.TimeHeading, .. numbers, "other"], Enumerable.Range(0, times.Length), t =>
            [times[t], .. States.Select(state => double.IsNaN(state.Occupancy[t]) ? "n/a" : $"{state.Occupancy[t]:F4}")]
        );
    }

    public PlotModel Draw(string title, string axis)
    {
        IEnumerable<DataPoint> OverTime(IEnumerable<double> shares) =>
            Times.Zip(shares, (time, share) => new DataPoint(time, share)).OrderBy(point => point.X);

        PlotModel model = Figure.New(
            $"{title}: {PlotLabels.Name(Result)}",
            Figure.Across(PlotLabels.Time(Result), log: Times.Count > 1 && Times.Min() > 0),
            Figure.Up(axis, 0, 1.02)
        );
        foreach ((int k, Population state) in Named.Take(Figure.MostSeries).Append(States[^1]).Index())
        {
            LineSeries line = Figure.Line(k, state.Name, OverTime(state.Occupancy));
            line.LineStyle = LineStyle.Solid;
            line.MarkerType = Times.Count < FewTimes ? MarkerType.Circle : MarkerType.None;
            if (state == States[^1])
            {
                line.Color = OxyColors.Gray;
                line.LineStyle = LineStyle.Dash;
            }

            if (state.Ci95.Count > 0)
            {
                var band = new AreaSeries { Color = OxyColors.Transparent, Fill = OxyColor.FromAColor(40, line.Color) };
                band.Points.AddRange(OverTime(state.Ci95.Select(ends => ends.Low)));
                band.Points2.AddRange(OverTime(state.Ci95.Select(ends => ends.High)));
                model.Series.Add(band);
            }

            model.Series.Add(line);
        }

        return model;
    }

    /// <summary>Times are rounded, unless two would then look alike.</summary>
    private string[] TimeLabels()
    {
        string[] rounded = [.. Times.Select(time => TextReport.Number(time))];
        return rounded.Distinct().Count() == Times.Count ? rounded : [.. Times.Select(time => $"{time}")];
    }
}
