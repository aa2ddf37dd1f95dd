namespace FastKin.Cli;

/// <summary>Kinfold 1.4's flags, read as getopt_long reads them: --flag=value, clusters of short flags, and unambiguous prefixes.</summary>
internal sealed class KinfoldOptions
{
    private static readonly Flag[] Flags =
    [
        new("help", 'h', null, "print this help"),
        new("full-help", null, null, "the same"),
        new("version", 'V', null, "print the version of Kinfold that this stands in for"),
        new("dangle", 'd', "0|1|2", "rule for dangling ends (default 2)"),
        new("Temp", 'T', "FLOAT", "temperature in degrees Celsius (default 37)"),
        new("Par", 'P', "FILE", "energy parameter file"),
        new("logML", null, null, "switch logarithmic multiloop energies OFF"),
        new("noShift", null, null, "no shift moves"),
        new("noLP", null, null, "no structures with lonely pairs"),
        new("seed", null, "A=B=C", "three integers, each taken modulo 65536 (default: drawn)"),
        new("time", null, "FLOAT", "longest time of a trajectory (default 500)"),
        new("num", null, "INT", "number of trajectories (default 1)"),
        new("start", null, null, "read the start structure from the input's second line (default: the open chain)"),
        new("stop", null, null, "read stop structures from the remaining lines (default: the MFE structure)"),
        new("met", null, null, "Metropolis rates (default: Kawasaki)"),
        new("fpt", null, null, "switch stopping at a stop structure OFF"),
        new("rect", null, null, "recurrence time: do not stop in the start structure the first time"),
        new("grow", null, "FLOAT", "add a base at this interval (default 0: off)"),
        new("glen", null, "INT", "initial length of a growing chain (default 15)"),
        new("phi", null, "FLOAT", "scale energy changes in the rates, and print curvature statistics"),
        new("pbounds", null, "MIN=STEP=MAX", "print curvature statistics; the bounds are only logged"),
        new("log", null, "NAME", "append the log to NAME.log (default kinout)"),
        new("silent", 'q', null, "print nothing"),
        new("verbose", 'v', null, "also print the degree, the kind of move and the local-minimum mark"),
        new("lmin", null, null, "print only local minima"),
        new("cut", null, "FLOAT", "print only structures within this energy of the lowest stop structure (default 20)"),
        new("threads", null, "INT", "fastkin's own: threads (default: all cores)", Own: true),
        new("memory", null, "MB", "fastkin's own: budget of the caches (default 512)", Own: true),
    ];

    private readonly Dictionary<string, string> given = [];

    public KinfoldOptions(string[] args)
    {
        for (int at = 0; at < args.Length && args[at] != "--"; at++)
        {
            string word = args[at];
            string Next(Flag flag) =>
                ++at < args.Length ? args[at] : throw new InputException($"--{flag.Name} needs a value");
            if (word is ['-', '-', ..])
            {
                string[] parts = word[2..].Split('=', 2);
                Flag flag = Long(parts[0]);
                given[flag.Name] = flag.Value is not null
                    ? parts.Length > 1
                        ? parts[1]
                        : Next(flag)
                    : parts.Length == 1
                        ? ""
                        : throw new InputException($"--{flag.Name} takes no value");
            }
            else if (word is ['-', _, ..])
            {
                for (int k = 1; k < word.Length; k++)
                {
                    Flag flag = Array.Find(Flags, flag => flag.Letter == word[k])
                        ?? throw new InputException($"there is no option -{word[k]}; see --help");
                    given[flag.Name] =
                        flag.Value is null ? ""
                        : k + 1 < word.Length ? word[(k + 1)..]
                        : Next(flag);
                    k = flag.Value is null ? k : word.Length;
                }
            }
        }
    }

    public static string Help =>
        "Usage: Kinfold [OPTION]... < INPUT\n"
        + $"Stochastic folding of one RNA strand. This is fastkin {BuildInfo.Version}, standing in for Kinfold 1.4.\n\n"
        + string.Concat(
            Flags.Select(flag =>
                $"  {(flag.Letter is null ? "    " : $"-{flag.Letter}, ")}"
                + $"{$"--{flag.Name}{(flag.Value is null ? "" : "=" + flag.Value)}", -24}{flag.Purpose}\n"
            )
        )
        + "\nThe input is the sequence, then the start structure (with --start), then stop structures (with --stop), one to a line.\n"
        + "\nExample:\n  echo GCGCGAAAGCGC | fastkin kinfold --num 10 --time 1e4 --lmin\n";

    public bool this[string flag] => given.ContainsKey(flag);

    public string? Text(string flag) => given.GetValueOrDefault(flag);

    public int Count(string flag, int otherwise) =>
        Text(flag) is { } text ? Numbers.Count(text, "--" + flag) : otherwise;

    /// <summary>Kinfold keeps these in single precision, which shows in the times at which bases arrive.</summary>
    public double Single(string flag, double otherwise) =>
        Text(flag) is { } text ? (float)Numbers.Real(text, "--" + flag) : otherwise;

    public string[]? Triple(string flag) =>
        Text(flag) is { } text ? Numbers.Fields(text, '=', 3, "--" + flag, "A=B=C") : null;

    /// <summary>fastkin's own flags have no short forms, so that they make none of Kinfold's ambiguous.</summary>
    private static Flag Long(string name)
    {
        Flag[] matches = [.. Flags.Where(flag => !flag.Own && flag.Name.StartsWith(name, StringComparison.Ordinal))];
        return Array.Find(Flags, flag => flag.Name == name)
            ?? matches switch
            {
                [var only] => only,
                [] => throw new InputException($"there is no option --{name}; see --help"),
                _ => throw new InputException(
                    $"--{name} is ambiguous; write {string.Join(" or ", matches.Select(flag => "--" + flag.Name))}"
                ),
            };
    }

    private sealed record Flag(string Name, char? Letter, string? Value, string Purpose, bool Own = false);
}
