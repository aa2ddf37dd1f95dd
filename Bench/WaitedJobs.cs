namespace FastKin.Bench;

/// <summary>Whole jobs in wall time on one core, start-up included.</summary>
internal static class WaitedJobs
{
    /// <summary>Kinfold would need minutes for all thousand 20-mers, so by default it is timed on every tenth.</summary>
    private static readonly int Stride = Environment.GetEnvironmentVariable("BENCH_ALL_20MERS") is null ? 10 : 1;

    public static void Measure(Report report) =>
        report.Table(
            ["job", "fastkin, s", "peer", "peer, s", "times the peer"],
            Rows()
                .Select(row =>
                    new[]
                    {
                        row.Job,
                        Report.Number(row.Ours),
                        row.Peer,
                        Report.Number(row.Theirs),
                        Report.Against(row.Theirs / row.Ours, row.Target),
                    }
                )
        );

    private static IEnumerable<(string Job, double Ours, string Peer, double? Theirs, double Target)> Rows()
    {
        static double? Peer(string? program, string arguments, string input) =>
            program is null ? null : Programs.Run(program, arguments, input).Seconds;
        foreach (Workload open in new[] { Workload.Named("random250").Open, Workload.Named("random1000").Open })
        {
            yield return (
                $"{open.Name}: the first 1e5 steps from the open chain",
                Programs.Median(seed =>
                    Programs.Run(Programs.Fastkin, $"run --steps 1e5 --seed {seed}", open.Record).Seconds
                ),
                "fuzzyfold",
                Programs.Fuzzyfold is null
                    ? null
                    : Programs.Time(Programs.Fuzzyfold, "--silent --num-steps 100000", open.Record),
                10
            );
        }

        string[] shorts = [.. TwentyMers().Take(1000)];
        string[] timed = [.. shorts.Where((_, k) => k % Stride == 0)];
        double Ours(string[] sequences) =>
            Programs
                .Run(
                    Programs.Fastkin,
                    "mfpt --runs 1000 --seed 1 --threads 1",
                    string.Concat(sequences.Select(sequence => $">\n{sequence}\n"))
                )
                .Seconds;
        double? kinfold = Programs.Kinfold is null
            ? null
            : timed.Sum(sequence =>
                Peer(
                    Programs.Kinfold,
                    $"{Model.Simple.Kinfold} --num 1000 --time 1e12 --silent --seed 1=2=3",
                    sequence + "\n"
                )
            );
        yield return (
            "MFPTs of 1,000 20-mers, 1,000 runs each",
            Ours(shorts),
            "Kinfold",
            Stride == 1 ? kinfold : null,
            10
        );
        if (Stride > 1)
        {
            yield return ("every tenth of those", Ours(timed), "Kinfold", kinfold, 10);
        }

        string growing = Workload.Random(120).Sequence + "\n";
        string grow = "--grow 10 --glen 15 --time 1200 --num 100 --fpt --silent --seed 1=2=3";
        yield return (
            "transcription of 120 nt, 100 runs: `--grow 10 --time 1200`",
            Programs.Time(Programs.Fastkin, $"kinfold {grow} --threads 1", growing),
            "Kinfold",
            Peer(Programs.Kinfold, grow, growing),
            10
        );
        yield return (
            "the same with ms1 and Metropolis rates",
            Programs.Time(Programs.Fastkin, $"kinfold {grow} {Model.Simple.Kinfold} --threads 1", growing),
            "Kinfold",
            Peer(Programs.Kinfold, $"{grow} {Model.Simple.Kinfold}", growing),
            10
        );

        Workload trna = Workload.Named("trna");
        string printing = $"--fpt --cut 1e9 --seed 1=2=3 --time {StepTimer.Duration(trna, Model.Defaults, 3_000_000)}";
        static double PerMillion(Timing timing) => timing.Seconds / timing.Lines * 1e6;
        yield return (
            "trna, Kinfold's defaults: a million printed steps",
            PerMillion(Programs.Run(Programs.Fastkin, "kinfold " + printing, trna.Record)),
            "Kinfold",
            Programs.Kinfold is null ? null : PerMillion(Programs.Run(Programs.Kinfold, printing, trna.Record)),
            3
        );
    }

    /// <summary>By the paper's recipe: an MFE below −2.5 kcal/mol, and at most 2,500 structures.</summary>
    private static IEnumerable<string> TwentyMers() =>
        Enumerable
            .InfiniteSequence(1, 1)
            .Select(seed => new Job(Workload.Random(20, seed).Sequence))
            .Where(job => Experiment.Fold(job).Energy < -2.5 && Experiment.CountStructures(job) <= 2500)
            .Select(job => job.Sequence!.ToString());
}
