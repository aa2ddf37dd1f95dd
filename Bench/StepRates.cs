using FastKin.Cli;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FastKin.Bench;

/// <summary>The table and the chart of one long trajectory for each workload and model.</summary>
internal static class StepRates
{
    private static readonly string[] Columns = ["fastkin", "Kinfold", "fuzzyfold", "KFOLD"];

    public static void Measure(Report report)
    {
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
        Axis up = Figure.Across("time per step (ns)", log: true);
        up.Position = AxisPosition.Left;
        up.StringFormat = "#,0";
        PlotModel chart = Figure.New("Time per step on one core", Figure.Across("sequence length (nt)", log: true), up);
        foreach (Model model in new[] { Model.Simple, Model.Defaults })
        {
            LineSeries[] lines =
            [
                .. Columns.Select(
                    (name, k) =>
                        new LineSeries
                        {
                            Title = model == Model.Simple ? name : name + ", with shifts",
                            Color = Figure.Colour(k),
                            LineStyle = model == Model.Simple ? LineStyle.Solid : LineStyle.Dash,
                            MarkerType = MarkerType.Circle,
                            MarkerFill = Figure.Colour(k),
                        }
                ),
            ];
            report.Line($"**{model.Name}**, in ns per step");
            report.Table(
                ["workload", .. Columns, "times Kinfold", "times the best peer"],
                targets.Select(row =>
                {
                    Workload workload = row.Workload;
                    long steps = row.Workload.Steps;
                    double?[] times =
                    [
                        StepTimer.Fastkin(workload, model, steps),
                        StepTimer.Kinfold(workload, model, steps),
                        StepTimer.Fuzzyfold(workload, model, steps),
                        model == Model.Simple ? StepTimer.Kfold(workload) : null,
                    ];
                    foreach (
                        (LineSeries line, double? time) in lines.Zip(times).Where(entry => entry.Second is not null)
                    )
                    {
                        line.Points.Add(new DataPoint(workload.Sequence.Length, time!.Value));
                    }

                    string gain = Report.Against(
                        times[1] / times[0],
                        model == Model.Simple ? row.Simple : row.Defaults
                    );
                    return (string[])
                        [
                            workload.Name,
                            .. times.Select(Report.Number),
                            gain,
                            Report.Number(times[1..].Min() / times[0]),
                        ];
                })
            );
            lines.Where(line => line.Points.Count > 0).ToList().ForEach(chart.Series.Add);
        }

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
        report.Table(
            ["workload", "fastkin", "Kinfold", "times Kinfold"],
            others.Select(workload =>
            {
                // A random sequence is far slower in Kinfold than the natural ones, so its trajectory is shorter.
                long steps = 3_000_000;
                double ours = StepTimer.Fastkin(workload, Model.Simple, steps);
                double? theirs = StepTimer.Kinfold(workload, Model.Simple, steps);
                return new[]
                {
                    workload.Name,
                    Report.Number(ours),
                    Report.Number(theirs),
                    Report.Number(theirs / ours),
                };
            })
        );
    }
}
