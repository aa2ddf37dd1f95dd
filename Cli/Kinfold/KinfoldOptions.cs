namespace FastKin.Cli;

/// <summary>
/// Kinfold 1.4's flags, read as getopt_long reads them: --flag=value, clusters of short flags, and unambiguous
/// prefixes.
/// </summary>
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
        var words = new Queue<string>(args);
        while (words.TryDequeue(out string? word) && word != "--")
        {
            if (word is ['-', '-', ..])
            {
                ReadLongFlag(word, words);
            }
            else if (word is ['-', _, ..])
            {
                ReadShortFlags(word, words);
            }
        }
    }

    public static string Help =>
        "Usage: Kinfold [OPTION]... < INPUT\n"
        + $"Stochastic folding of one RNA strand. This is fastkin {BuildInfo.Version}, standing in for Kinfold 1.4.\n\n"
        + string.Concat(Flags.Select(HelpLine))
        + "\nThe input is the sequence, then the start structure (with --start), "
        + "then stop structures (with --stop), one to a line.\n"
        + "\nExample:\n  echo GCGCGAAAGCGC | fastkin kinfold --num 10 --time 1e4 --lmin\n";

    /// <summary>Whether a flag was given.</summary>
    public bool this[string flag] => given.ContainsKey(flag);

    public string? Text(string flag) => given.GetValueOrDefault(flag);

    public int Count(string flag, int otherwise) =>
        Text(flag) is { } text ? Numbers.Count(text, "--" + flag) : otherwise;

    public int Signed(string flag, int otherwise) =>
        Text(flag) is ['-', .. var size] ? -Numbers.Count(size, "--" + flag) : Count(flag, otherwise);

    /// <summary>
    /// A number rounded to single precision, as Kinfold keeps it. That shows in the times at which bases arrive. It is
    /// infinite if it is written so, or is too large.
    /// </summary>
    public double Single(string flag, double otherwise) =>
        Text(flag)?.ToLowerInvariant().TrimStart('+') switch
        {
            null => otherwise,
            "inf" or "infinity" => double.PositiveInfinity,
            "-inf" or "-infinity" => double.NegativeInfinity,
            _ => (float)Numbers.Real(Text(flag)!, "--" + flag),
        };

    /// <summary>The parts of a value such as A=B=C.</summary>
    public string[]? Parts(string flag) => Text(flag)?.Split('=');

    private static string HelpLine(Flag flag)
    {
        string shortForm = flag.Letter is null ? "    " : $"-{flag.Letter}, ";
        string longForm = flag.TakesValue ? $"--{flag.Name}={flag.Placeholder}" : $"--{flag.Name}";
        return $"  {shortForm}{longForm, -24}{flag.Purpose}\n";
    }

    /// <summary>
    /// Finds a flag by its name or a prefix. fastkin's own flags must be written in full, so that they make no prefix
    /// of Kinfold's ambiguous.
    /// </summary>
    private static Flag FindLong(string name)
    {
        if (Array.Find(Flags, flag => flag.Name == name) is { } exact)
        {
            return exact;
        }

        Flag[] matches = [.. Flags.Where(flag => !flag.Own && flag.Name.StartsWith(name, StringComparison.Ordinal))];
        if (matches.Length == 0)
        {
            throw new InputException($"there is no option --{name}; see --help");
        }

        if (matches.Length > 1)
        {
            string choices = string.Join(" or ", matches.Select(flag => "--" + flag.Name));
            throw new InputException($"--{name} is ambiguous; write {choices}");
        }

        return matches[0];
    }

    private static Flag FindShort(char letter) =>
        Array.Find(Flags, flag => flag.Letter == letter)
        ?? throw new InputException($"there is no option -{letter}; see --help");

    private static string TakeValue(Flag flag, Queue<string> rest) =>
        rest.TryDequeue(out string? value) ? value : throw new InputException($"--{flag.Name} needs a value");

    /// <summary>Reads --flag, --flag=value or --flag value.</summary>
    private void ReadLongFlag(string word, Queue<string> rest)
    {
        string[] parts = word[2..].Split('=', 2);
        Flag flag = FindLong(parts[0]);
        string? attached = parts.Length > 1 ? parts[1] : null;
        if (flag.TakesValue)
        {
            given[flag.Name] = attached ?? TakeValue(flag, rest);
        }
        else if (attached is null)
        {
            given[flag.Name] = "";
        }
        else
        {
            throw new InputException($"--{flag.Name} takes no value");
        }
    }

    /// <summary>Reads a cluster such as -vd1. A flag's value is the rest of the word, or else the next word.</summary>
    private void ReadShortFlags(string word, Queue<string> rest)
    {
        for (int k = 1; k < word.Length; k++)
        {
            Flag flag = FindShort(word[k]);
            if (flag.TakesValue)
            {
                string attached = word[(k + 1)..];
                given[flag.Name] = attached.Length > 0 ? attached : TakeValue(flag, rest);
                return;
            }

            given[flag.Name] = "";
        }
    }

    /// <param name="Name">Its long form.</param>
    /// <param name="Letter">Its short form, if any.</param>
    /// <param name="Placeholder">What the help calls its value, or null if it takes none.</param>
    /// <param name="Purpose">Its help.</param>
    /// <param name="Own">Whether it is fastkin's, and not Kinfold's.</param>
    private sealed record Flag(string Name, char? Letter, string? Placeholder, string Purpose, bool Own = false)
    {
        public bool TakesValue => Placeholder is not null;
    }
}
