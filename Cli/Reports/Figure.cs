using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace FastKin.Cli;

/// <summary>The look that all figures share, and their parts.</summary>
internal static class Figure
{
    public const int MostSeries = 10;

    private const int LongestLabel = 110;

    private static readonly OxyColor[] Palette =
    [
        OxyColor.Parse("#0072b2"),
        OxyColor.Parse("#d55e00"),
        OxyColor.Parse("#009e73"),
        OxyColor.Parse("#cc79a7"),
        OxyColor.Parse("#e69f00"),
        OxyColor.Parse("#56b4e9"),
        OxyColor.Parse("#6a3d9a"),
        OxyColor.Parse("#8c564b"),
        OxyColor.Parse("#bcbd22"),
        OxyColor.Parse("#000000"),
    ];

    public static OxyColor Colour(int series) => Palette[series % Palette.Length];

    public static PlotModel New(string title, params Axis[] axes)
    {
        var model = new PlotModel
        {
            Title = Label(title),
            TitleFontSize = 15,
            Background = OxyColors.White,
            DefaultFont = "sans-serif",
            Padding = new OxyThickness(14),
        };
        foreach (Axis axis in axes)
        {
            model.Axes.Add(axis);
        }

        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendFont = "monospace",
                LegendItemSpacing = 20,
            }
        );
        return model;
    }

    /// <summary>A horizontal axis.</summary>
    public static Axis Across(string title, bool log = false) =>
        Style(log ? new LogarithmicAxis() : new LinearAxis(), title, AxisPosition.Bottom);

    /// <summary>A vertical axis. A series can choose it by its title.</summary>
    public static Axis Up(string title, double minimum = double.NaN, double maximum = double.NaN)
    {
        Axis axis = Style(new LinearAxis { Minimum = minimum, Maximum = maximum }, title, AxisPosition.Left);
        axis.Key = title;
        return axis;
    }

    /// <summary>
    /// Users' text, cut to fit, and with nothing that OxyPlot would set as a subscript or a superscript.
    /// </summary>
    public static string Label(string text)
    {
        string fitting = text.Length > LongestLabel ? text[..(LongestLabel - 3)] + "..." : text;
        return SafeText.Printable(fitting).Replace("_{", "_ {").Replace("^{", "^ {");
    }

    public static LineSeries Line(int series, string? title, IEnumerable<DataPoint> points, string? axis = null)
    {
        var line = new LineSeries
        {
            Title = title is null ? null : Label(title),
            Color = Colour(series),
            StrokeThickness = 1.5,
            YAxisKey = axis,
        };
        line.Points.AddRange(points);
        return line;
    }

    public static ScatterSeries Dots(
        int series,
        string? title,
        IEnumerable<(double X, double Y)> points,
        double size = 3
    )
    {
        var dots = new ScatterSeries
        {
            Title = title,
            MarkerType = MarkerType.Circle,
            MarkerSize = size,
            MarkerFill = OxyColor.FromAColor(170, Colour(series)),
        };
        dots.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y)));
        return dots;
    }

    /// <summary>
    /// The outline of a histogram with equal bins, the first of which starts at <paramref name="from"/>.
    /// </summary>
    public static LineSeries Outline(
        int series,
        string title,
        double from,
        double width,
        double[] heights,
        string? axis = null
    )
    {
        var corners = new List<DataPoint>();
        for (int k = 0; k <= heights.Length; k++)
        {
            double edge = from + k * width;
            double heightBefore = k == 0 ? 0 : heights[k - 1];
            double heightAfter = k == heights.Length ? 0 : heights[k];
            corners.Add(new DataPoint(edge, heightBefore));
            corners.Add(new DataPoint(edge, heightAfter));
        }

        LineSeries line = Line(series, title, corners, axis);

        // Otherwise OxyPlot would drop a short vertical segment, and slant the bar's top.
        line.MinimumSegmentLength = 0;
        return line;
    }

    public static string Svg(PlotModel model) =>
        new SvgExporter
        {
            Width = 860,
            Height = 560,
            IsDocument = false,
            UseVerticalTextAlignmentWorkaround = true,
            TextMeasurer = new Measurer(),
        }.ExportToString(model) + "\n";

    private static Axis Style(Axis axis, string title, AxisPosition position)
    {
        axis.Title = title;
        axis.Position = position;
        axis.AxisTitleDistance = 14;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.Parse("#eeeeee");
        axis.IntervalLength = position == AxisPosition.Bottom ? 90 : 45;
        return axis;
    }

    /// <summary>The viewer picks the font, so text is given the room that a monospaced one needs.</summary>
    private sealed class Measurer() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(0.62 * fontSize * (text?.Length ?? 0), 1.25 * fontSize);
    }
}
