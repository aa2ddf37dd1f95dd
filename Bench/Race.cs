namespace FastKin.Bench;

/// <summary>
/// This build beside another fastkin, on one thread. A seed may give the two different trajectories, of very different
/// cost, so they take turns over many seeds, and each counts with its geometric mean.
/// </summary>
internal static class Race
{
    private const int Seeds = 11;

    public static void Measure(Report report)
    {
        if (Programs.OtherFastkin is not { } other)
        {
            report.Line("There is nothing to race; set OTHER_FASTKIN to the path of another fastkin.");
            return;
        }

        report.Table(["work", "unit", "this build", "the other", "times faster"], Rows([Programs.Fastkin, other]));
    }

    private static IEnumerable<string[]> Rows(string[] programs)
    {
        foreach (Workload workload in Workload.Main.Concat([Workload.Random(32, 1), Workload.Random(56, 1)]))
        {
            yield return Steps(programs, "ms1", workload, workload.Steps, Model.Simple.Fastkin);
        }

        foreach (Workload workload in Workload.Main)
        {
            yield return Steps(programs, "Kinfold's defaults", workload, workload.Steps, Model.Defaults.Fastkin);
        }

        // These are short, since the other build may be slow at them.
        Workload medium = Workload.Named("random250");
        yield return Steps(programs, "Algorithm 1", medium, 50_000, "--algorithm mc-time");
        yield return Steps(programs, "Algorithm 1", Workload.Named("random1000"), 10_000, "--algorithm mc-time");
        yield return Steps(programs, "Hastings", medium, 5000, "--algorithm mc-time --hastings");

        double[] folds = Times(programs, "fold", Workload.ThirtyMers(10_000), seeds: 5);
        yield return Row("`fold` of 10,000 30-mers", "s", folds);
        foreach (string name in WaitedJobs.TranscribedRnas)
        {
            double[] runs = Times(
                programs,
                $"{WaitedJobs.FoldingWhileGrowing} --runs 1",
                Switch.Named(name).Sequence,
                Seeds
            );
            yield return Row($"one transcription of {name}", "s", runs);
        }
    }

    private static string[] Steps(string[] programs, string model, Workload workload, long steps, string flags)
    {
        double[] busy = Times(programs, $"run --steps {steps} {flags}", workload.Record, Seeds);
        double[] idle = Times(programs, $"run --steps 0 {flags}", workload.Record, Seeds);
        return Row($"{model}: {workload.Name}", "ns per step", [.. busy.Zip(idle, (a, b) => (a - b) * 1e9 / steps)]);
    }

    /// <summary>Each program's seconds for a command.</summary>
    private static double[] Times(string[] programs, string command, string input, int seeds)
    {
        double[] logSums = new double[programs.Length];
        for (int seed = 1; seed <= seeds; seed++)
        {
            foreach ((int k, string program) in programs.Index())
            {
                logSums[k] += Math.Log(Programs.Run(program, $"{command} --seed {seed} --threads 1", input).Seconds);
            }
        }

        return [.. logSums.Select(sum => Math.Exp(sum / seeds))];
    }

    private static string[] Row(string work, string unit, double[] times) =>
        [work, unit, Report.Number(times[0]), Report.Number(times[1]), Report.Number(times[1] / times[0])];
}
