using System.CommandLine;

namespace FastKin.Cli;

/// <summary>Everywhere that a command's results go: the report, and the files that its options name.</summary>
internal sealed class ResultOutputs : IDisposable
{
    private readonly Arguments arguments;
    private readonly int records;
    private readonly Dictionary<Option<string>, OutputFile> files = [];
    private readonly TraceWriter? trace;
    private readonly List<Result> plotted = [];
    private readonly List<EnergyTrack> tracks = [];
    private readonly bool tracksEnergy;

    /// <summary>Standard output, or standard error when a file takes that over.</summary>
    private Stream report;

    private bool started;

    public ResultOutputs(Command command, Arguments arguments, int records)
    {
        this.arguments = arguments;
        this.records = records;
        Option<string>[] wanted =
        [
            .. new[] { Options.Trace, Options.Out, Options.Drf, Options.Export, Options.Plot }.Where(option =>
                arguments[option] is not null
            ),
        ];
        tracksEnergy = command == Command.Run && wanted.Contains(Options.Plot);
        Check(command, wanted);
        try
        {
            Array.ForEach(wanted, option => files[option] = new OutputFile(arguments[option]!));
        }
        catch
        {
            Dispose();
            throw;
        }

        trace = files.TryGetValue(Options.Trace, out OutputFile? file) ? new TraceWriter(file.Stream) : null;
        report = wanted.Any(option => OutputFile.IsStandardOutput(arguments[option]))
            ? Console.OpenStandardError()
            : Terminal.Output;
    }

    /// <summary>Whether every step is looked at, so that runs must be made in order.</summary>
    public bool Observes => trace is not null || tracksEnergy;

    public bool TracesToTerminal => OutputFile.IsStandardOutput(arguments[Options.Trace]);

    public Action<Simulation>? ObserverFor(Job job) =>
        trace?.For(job)
        + (tracksEnergy ? simulation => EnergyTrack.Observe(tracks, job, simulation) : default(Action<Simulation>));

    /// <param name="result">The result.</param>
    /// <param name="index">Its record's number among those computed.</param>
    /// <param name="place">What its warnings are prefixed with, if there are several records.</param>
    public void Add(Result result, int index, string? place)
    {
        try
        {
            Report(result, index);
        }
        catch (IOException error) when (ExitStatus.IsBrokenPipe(error) && files.Count > 0)
        {
            // The report's reader has left, and the files are still wanted.
            report = Stream.Null;
        }

        foreach (string warning in result.Warnings)
        {
            Terminal.Warn(place is null ? warning : $"{place}: {warning}");
        }

        WriteFiles(result);
        started = true;
    }

    /// <param name="whole">Whether every record has its result. If not, no earlier file is replaced.</param>
    public void Commit(bool whole)
    {
        if (files.TryGetValue(Options.Plot, out OutputFile? file))
        {
            file.Writer.Write(Figure.Svg(tracksEnergy ? Plots.Energy(tracks, plotted[0]) : Plots.Of(plotted)));
            if (!tracksEnergy && plotted.Count == Figure.MostSeries && records > plotted.Count)
            {
                Terminal.Warn(
                    $"the plot shows {plotted.Count} of the {records} records; for the others, split the input"
                );
            }
        }

        foreach (OutputFile output in files.Values)
        {
            if (whole || !output.ReplacesEarlierFile)
            {
                output.Commit();
            }
            else
            {
                output.KeepPartial();
            }
        }
    }

    public void KeepPartial() => files.Values.ToList().ForEach(file => file.KeepPartial());

    public void Dispose() => files.Values.ToList().ForEach(file => file.Dispose());

    private void Check(Command command, Option<string>[] wanted)
    {
        bool single =
            wanted.Contains(Options.Drf)
            || wanted.Contains(Options.Export)
            || (wanted.Contains(Options.Plot) && command is Command.Exact or Command.Occupancy);
        bool merging = arguments[Options.Shards].Length > 0;
        string[] inputs =
        [
            .. arguments[Options.Input],
            .. arguments[Options.Shards],
            .. new[] { Options.Params, Options.Network, Options.States }
                .Select(option => arguments[option])
                .OfType<string>(),
        ];
        string[] outputs =
        [
            .. wanted
                .Append(Options.Checkpoint)
                .Select(option => arguments[option])
                .OfType<string>()
                .Where(path => path.Length > 0),
        ];
        HashSet<string> taken = [.. inputs.Where(File.Exists).Select(OutputFile.Resolve)];
        string? problem =
            single && records > 1
                ? $"--drf, --export and this command's --plot take one record, and there are {records}; run them one at a time"
            : Path.GetExtension(arguments[Options.Plot])?.ToLowerInvariant() is ".png" or ".pdf" or ".jpg" or ".eps"
                ? "--plot writes SVG; give a name that ends in .svg"
            : command == Command.Degree && wanted.Contains(Options.Plot) && arguments[Options.Samples] is null
                ? "the degree's plot is a histogram of samples; add --samples"
            : (wanted.Contains(Options.Trace) || tracksEnergy) && (merging || arguments[Options.Checkpoint] is not null)
                ? "a trace or an energy plot needs every step, and checkpoints and shards keep only the last; run it unbroken"
            : wanted.Contains(Options.Drf) && command != Command.Occupancy ? "--drf needs the result of occupancy"
            : outputs.FirstOrDefault(path => path != "/dev/null" && !taken.Add(OutputFile.Resolve(path))) is { } twice
                ? $"{twice} is named twice, as an output and as an input or another output; choose another path"
            : null;
        if (problem is not null)
        {
            throw new InputException(problem);
        }
    }

    private void Report(Result result, int index)
    {
        if (arguments[Options.Json] || arguments[Options.Shard] is not null)
        {
            ResultJson.Write(result, report, index, records);
        }
        else
        {
            string text = TextReport.Of(result, arguments[Options.Loops], arguments.Count(Options.Top));
            report.Write(Terminal.Utf8.GetBytes((started ? "\n" : "") + text));
        }

        report.Flush();
    }

    private void WriteFiles(Result result)
    {
        if (files.GetValueOrDefault(Options.Out)?.Writer is { } table)
        {
            Tables.Write((SampledResult)result, table, header: !started);
        }

        if (files.GetValueOrDefault(Options.Drf)?.Writer is { } drf)
        {
            Tables.WriteDrf((OccupancyResult)result, drf);
        }

        if (files.GetValueOrDefault(Options.Export)?.Writer is { } export)
        {
            Network network = ((ExactResult)result).Network;
            if (arguments[Options.Export]!.EndsWith(".dot", StringComparison.OrdinalIgnoreCase))
            {
                NetworkFile.WriteDot(network, result.Name, export);
            }
            else
            {
                NetworkFile.Write(network, export);
            }
        }

        if (files.ContainsKey(Options.Plot) && (plotted.Count < Figure.MostSeries || result is CompareResult))
        {
            plotted.Add(result);
        }
    }
}
