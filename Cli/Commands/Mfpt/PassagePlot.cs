using OxyPlot;
using OxyPlot.Axes;

namespace FastKin.Cli;

/// <summary>Histograms of first passage times above, and their survival curves below.</summary>
internal static class PassagePlot
{
    private const int Bins = 50;
    private const int CurvePoints = 400;

    /// <summary>
    /// The time axis ends where this share of the runs has ended, so that a long tail does not squeeze the rest.
    /// </summary>
    private const double ShareShown = 0.99;

    public static PlotModel Draw(
        IReadOnlyList<(string Name, MfptResult Result)> results,
        string title = "First passage times"
    )
    {
        Axis share = Figure.Up("share of runs per bin", 0);
        Axis surviving = Figure.Up("share not yet arrived", 0, 1.02);
        share.StartPosition = 0.53;
        surviving.EndPosition = 0.47;
        PlotModel model = Figure.New(title, Figure.Across(PlotLabels.Time(results[0].Result)), share, surviving);
        Outcome[][] sorted = [.. results.Select(entry => entry.Result.Outcomes.OrderBy(run => run.Time).ToArray())];
        double width = BinWidth(sorted);
        foreach ((int k, Outcome[] runs) in sorted.Index())
        {
            Outcome[] shown = [.. runs.TakeWhile(run => run.Time <= Bins * width)];
            model.Series.Add(
                Figure.Outline(k, results[k].Name, 0, width, Histogram(shown, runs.Length, width), share.Key)
            );
            model.Series.Add(Figure.Line(k, null, Survival(shown, runs.Length), surviving.Key));
        }

        return model;
    }

    /// <summary>No width is rounded down, which would lose the last run.</summary>
    private static double BinWidth(Outcome[][] sorted)
    {
        static double LastShown(Outcome[] runs) => runs.Length == 0 ? 0 : runs[(int)(runs.Length * ShareShown)].Time;
        double end = sorted.Max(LastShown);
        if (end == 0)
        {
            return 1;
        }

        // Whole times need bins of whole width, or the bars alternate.
        bool hasWholeTimes = sorted.Any(runs => runs.All(run => double.IsInteger(run.Time)));
        return hasWholeTimes ? Math.Ceiling(end / Bins) : Math.BitIncrement(end / Bins);
    }

    private static double[] Histogram(Outcome[] shown, int runs, double width)
    {
        double[] heights = new double[Bins];
        foreach (Outcome run in shown.Where(run => run.Stop == StopReason.Target))
        {
            int bin = Math.Clamp((int)Math.Ceiling(run.Time / width) - 1, 0, Bins - 1);
            heights[bin] += 1.0 / runs;
        }

        return heights;
    }

    /// <summary>Runs that were cut off count as surviving until then, as in Kaplan and Meier's estimate.</summary>
    private static List<DataPoint> Survival(Outcome[] shown, int runs)
    {
        var curve = new List<DataPoint> { new(0, 1) };
        int stride = runs / CurvePoints + 1;
        double surviving = 1;
        foreach ((int rank, Outcome run) in shown.Index())
        {
            if (run.Stop == StopReason.Target)
            {
                surviving *= 1 - 1.0 / (runs - rank);
            }

            if (rank % stride == 0 || rank + 1 == runs)
            {
                curve.AddRange([new(run.Time, curve[^1].Y), new(run.Time, surviving)]);
            }
        }

        return curve;
    }
}
