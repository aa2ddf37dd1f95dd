using OxyPlot;
using OxyPlot.Series;

namespace FastKin.Cli;

/// <summary>Follows the first few runs, and draws their energy over time.</summary>
internal sealed class EnergyPlot(TextWriter writer) : ResultWriter
{
    private readonly List<EnergyTrack> tracks = [];

    /// <summary>Says in which unit the times are.</summary>
    private Result? firstResult;

    public static PlotModel Draw(IReadOnlyList<EnergyTrack> tracks, Result result)
    {
        PlotModel model = Figure.New(
            "Energy along a trajectory",
            Figure.Across(PlotLabels.Time(result)),
            Figure.Up("free energy (kcal/mol)")
        );
        foreach ((int k, EnergyTrack track) in tracks.Index())
        {
            DataPoint[] points = [.. track.Points];
            LineSeries line = Figure.Line(k, $"{track.Job.Name} run {track.Run + 1}".Trim(), Stairs(points));
            line.StrokeThickness = 0.8;
            line.MarkerType = points.Length == 1 ? MarkerType.Circle : MarkerType.None;
            model.Series.Add(line);
        }

        return model;
    }

    public override Action<Simulation> ObserverFor(Job job) =>
        simulation => EnergyTrack.Observe(tracks, job, simulation);

    public override void Add(Result result) => firstResult ??= result;

    public override void Finish(int records) => writer.Write(Figure.Svg(Draw(tracks, firstResult!)));

    /// <summary>A state's energy holds until the next one is entered.</summary>
    private static IEnumerable<DataPoint> Stairs(DataPoint[] points)
    {
        for (int k = 0; k < points.Length; k++)
        {
            yield return new DataPoint(points[k].X, points[Math.Max(0, k - 1)].Y);
            yield return points[k];
        }
    }
}
