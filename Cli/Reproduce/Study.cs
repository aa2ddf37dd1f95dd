using System.Text;
using OxyPlot;

namespace FastKin.Cli;

/// <summary>What the sections of the reproduction share: sample sizes, seeds, inputs, and the Markdown being written.</summary>
internal sealed class Study(string folder, bool full, ulong seed, int threads, CancellationToken cancellation)
{
    private readonly StringBuilder text = new();
    private readonly Dictionary<string, string> figures = [];
    private ulong seedsUsed;
    private int item;
    private double itemShare;
    private double ofItem;

    public static EnergyModel Turner1999Dangles0 { get; } = new(ParameterSet.BuiltIn("turner1999"), dangles: 0);

    /// <summary>How far the current <see cref="Each"/> has come, or 0 outside one.</summary>
    public double Fraction => (item + ofItem) * itemShare;

    public ulong Seed => seed;

    public string Text => text.ToString();

    /// <summary>A named record of examples/paper.fa.</summary>
    public static Job Rna(string name) =>
        RecordFile.Parse(Resource("paper.fa"), "paper.fa").Single(record => record.Job!.Name == name).Job!;

    public static Job Network(string name) => new(NetworkFile.Parse(Resource(name + ".network"), name)) { Name = name };

    public static string Estimate(double? mean, double? error) => $"{mean:g6} ± {error:g2}";

    /// <summary>A sample size: the quick one, or the paper's.</summary>
    public int Size(int quick, int paper) => full ? paper : quick;

    /// <summary>Runs an experiment with a seed of its own.</summary>
    public T Sample<T>(Func<Job, Control, T> experiment, Job job)
    {
        var control = new Control { Cancellation = cancellation, Progress = fraction => ofItem = fraction };
        T result = experiment(job with { Seed = seed + seedsUsed++, Threads = threads }, control);
        cancellation.ThrowIfCancellationRequested();
        return result;
    }

    /// <summary>Works through a section's long list, and keeps <see cref="Fraction"/> current.</summary>
    public TResult[] Each<TItem, TResult>(TItem[] items, Func<TItem, TResult> work)
    {
        var results = new TResult[items.Length];
        for (
            (item, ofItem, itemShare) = (0, 0, 1.0 / items.Length);
            item < items.Length;
            (ofItem, item) = (0, item + 1)
        )
        {
            results[item] = work(items[item]);
        }

        itemShare = 0;
        return results;
    }

    public void Paragraph(string markdown) => text.Append(markdown).Append("\n\n");

    public void Section(string title, string introduction)
    {
        Paragraph("## " + title);
        Paragraph(introduction);
    }

    public void Table(string[] header, IEnumerable<string[]> rows) =>
        Paragraph(
            string.Join(
                '\n',
                rows.Prepend([.. header.Select(_ => "---")])
                    .Prepend(header)
                    .Select(row => $"| {string.Join(" | ", row)} |")
            )
        );

    /// <summary>A table of results, each with the paper's value beside ours.</summary>
    public void Beside(params IEnumerable<(string Result, string Paper, string Ours, string Settings)> rows) =>
        Table(
            ["result", "paper", "fastkin", "settings"],
            rows.Select(row => new[] { row.Result, row.Paper, row.Ours, row.Settings })
        );

    public void Picture(string name, string caption, PlotModel model)
    {
        figures[name + ".svg"] = Figure.Svg(model);
        Paragraph($"![{caption}]({name}.svg)");
    }

    public void SaveFigures()
    {
        foreach ((string name, string svg) in figures)
        {
            OutputFile.Save(Path.Combine(folder, name), file => file.Writer.Write(svg));
        }
    }

    private static string Resource(string name)
    {
        using Stream stream = typeof(Study).Assembly.GetManifestResourceStream(name)!;
        return TextFile.Read(stream);
    }
}
