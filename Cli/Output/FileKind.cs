using OxyPlot;

namespace FastKin.Cli;

/// <summary>A file that a command can write.</summary>
/// <param name="Option">The option that names it.</param>
/// <param name="Open">Makes the writer for the opened file, given its path too.</param>
internal sealed record FileKind(CliOption Option, Func<OutputFile, string, ResultWriter> Open)
{
    public const string PlotOption = "--plot";

    public static FileKind Table { get; } =
        new(new CliOption("--out", "FILE", "Write the values as a tab-separated table"), (file, _) =>
            new TableWriter(file.Writer)
        );

    /// <summary>Whether it has room for one record only.</summary>
    public bool TakesOneRecord { get; init; }

    /// <summary>Whether it looks at every step, so that the runs must be made in order, and from their start.</summary>
    public bool NeedsEveryStep { get; init; }

    /// <summary>A file for the result of one record.</summary>
    public static FileKind OfOne<TResult>(CliOption option, Action<TResult, TextWriter> write)
        where TResult : Result =>
        new(option, (file, _) => new SingleWriter<TResult>(result => write(result, file.Writer)))
        {
            TakesOneRecord = true,
        };

    /// <summary>The network of one record, for --network or for Graphviz.</summary>
    public static FileKind Export<TResult>(string help, Func<TResult, Network> networkOf)
        where TResult : Result
    {
        void Write(TResult result, TextWriter writer, string path)
        {
            if (path.EndsWith(".dot", StringComparison.OrdinalIgnoreCase))
            {
                NetworkFile.WriteDot(networkOf(result), result.Name, writer);
            }
            else
            {
                NetworkFile.Write(networkOf(result), writer);
            }
        }

        var option = new CliOption("--export", "FILE", help);
        return new(option, (file, path) => new SingleWriter<TResult>(result => Write(result, file.Writer, path)))
        {
            TakesOneRecord = true,
        };
    }

    /// <summary>A plot of one record.</summary>
    public static FileKind Plot<TResult>(string help, Func<TResult, PlotModel> draw)
        where TResult : Result =>
        OfOne<TResult>(PlotOptionWith(help), (result, writer) => writer.Write(Figure.Svg(draw(result))));

    /// <summary>One plot of the first so many records.</summary>
    public static FileKind Plot<TResult>(string help, int mostRecords, Func<IReadOnlyList<TResult>, PlotModel> draw)
        where TResult : Result =>
        new(PlotOptionWith(help), (file, _) => new PlotWriter<TResult>(file.Writer, mostRecords, draw));

    public static CliOption PlotOptionWith(string help) => new(PlotOption, "FILE.svg", help);
}
