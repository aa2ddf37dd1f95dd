namespace FastKin.Cli;

/// <summary>What Kinfold's flags and input ask for.</summary>
internal sealed class KinfoldSetup
{
    private readonly KinfoldOptions options;
    private readonly string sequence;
    private readonly string start;
    private readonly double[] bounds;

    public KinfoldSetup(KinfoldOptions options, TextReader input)
    {
        this.options = options;
        Time = options.Single("time", 500);
        Grow = options.Single("grow", 0);
        Runs = options.Count("num", 1);
        Seed = options
            .Triple("seed")
            ?.Aggregate(0UL, (seed, part) => seed << 16 | (ushort)Numbers.Whole(part, "--seed", ulong.MaxValue))
            ?? Job.DrawSeed();
        bounds = [.. options.Triple("pbounds")?.Select(part => Numbers.Real(part, "--pbounds")) ?? [0.1, 0.1, 2]];
        if (Time < 0 || Grow < 0 || !double.IsFinite(Time + Grow) || bounds[0] > bounds[2] || bounds[1] > bounds[2])
        {
            throw new InputException(
                "--time and --grow must be from 0 to 3e38, and the first two of --pbounds at most the third"
            );
        }

        var model = new EnergyModel(
            Inputs.Parameters(options.Text("Par")),
            options.Count("dangle", 2),
            options.Single("Temp", 37),
            options["logML"] ? Multiloop.Linear : Multiloop.Log
        );
        int line = 0;
        string? Word()
        {
            // Only as many lines as the flags call for are read, since a client may keep the pipe open.
            while (input.ReadLine() is { } text)
            {
                line++;
                if (
                    text.Split((char[]?)null, 2, StringSplitOptions.RemoveEmptyEntries)
                    is [[not ('>' or '#' or ';'), ..] word, ..]
                )
                {
                    return word;
                }
            }

            return null;
        }

        try
        {
            sequence = (Word() ?? "").ToUpperInvariant();
            Job = new Job(sequence)
            {
                Model = model,
                Moves =
                    options["noLP"] ? MoveSet.NoLp
                    : options["noShift"] ? MoveSet.Ms1
                    : MoveSet.Ms2,
            };
            (string, double) Evaluated(string structure) =>
                (structure, Experiment.Eval(Job with { Structures = [structure] }).Energies[0]);
            (start, StartEnergy) = Evaluated(
                options["start"]
                    ? Word() ?? throw new InputException("--start needs a start structure")
                    : new string('.', Job.Sequence!.Length)
            );
            IEnumerable<string> stops = options["stop"]
                ? Enumerable
                    .InfiniteSequence(0, 0)
                    .Select(_ => Word())
                    .TakeWhile(word => word is not null)
                    .OfType<string>()
                : [Experiment.Mfe(Job)];
            Stops = [.. stops.Select(Evaluated).OrderBy(stop => stop.Item2)];
        }
        catch (InputException error)
        {
            throw error.At($"standard input, line {Math.Max(line, 1)}");
        }

        int initial = Math.Min(options.Count("glen", 15), start.Length);
        Job = Job with
        {
            Start = start,
            Targets = [.. Stops.Select(stop => stop.Structure)],
            Rates = options["met"] ? RateRule.Metropolis : RateRule.Kawasaki,
            Phi = options.Text("phi") is { } phi ? Numbers.Real(phi, "--phi") : 1,
            Transcribe = Grow > 0 ? Grow : null,
            InitialLength = Grow > 0 ? initial : null,
            Threads = options.Count("threads", Environment.ProcessorCount),
            Memory = options.Count("memory", Job.Memory),
            Seed = Seed,
        };
        Ceiling = (Stops.Count > 0 ? Stops[0].Energy : 0) + options.Single("cut", 20) + 1e-6;
        Verbose = options["verbose"];
        MinimaOnly = options["lmin"];
        Curvature = options["phi"] || options["pbounds"];
        Silent = options["silent"] && !Verbose;
        StopsAtTarget = !options["fpt"];
        Recurrence = options["rect"];
    }

    public Job Job { get; }

    /// <summary>The stop structures, numbered by rising energy as Kinfold does.</summary>
    public IReadOnlyList<(string Structure, double Energy)> Stops { get; }

    /// <summary>The first trajectory's 48 bits.</summary>
    public ulong Seed { get; }

    public int Runs { get; }

    public double Time { get; }

    public double Grow { get; }

    /// <summary>The highest energy that is printed.</summary>
    public double Ceiling { get; }

    public bool Silent { get; }

    public bool Verbose { get; }

    public bool MinimaOnly { get; }

    public bool Curvature { get; }

    public bool StopsAtTarget { get; }

    public bool Recurrence { get; }

    public string LogName => options.Text("log") ?? "kinout";

    private double StartEnergy { get; }

    public static IEnumerable<ushort> Parts(ulong seed) => [(ushort)(seed >> 32), (ushort)(seed >> 16), (ushort)seed];

    /// <summary>A number as printf's %g gives it.</summary>
    public static string General(double value) => value.ToString("g6");

    public string LogHeader()
    {
        static string OnOff(bool on) => on ? "on" : "off";
        DateTime now = DateTime.Now;
        return SafeLines([
            "#<",
            $"#Date: {now:ddd MMM} {now.Day, 2} {now:HH:mm:ss yyyy}",
            $"#EnergyModel: dangle={Job.Model.Dangles} Temp={Job.Model.Temperature:F1} "
                + $"logML={(options["logML"] ? "linear" : "logarithmic")} Par={options.Text("Par") ?? "None"}",
            $"#MoveSet: noShift={OnOff(options["noShift"])} noLP={OnOff(options["noLP"])}",
            $"#Simulation: num={Runs} time={Time:F2} seed={(options["seed"] ? string.Join(' ', Parts(Seed)) : "clock")} "
                + $"fpt={OnOff(StopsAtTarget)} rect={OnOff(Recurrence)} mc={Job.Rates}",
            $"#Simulation: phi={General(Job.Phi)} pbounds={string.Join(' ', bounds.Select(General))}",
            $"#Output: log={LogName} silent={OnOff(Silent)} lmin={OnOff(MinimaOnly)} cut={options.Single("cut", 20):F2}",
            $"#{sequence}",
            $"#{start} ({StartEnergy, 6:F2})",
            .. Stops.Select((stop, k) => $"#{stop.Structure} ({stop.Energy, 6:F2}) X{k + 1:00}"),
        ]);
    }

    private static string SafeLines(string[] lines) =>
        string.Concat(lines.Select(line => SafeText.Printable(line) + "\n"));
}
