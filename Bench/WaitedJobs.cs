namespace FastKin.Bench;

/// <summary>Whole jobs in wall time on one core, start-up included.</summary>
internal static class WaitedJobs
{
    /// <summary>Transcription at 50 nt a second, and the seconds after it.</summary>
    public const string FoldingWhileGrowing = "occupancy --k0 1e6 --transcribe 0.02 --time 10";

    public static readonly string[] TranscribedRnas = ["srp", "thim-165"];

    /// <summary>Kinfold would need minutes for all thousand 20-mers, so by default it gets every tenth.</summary>
    private static readonly int Stride = Environment.GetEnvironmentVariable("BENCH_ALL_20MERS") is null ? 10 : 1;

    public static void Measure(Report report) =>
        report.Table(["job", "fastkin, s", "peer", "peer, s", "times the peer"], Rows());

    private static IEnumerable<string[]> Rows()
    {
        yield return FirstSteps(Workload.Named("random250").Open);
        yield return FirstSteps(Workload.Named("random1000").Open);
        foreach (string[] row in FirstPassages())
        {
            yield return row;
        }

        const string Grow = "--grow 10 --glen 15 --time 1200 --num 100 --fpt --silent --seed 1=2=3";
        yield return Transcription("transcription of 120 nt, 100 runs: `--grow 10 --time 1200`", Grow);
        yield return Transcription("the same with ms1 and Metropolis rates", $"{Grow} {Model.Simple.Kinfold}");
        yield return PrintedSteps();
        foreach (string name in TranscribedRnas)
        {
            double seconds = Programs
                .Run(
                    Programs.Fastkin,
                    $"{FoldingWhileGrowing} --runs 10 --seed 1 --threads 1",
                    Switch.Named(name).Sequence
                )
                .Seconds;
            yield return [$"{name}, 10 runs of `{FoldingWhileGrowing}`", Report.Number(seconds), "", "", ""];
        }
    }

    private static string[] FirstSteps(Workload open)
    {
        double ours = Programs.Median(seed =>
            Programs.Run(Programs.Fastkin, $"run --steps 1e5 --seed {seed}", open.Record).Seconds
        );
        double? theirs = Programs.Fuzzyfold is null
            ? null
            : Programs.Time(Programs.Fuzzyfold, "--silent --num-steps 100000", open.Record);
        return Row($"{open.Name}: the first 1e5 steps from the open chain", ours, "fuzzyfold", theirs);
    }

    private static IEnumerable<string[]> FirstPassages()
    {
        static double Ours(string[] sequences)
        {
            string records = string.Concat(sequences.Select(sequence => $">\n{sequence}\n"));
            return Programs.Run(Programs.Fastkin, "mfpt --runs 1000 --seed 1 --threads 1", records).Seconds;
        }

        string[] all = [.. TwentyMers().Take(1000)];
        string[] timed = [.. all.Where((_, k) => k % Stride == 0)];
        double? kinfold = null;
        if (Programs.Kinfold is { } program)
        {
            string flags = $"{Model.Simple.Kinfold} --num 1000 --time 1e12 --silent --seed 1=2=3";
            kinfold = timed.Sum(sequence => Programs.Run(program, flags, sequence + "\n").Seconds);
        }

        double? kinfoldOnAll = Stride == 1 ? kinfold : null;
        yield return Row("MFPTs of 1,000 20-mers, 1,000 runs each", Ours(all), "Kinfold", kinfoldOnAll);
        if (Stride > 1)
        {
            yield return Row("every tenth of those", Ours(timed), "Kinfold", kinfold);
        }
    }

    private static string[] Transcription(string job, string flags)
    {
        string input = Workload.Random(120).Sequence + "\n";
        double ours = Programs.Time(Programs.Fastkin, $"kinfold {flags} --threads 1", input);
        double? theirs = Programs.Kinfold is null ? null : Programs.Run(Programs.Kinfold, flags, input).Seconds;
        return Row(job, ours, "Kinfold", theirs);
    }

    private static string[] PrintedSteps()
    {
        static double PerMillion(Timing timing) => timing.Seconds / timing.Lines * 1e6;
        Workload trna = Workload.Named("trna");
        string flags = $"--fpt --cut 1e9 --seed 1=2=3 --time {StepTimer.Duration(trna, Model.Defaults, 3_000_000)}";
        double ours = PerMillion(Programs.Run(Programs.Fastkin, "kinfold " + flags, trna.Record));
        double? theirs = Programs.Kinfold is null
            ? null
            : PerMillion(Programs.Run(Programs.Kinfold, flags, trna.Record));
        return Row("trna, Kinfold's defaults: a million printed steps", ours, "Kinfold", theirs);
    }

    private static string[] Row(string job, double ours, string peer, double? theirs) =>
        [job, Report.Number(ours), peer, Report.Number(theirs), Report.Number(theirs / ours)];

    /// <summary>By the paper's recipe: an MFE below −2.5 kcal/mol, and at most 2,500 structures.</summary>
    private static IEnumerable<string> TwentyMers() =>
        Enumerable
            .InfiniteSequence(1, 1)
            .Select(seed => new Job(Workload.Random(20, seed).Sequence))
            .Where(job => Experiment.Fold(job).Energy < -2.5 && Experiment.CountStructures(job) <= 2500)
            .Select(job => job.Sequence!.ToString());
}
