namespace FastKin.Bench;

/// <summary>A sequence with a start structure.</summary>
internal sealed record Workload(string Name, string Sequence, string Start)
{
    public string Record => $"{Sequence}\n{Start}\n";

    /// <summary>The length of its trajectory in the table of step rates.</summary>
    public long Steps => Name.StartsWith("random", StringComparison.Ordinal) ? 3_000_000 : 10_000_000;

    /// <summary>Those of the table of step rates.</summary>
    public static Workload[] Main =>
        [
            Named("secis"),
            Named("leader"),
            Named("trna"),
            Random(120),
            Named("random250"),
            Named("random1000"),
            Named("random2500"),
        ];

    public Workload Open => this with { Start = new string('.', Sequence.Length) };

    public static Workload Named(string name)
    {
        IEnumerable<InputRecord> records = RecordFile.Parse(File.ReadAllText("Bench/workloads.fa"), "workloads.fa");
        Job job = records.Select(record => record.Job!).Single(job => job.Name == name);
        return new Workload(name, job.Sequence!.ToString(), job.Structures[0]);
    }

    /// <summary>A sequence of uniform composition, from the open chain.</summary>
    public static Workload Random(int length, int seed = 0)
    {
        string name = seed == 0 ? $"random{length}" : $"random{length}/{seed}";
        string sequence = new Random(length + 100_000 * seed).GetString("ACGU", length);
        return new Workload(name, sequence, new string('.', length));
    }

    /// <summary>A FASTA file of random sequences.</summary>
    public static string ThirtyMers(int count)
    {
        var random = new Random(30);
        return string.Concat(Enumerable.Range(1, count).Select(k => $">r{k}\n{random.GetString("ACGU", 30)}\n"));
    }

    public Workload Folded() => this with { Start = Experiment.Mfe(new Job(Sequence)) };
}

/// <summary>One kinetic model, in the flags of each program.</summary>
internal sealed record Model(string Name, string Fastkin, string Kinfold, string Fuzzyfold)
{
    public static Model Simple { get; } = new("ms1, Metropolis, linear multiloops", "", "--met --noShift --logML", "");

    public static Model Defaults { get; } =
        new(
            "Kinfold's defaults: ms2, Kawasaki, log multiloops",
            "--moves ms2 --rates kawasaki --multiloop log",
            "",
            "--k3ws 1e5"
        );
}
