using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FastKin.Cli;

/// <summary>The figure for each kind of result.</summary>
internal static class Plots
{
    private const int Bins = 50;
    private const int CurvePoints = 400;
    private const int MostDots = 1000;

    public static PlotModel Of(IReadOnlyList<Result> results) =>
        results[0] switch
        {
            MfptResult first => Passages(
                [.. results.Cast<MfptResult>().Select((result, k) => (Name(result, k), result))],
                first.Settings["recurrence"] is true ? "Recurrence times" : "First passage times"
            ),
            DegreeResult => Degrees([.. results.Cast<DegreeResult>()]),
            CompareResult single when results.Count == 1 => Clocks(single),
            CompareResult => Ratios(("records", [.. results.Cast<CompareResult>()])),
            OccupancyResult occupancy => Populations(occupancy),
            _ => NetworkPlot.Of((ExactResult)results[0]),
        };

    /// <summary>Histograms above, survival curves below. Runs that were cut off count as surviving until then (Kaplan and Meier).</summary>
    public static PlotModel Passages(
        IReadOnlyList<(string Name, MfptResult Result)> results,
        string title = "First passage times"
    )
    {
        Axis share = Figure.Up("share of runs per bin", 0);
        Axis surviving = Figure.Up("share not yet arrived", 0, 1.02);
        share.StartPosition = 0.53;
        surviving.EndPosition = 0.47;
        PlotModel model = Figure.New(title, Figure.Across(TimeAxis(results[0].Result)), share, surviving);
        Outcome[][] sorted = [.. results.Select(entry => entry.Result.Outcomes.OrderBy(run => run.Time).ToArray())];
        double end = sorted
            .Where(runs => runs.Length > 0)
            .Select(runs => runs[(int)(runs.Length * 0.99)].Time)
            .DefaultIfEmpty()
            .Max();

        // Whole times need bins of whole width, or the bars alternate. No width is rounded down, which would lose the last run.
        double width =
            end == 0 ? 1
            : sorted.Any(runs => runs.All(run => double.IsInteger(run.Time))) ? Math.Ceiling(end / Bins)
            : Math.BitIncrement(end / Bins);
        foreach ((int k, Outcome[] runs) in sorted.Index())
        {
            double[] heights = new double[Bins];
            var curve = new List<DataPoint> { new(0, 1) };
            double left = 1;
            foreach ((int rank, Outcome run) in runs.Index().TakeWhile(entry => entry.Item.Time <= Bins * width))
            {
                bool arrived = run.Stop == StopReason.Target;
                heights[Math.Clamp((int)Math.Ceiling(run.Time / width) - 1, 0, Bins - 1)] += arrived
                    ? 1.0 / runs.Length
                    : 0;
                left *= arrived ? 1 - 1.0 / (runs.Length - rank) : 1;
                if (rank % (runs.Length / CurvePoints + 1) == 0 || rank + 1 == runs.Length)
                {
                    curve.AddRange([new(run.Time, curve[^1].Y), new(run.Time, left)]);
                }
            }

            model.Series.Add(Figure.Outline(k, results[k].Name, 0, width, heights, share.Key));
            model.Series.Add(Figure.Line(k, null, curve, surviving.Key));
        }

        return model;
    }

    public static PlotModel Degrees(IReadOnlyList<DegreeResult> results)
    {
        Axis across = Figure.Across("degree N(x) (neighbours)");
        across.MinimumMajorStep = 1;
        across.MinimumMinorStep = 1;
        PlotModel model = Figure.New("Degrees in the Boltzmann ensemble", across, Figure.Up("share of samples", 0));
        foreach ((int k, DegreeResult result) in results.Index())
        {
            IReadOnlyList<DegreeCount> bars = result.Histogram
                ?? throw new InputException(
                    "there are no samples to plot; they need dangles 0 or 2, and linear multiloops"
                );
            double total = bars.Sum(bar => bar.Count);
            int width = (bars[^1].Degree - bars[0].Degree) / CurvePoints + 1;
            double[] heights = new double[(bars[^1].Degree - bars[0].Degree) / width + 1];
            bars.ToList().ForEach(bar => heights[(bar.Degree - bars[0].Degree) / width] += bar.Count / total / width);
            model.Series.Add(
                Figure.Outline(
                    k,
                    $"{Name(result, k)}: mean {result.Boltzmann:F2}",
                    bars[0].Degree - 0.5,
                    width,
                    heights
                )
            );
        }

        return model;
    }

    public static PlotModel Ratios(params (string Name, IReadOnlyList<CompareResult> Results)[] groups)
    {
        PlotModel model = Figure.New(
            "The ratio of times against the expected degree",
            Figure.Across("expected degree <N> (neighbours)"),
            Figure.Up("Monte Carlo time / Gillespie time")
        );
        (double X, double Y)[][] points =
        [
            .. groups.Select(group =>
                group
                    .Results.Where(result => result is { Degree: not null, Ratio: not null })
                    .Select(result => (result.Degree!.Value, result.Ratio!.Value))
                    .ToArray()
            ),
        ];
        int lacking = groups.Sum(group => group.Results.Count) - points.Sum(group => group.Length);
        model.Subtitle = lacking == 0 ? null : $"records left out, for lack of <N> or a ratio: {lacking}";
        double[] degrees = [.. points.SelectMany(group => group).Select(point => point.X).DefaultIfEmpty()];
        model.Series.Add(
            Figure.Line(
                9,
                "ratio = <N>",
                new[] { 0.95 * degrees.Min(), 1.05 * degrees.Max() }.Select(x => new DataPoint(x, x))
            )
        );
        groups
            .Index()
            .ToList()
            .ForEach(group => model.Series.Add(Figure.Dots(group.Index, group.Item.Name, points[group.Index], 4)));
        return model;
    }

    public static PlotModel Clocks(CompareResult result)
    {
        PlotModel model = Figure.New(
            $"Both clocks, run by run: {Name(result, 0)}",
            Figure.Across("Gillespie " + TimeAxis(result)),
            Figure.Up("Monte Carlo " + TimeAxis(result))
        );
        Outcome[] runs =
        [
            .. result.Outcomes.Where(run => result.Targets.Count == 0 || run.Stop == StopReason.Target).Take(MostDots),
        ];
        model.Subtitle =
            runs.Length == result.Runs ? null
            : runs.Length == MostDots ? $"the first {MostDots} of {result.Runs} runs"
            : $"the {runs.Length} of {result.Runs} runs that reached a target";
        model.Series.Add(Figure.Dots(0, "runs", runs.Select(run => (run.GillespieTime, run.Time))));
        if (result.Degree is { } degree)
        {
            double end = 1.05 * runs.Select(run => run.GillespieTime).DefaultIfEmpty().Max();
            model.Series.Add(Figure.Line(1, "<N> x Gillespie time", [new(0, 0), new(end, degree * end)]));
        }

        return model;
    }

    public static PlotModel Energy(IReadOnlyList<EnergyTrack> tracks, Result result)
    {
        PlotModel model = Figure.New(
            "Energy along a trajectory",
            Figure.Across(TimeAxis(result)),
            Figure.Up("free energy (kcal/mol)")
        );
        foreach ((int k, EnergyTrack track) in tracks.Index())
        {
            // A state's energy holds until the next one is entered.
            DataPoint[] points = [.. track.Points];
            IEnumerable<DataPoint> stairs = points.SelectMany(
                (point, at) => new[] { new DataPoint(point.X, points[Math.Max(0, at - 1)].Y), point }
            );
            LineSeries line = Figure.Line(k, $"{track.Job.Name} run {track.Run + 1}".Trim(), stairs);
            line.StrokeThickness = 0.8;
            line.MarkerType = points.Length == 1 ? MarkerType.Circle : MarkerType.None;
            model.Series.Add(line);
        }

        return model;
    }

    private static PlotModel Populations(OccupancyResult result)
    {
        PlotModel model = Figure.New(
            $"Populations, with 95% intervals: {Name(result, 0)}",
            Figure.Across(TimeAxis(result), log: result.Times.Count > 1 && result.Times[0] > 0),
            Figure.Up("occupancy (share of runs)", 0, 1.02)
        );
        foreach ((int k, Population state) in result.States.Take(Figure.MostSeries).Append(result.Other).Index())
        {
            LineSeries line = Figure.Line(
                k,
                state.Name,
                result.Times.Select((time, t) => new DataPoint(time, state.Occupancy[t]))
            );
            (line.Color, line.LineStyle) =
                state == result.Other ? (OxyColors.Gray, LineStyle.Dash) : (line.Color, LineStyle.Solid);
            line.MarkerType = result.Times.Count < 10 ? MarkerType.Circle : MarkerType.None;
            var band = new AreaSeries { Color = OxyColors.Transparent, Fill = OxyColor.FromAColor(40, line.Color) };
            band.Points.AddRange(result.Times.Select((time, t) => new DataPoint(time, state.Ci95[t].Low)));
            band.Points2.AddRange(result.Times.Select((time, t) => new DataPoint(time, state.Ci95[t].High)));
            model.Series.Add(band);
            model.Series.Add(line);
        }

        return model;
    }

    private static string Name(Result result, int index) => result.Name ?? result.Sequence ?? $"record {index + 1}";

    private static string TimeAxis(Result result) => TextReport.InSeconds(result) ? "time (s)" : "time (units of 1/k0)";
}
