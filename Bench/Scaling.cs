namespace FastKin.Bench;

/// <summary>How fastkin's own time and memory change with threads, length, budget and checkpoints.</summary>
internal static class Scaling
{
    public static void Measure(Report report) => report.Table(["measure", "result"], Rows());

    private static IEnumerable<string[]> Rows()
    {
        Workload secis = Workload.Named("secis");
        Workload trna = Workload.Named("trna");
        Workload medium = Workload.Named("random250");
        Workload large = Workload.Named("random2500");

        double startUp = Programs.Time(Programs.Fastkin, "eval", secis.Record);
        yield return ["start-up: `eval` of one structure, ms", Report.Number(1000 * startUp)];

        yield return ["two threads over one: 16 equal runs on random250", SpeedUp("run --steps 2e6 --runs 16", medium)];
        yield return
        [
            "two threads over one: 10,000 SECIS first passages, of widely different lengths",
            SpeedUp("mfpt --runs 1e4", secis),
        ];

        foreach (Model model in new[] { Model.Simple, Model.Defaults })
        {
            double growth =
                StepTimer.Fastkin(large, model, large.Steps) / StepTimer.Fastkin(medium, model, medium.Steps);
            yield return [$"time per step, 2,500 nt over 250 nt; {model.Name}", Report.Number(growth)];
        }

        Workload huge = Workload.Random(10_000).Folded();
        yield return ["10,000 nt from its MFE structure, ns per step: ms1; Kinfold's defaults", StepTimes(huge)];
        foreach (Workload workload in new[] { trna, medium, large })
        {
            yield return
            [
                $"{workload.Name} with `--memory 16`, ns per step: ms1; Kinfold's defaults",
                StepTimes(workload, "--memory 16"),
            ];
        }

        yield return MemoryRow(trna, steps: "1e9", budget: 512);
        yield return MemoryRow(trna, steps: "1e8", budget: 16);
        yield return MemoryRow(large, steps: "1e7", budget: 512);
        yield return MemoryRow(large, steps: "1e7", budget: 16);
        yield return MemoryRow(Workload.Random(5000), steps: "1e6", budget: 512);
        yield return MemoryRow(Workload.Random(30_000), steps: "1e4", budget: 512);

        double cost = Programs.Ratio(
            round => Run($"mfpt --runs 2e4 --checkpoint saved-{round}", secis),
            _ => Run("mfpt --runs 2e4", secis)
        );
        yield return
        [
            "time with `--checkpoint`, % of that without: 20,000 SECIS first passages",
            Report.Number(100 * cost),
        ];
    }

    private static Timing Run(string command, Workload workload) =>
        Programs.Run(Programs.Fastkin, command + " --seed 1", workload.Record);

    /// <summary>How many times faster a command is with two threads than with one.</summary>
    private static string SpeedUp(string command, Workload workload)
    {
        double ratio = Programs.Ratio(
            _ => Run(command + " --threads 1", workload),
            _ => Run(command + " --threads 2", workload)
        );
        return Report.Number(ratio);
    }

    /// <summary>The nanoseconds per step in both models.</summary>
    private static string StepTimes(Workload workload, string extra = "")
    {
        double simple = StepTimer.Fastkin(workload, Model.Simple, workload.Steps, extra);
        double defaults = StepTimer.Fastkin(workload, Model.Defaults, workload.Steps, extra);
        return $"{Report.Number(simple)}; {Report.Number(defaults)}";
    }

    /// <summary>The peak memory of one trajectory with a budget in MB.</summary>
    private static string[] MemoryRow(Workload workload, string steps, int budget)
    {
        string arguments = $"run --steps {steps} --seed 1 --memory {budget}";
        (double seconds, double peak) = Programs.Measure(arguments, workload.Record);
        string from = workload.Start.Contains('(') ? "" : " from the open chain";
        return
        [
            $"peak MB: {steps} steps on {workload.Name}{from}, `--memory {budget}`",
            $"{Report.Number(peak)}, in {Report.Number(seconds)} s",
        ];
    }
}
