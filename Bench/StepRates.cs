using FastKin.Cli;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FastKin.Bench;

/// <summary>The table and the chart of one long trajectory for each workload and model.</summary>
internal static class StepRates
{
    private static readonly string[] ProgramNames = ["fastkin", "Kinfold", "fuzzyfold", "KFOLD"];

    public static void Measure(Report report)
    {
        // How many times faster than Kinfold each workload should be, in each model.
        (Workload Workload, double Simple, double Defaults)[] targets =
        [
            (Workload.Named("secis"), 10, 10),
            (Workload.Named("leader"), 12, 25),
            (Workload.Named("trna"), 12, 25),
            (Workload.Random(120), 10, 10),
            (Workload.Named("random250"), 200, 900),
            (Workload.Named("random1000"), 350, 6000),
            (Workload.Named("random2500"), 600, 33_000),
        ];
        PlotModel chart = NewChart();
        MeasureModel(report, chart, Model.Simple, targets.Select(row => (row.Workload, row.Simple)));
        MeasureModel(report, chart, Model.Defaults, targets.Select(row => (row.Workload, row.Defaults)));
        report.Save("speed.svg", Figure.Svg(chart), inDocs: true);

        report.Line("**Other sequences**, ms1 and Metropolis, in ns per step");
        Workload[] others =
        [
            Workload.Random(32, 1),
            Workload.Random(56, 1),
            Workload.Random(76, 1),
            Workload.Random(250, 1).Folded(),
            Workload.Random(1000, 1).Folded(),
        ];
        report.Table(["workload", "fastkin", "Kinfold", "times Kinfold"], others.Select(OtherRow));
    }

    /// <summary>Prints one model's table, and adds a line to the chart for each program that has times.</summary>
    private static void MeasureModel(
        Report report,
        PlotModel chart,
        Model model,
        IEnumerable<(Workload Workload, double Target)> targets
    )
    {
        LineSeries[] lines = [.. Enumerable.Range(0, ProgramNames.Length).Select(program => NewLine(program, model))];
        report.Line($"**{model.Name}**, in ns per step");
        report.Table(
            ["workload", .. ProgramNames, "times Kinfold", "times the best peer"],
            targets.Select(row => MeasureRow(row.Workload, model, row.Target, lines))
        );
        foreach (LineSeries line in lines.Where(line => line.Points.Count > 0))
        {
            chart.Series.Add(line);
        }
    }

    /// <summary>Times each program on one workload, and adds a point to its line.</summary>
    private static string[] MeasureRow(Workload workload, Model model, double target, LineSeries[] lines)
    {
        double ours = StepTimer.Fastkin(workload, model, workload.Steps);
        double? kinfold = StepTimer.Kinfold(workload, model, workload.Steps);
        double? fuzzyfold = StepTimer.Fuzzyfold(workload, model, workload.Steps);
        double? kfold = model == Model.Simple ? StepTimer.Kfold(workload) : null;
        double?[] peers = [kinfold, fuzzyfold, kfold];
        double?[] times = [ours, .. peers];
        foreach ((LineSeries line, double? time) in lines.Zip(times))
        {
            if (time is not null)
            {
                line.Points.Add(new DataPoint(workload.Sequence.Length, time.Value));
            }
        }

        string overKinfold = Report.Against(kinfold / ours, target);
        string overBest = Report.Number(peers.Min() / ours);
        return [workload.Name, .. times.Select(Report.Number), overKinfold, overBest];
    }

    private static string[] OtherRow(Workload workload)
    {
        // A random sequence is far slower in Kinfold than the natural ones, so its trajectory is shorter.
        const long Steps = 3_000_000;
        double ours = StepTimer.Fastkin(workload, Model.Simple, Steps);
        double? kinfold = StepTimer.Kinfold(workload, Model.Simple, Steps);
        return [workload.Name, Report.Number(ours), Report.Number(kinfold), Report.Number(kinfold / ours)];
    }

    private static PlotModel NewChart()
    {
        Axis up = Figure.Across("time per step (ns)", log: true);
        up.Position = AxisPosition.Left;
        up.StringFormat = "#,0";
        return Figure.New("Time per step on one core", Figure.Across("sequence length (nt)", log: true), up);
    }

    private static LineSeries NewLine(int program, Model model) =>
        new()
        {
            Title = model == Model.Simple ? ProgramNames[program] : ProgramNames[program] + ", with shifts",
            Color = Figure.Colour(program),
            LineStyle = model == Model.Simple ? LineStyle.Solid : LineStyle.Dash,
            MarkerType = MarkerType.Circle,
            MarkerFill = Figure.Colour(program),
        };
}
