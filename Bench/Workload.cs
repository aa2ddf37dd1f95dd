namespace FastKin.Bench;

/// <summary>A sequence with a start structure.</summary>
internal sealed record Workload(string Name, string Sequence, string Start)
{
    public string Record => $"{Sequence}\n{Start}\n";

    /// <summary>The length of its trajectory in the table of step rates.</summary>
    public long Steps => Sequence.Length < 100 ? 10_000_000 : 3_000_000;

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
