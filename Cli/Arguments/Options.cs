using System.CommandLine;

namespace FastKin.Cli;

/// <summary>Every option, once. Values are taken as text, and <see cref="Arguments"/> reads them.</summary>
internal static class Options
{
    public static readonly Argument<string[]> Input = new("input")
    {
        Description = "A file, a sequence, or - for standard input (the default). Structures may follow a sequence",
        Arity = ArgumentArity.ZeroOrMore,
    };

    public static readonly Argument<string[]> Shards = new("files")
    {
        Description = "The --json output of every shard",
        Arity = ArgumentArity.OneOrMore,
    };

    public static readonly Option<bool> Json = Flag("--json", "Print one JSON object per record");
    public static readonly Option<bool> Loops = Flag("--loops", "List the energy of each loop");
    public static readonly Option<bool> Hastings = Flag(
        "--hastings",
        "Correct the Monte Carlo chain so that its equilibrium is Boltzmann; not in compare"
    );
    public static readonly Option<bool> Recurrence = Flag(
        "--recurrence",
        "Time the return to the target instead of the passage to it"
    );
    public static readonly Option<bool> Unsynchronized = Flag(
        "--unsynchronized",
        "Give each side its own random numbers"
    );
    public static readonly Option<bool> Full = Flag("--full", "Use the paper's sample sizes");

    public static readonly Option<string> Params = Value(
        "--params",
        "SET|FILE",
        $"{string.Join(", ", ParameterSet.Names)}, or a .par file [default: turner2004]"
    );
    public static readonly Option<string> Dangles = Value("--dangles", "0|1|2", "Rule for dangling ends [default: 2]");
    public static readonly Option<string> Temperature = Value("--temperature", "C", "In degrees Celsius [default: 37]");
    public static readonly Option<string> Multiloop = Value(
        "--multiloop",
        "linear|log",
        "Multiloop energies [default: linear]"
    );
    public static readonly Option<string> Moves = Value(
        "--moves",
        "ms1|ms2|nolp",
        "Move set: single pairs, also shifts, or no lonely pairs [default: ms1]"
    );
    public static readonly Option<string> Rates = Value(
        "--rates",
        "RULE",
        "metropolis or kawasaki [default: metropolis]"
    );
    public static readonly Option<string> Algorithm = Value(
        "--algorithm",
        "NAME",
        "gillespie, mc-time, mc-geometric or mc-exponential [default: gillespie; for compare's Monte Carlo side, mc-exponential]"
    );
    public static readonly Option<string> K0 = Value(
        "--k0",
        "RATE",
        "Rate per second of one time unit, to read and print seconds [default: 1]"
    );
    public static readonly Option<string> Start = Value(
        "--start",
        "STRUCTURE",
        "The start [default: the record's first structure, or the open chain]"
    );
    public static readonly Option<string> Network = Value(
        "--network",
        "FILE",
        "Walk on the states and edges of a file instead of an RNA"
    );
    public static readonly Option<string> Steps = Value("--steps", "N", "Changes of state in each run, at most");
    public static readonly Option<string> Time = Value("--time", "T", "Time of each run, at most");
    public static readonly Option<string> Times = Value("--times", "T,T,...", "Times at which to give the occupancy");
    public static readonly Option<string> Runs = Value(
        "--runs",
        "N",
        "Trajectories [default: 1 over a given length, else 1000]"
    );
    public static readonly Option<string> Samples = Value(
        "--samples",
        "N",
        "Draw structures from the Boltzmann distribution"
    );
    public static readonly Option<string> Seed = Value("--seed", "N", "[default: drawn, and reported]");
    public static readonly Option<string> Threads = Value(
        "--threads",
        "N",
        "[default: all cores that this process may use]"
    );
    public static readonly Option<string> Memory = Value(
        "--memory",
        "MB",
        "Budget of all caches together [default: 512]"
    );
    public static readonly Option<string> Transcribe = Value(
        "--transcribe",
        "T",
        "Fold during transcription, with this time per added nucleotide"
    );
    public static readonly Option<string> InitialLength = Value(
        "--initial-length",
        "N",
        "The chain's length when transcription begins [default: 1]"
    );
    public static readonly Option<string> States = Value(
        "--states",
        "FILE",
        "Named sets of structures to follow [default: the most visited local minima]"
    );
    public static readonly Option<string> Top = Value(
        "--top",
        "N",
        "How many states to report [default: 10; in the JSON of exact, 1000]"
    );
    public static readonly Option<string> Shard = Value(
        "--shard",
        "K/N",
        "Do part K of N of the runs, for merge. Needs --seed, and implies --json"
    );
    public static readonly Option<string> Checkpoint = Value(
        "--checkpoint",
        "FILE",
        "Save progress here every few seconds, and resume from it"
    );
    public static readonly Option<string> Trace = Value(
        "--trace",
        "FILE",
        "Write every state as a table; - is standard output"
    );
    public static readonly Option<string> Out = Value("--out", "FILE", "Write the values as a tab-separated table");
    public static readonly Option<string> Folder = Value(
        "--out",
        "FOLDER",
        "Where to write the report and its figures [default: reproduction]"
    );
    public static readonly Option<string> Drf = Value("--drf", "FILE", "Write the populations for DrForna");
    public static readonly Option<string> Export = Value(
        "--export",
        "FILE",
        "Write the network, for --network; or for Graphviz if FILE ends in .dot"
    );
    public static readonly Option<string> Plot = Value("--plot", "FILE.svg", "Draw the result");
    public static readonly Option<string> ViennaParams = Value(
        "--vienna-params",
        "SET|FILE",
        "Give ViennaRNA other parameters than fastkin"
    );

    public static readonly Option<string[]> Structure = Many(
        "--structure",
        "STRUCTURE",
        "A structure to evaluate; may be repeated"
    );
    public static readonly Option<string[]> Target = Many(
        "--target",
        "STRUCTURE",
        "A target; may be repeated [default: the record's other structures, or the MFE structure]"
    );
    public static readonly Option<string[]> Pause = Many(
        "--pause",
        "LENGTH:T",
        "Transcription waits at this chain length for this time; may be repeated"
    );

    private static Option<bool> Flag(string name, string help) =>
        new(name) { Description = help, Arity = ArgumentArity.Zero };

    private static Option<string> Value(string name, string value, string help) =>
        new(name) { Description = help, HelpName = value };

    private static Option<string[]> Many(string name, string value, string help) =>
        new(name) { Description = help, HelpName = value };
}
