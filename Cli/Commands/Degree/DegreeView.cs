using OxyPlot;
using OxyPlot.Axes;

namespace FastKin.Cli;

internal sealed class DegreeView : CommandView<DegreeResult>
{
    private const int RowsInReport = 20;
    private const int LongestBar = 40;
    private const int BinsInPlot = 400;

    private static readonly FileKind PlotFile = FileKind.Plot<DegreeResult>(
        "Draw the histogram of the samples, for the first ten records",
        Figure.MostSeries,
        Plot
    );

    public override Command Command => Command.Degree;

    public override string Example => $"{CommandLine.Secis} --samples 1e4";

    public override IReadOnlyList<FileKind> Files => [PlotFile];

    public static PlotModel Plot(IReadOnlyList<DegreeResult> results)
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
            double samples = bars.Sum(bar => bar.Count);
            int least = bars[0].Degree;
            int spread = bars[^1].Degree - least;
            int width = spread / BinsInPlot + 1;
            double[] heights = new double[spread / width + 1];
            foreach (DegreeCount bar in bars)
            {
                heights[(bar.Degree - least) / width] += bar.Count / samples / width;
            }

            string title = $"{PlotLabels.Name(result, k)}: mean {result.Boltzmann:F2}";
            model.Series.Add(Figure.Outline(k, title, least - 0.5, width, heights));
        }

        return model;
    }

    public override void CheckFiles(Arguments arguments) =>
        Require.That(
            !arguments.Has(PlotFile.Option) || arguments.Settings.Template.Samples > 0,
            "the degree's plot is a histogram of samples; add --samples"
        );

    protected override void Describe(DegreeResult result, TextReport report, Arguments arguments)
    {
        report.Row("Boltzmann degree", TextReport.Number(result.Boltzmann));
        report.Row("uniform degree", TextReport.Number(result.Uniform));
        if (result.Histogram is { } bars)
        {
            string mean = TextReport.Number(result.SampleMean);
            string samples = TextReport.Count(bars.Sum(bar => bar.Count), "sample");
            report.Row("sampled", $"mean {mean}, sd {TextReport.Number(result.Sd)}, {samples}");
            DescribeHistogram(bars, report);
        }
    }

    private static void DescribeHistogram(IReadOnlyList<DegreeCount> bars, TextReport report)
    {
        int width = (bars[^1].Degree - bars[0].Degree) / RowsInReport + 1;
        DegreeCount[] bins =
        [
            .. bars.GroupBy(bar => bar.Degree / width * width)
                .Select(bin => new DegreeCount(bin.Key, bin.Sum(bar => bar.Count))),
        ];
        int most = bins.Max(bin => bin.Count);
        string Degrees(DegreeCount bin) => width == 1 ? $"{bin.Degree}" : $"{bin.Degree}-{bin.Degree + width - 1}";
        string Bar(DegreeCount bin) => new('#', (int)((long)LongestBar * bin.Count / most));
        report.Table(["degree", "samples", ""], bins, bin => [Degrees(bin), $"{bin.Count}", Bar(bin)]);
    }
}
