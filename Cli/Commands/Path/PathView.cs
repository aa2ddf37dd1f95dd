using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FastKin.Cli;

internal sealed class PathView : CommandView<PathResult>
{
    public override Command Command => Command.Path;

    public override string Example => CommandLine.Secis;

    public override IReadOnlyList<FileKind> Files =>
        [FileKind.Table, FileKind.Plot<PathResult>("Draw the energy profile", Plot)];

    protected override void Describe(PathResult result, TextReport report, Arguments arguments)
    {
        foreach ((string structure, double energy) in result.Path)
        {
            report.Structure(structure, energy);
        }

        string proof = result.Optimal
            ? "proved the lowest"
            : $"not proved the lowest; none is below {result.SaddleLowerBound:F2}";
        report.Row("saddle", $"{result.Saddle:F2} kcal/mol, {proof}");
        report.Row("barrier", $"{result.Barrier:F2} kcal/mol");
        report.Row("steps", $"{result.Path.Count - 1}");
    }

    private static PlotModel Plot(PathResult result)
    {
        Axis across = Figure.Across("step");
        across.MinimumMajorStep = 1;
        across.MinimumMinorStep = 1;
        Axis up = Figure.Up("free energy (kcal/mol)");
        up.MinimumPadding = 0.04;
        up.MaximumPadding = 0.04;
        string title = result.Optimal ? "Lowest path" : "Lowest path found";
        PlotModel model = Figure.New($"{title}: {PlotLabels.Name(result)}", across, up);
        model.Series.Add(Figure.Line(0, null, result.Path.Select((step, k) => new DataPoint(k, step.Energy))));

        int last = result.Path.Count - 1;
        int saddle = result.Path.Index().MaxBy(step => step.Item.Energy).Index;
        (string Role, int Step)[] marks = [("start ", 0), ("saddle", saddle), ("target", last)];
        foreach ((int series, (string role, int step)) in marks.Index())
        {
            string label = Figure.Label($"{role} {result.Path[step].Structure}");
            model.Series.Add(Figure.Dots(series + 1, label, [(step, result.Path[step].Energy)], size: 5));
        }

        if (!result.Optimal)
        {
            double bound = result.SaddleLowerBound;
            LineSeries line = Figure.Line(
                0,
                "no saddle is lower",
                [new DataPoint(0, bound), new DataPoint(last, bound)]
            );
            line.Color = OxyColors.Gray;
            line.LineStyle = LineStyle.Dash;
            model.Series.Add(line);
        }

        return model;
    }
}
