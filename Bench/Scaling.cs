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
        yield return
        [
            "start-up: `eval` of one structure, ms",
            Report.Against(1000 * Programs.Time(Programs.Fastkin, "eval", secis.Record), 50, atMost: true),
        ];

        static Timing Run(string command, Workload workload) =>
            Programs.Run(Programs.Fastkin, command + " --seed 1", workload.Record);
        static string Threads(string command, Workload workload) =>
            Report.Against(
                Programs.Ratio(
                    _ => Run(command + " --threads 1", workload),
                    _ => Run(command + " --threads 2", workload)
                ),
                1.8
            );
        yield return ["two threads over one: 16 equal runs on random250", Threads("run --steps 2e6 --runs 16", medium)];
        yield return
        [
            "two threads over one: 10,000 SECIS first passages, of widely different lengths",
            Threads("mfpt --runs 1e4", secis),
        ];

        foreach (Model model in new[] { Model.Simple, Model.Defaults })
        {
            double growth =
                StepTimer.Fastkin(large, model, large.Steps) / StepTimer.Fastkin(medium, model, medium.Steps);
            yield return
            [
                $"time per step, 2,500 nt over 250 nt; {model.Name}",
                Report.Against(growth, 3, atMost: true),
            ];
        }

        Workload huge = Workload.Random(10_000).Folded();
        yield return
        [
            "10,000 nt from its MFE structure, ns per step: ms1; Kinfold's defaults",
            Both(model => StepTimer.Fastkin(huge, model, huge.Steps)),
        ];
        foreach (Workload workload in new[] { trna, medium, large })
        {
            yield return
            [
                $"{workload.Name} with `--memory 16`, ns per step: ms1; Kinfold's defaults",
                Both(model => StepTimer.Fastkin(workload, model, workload.Steps, "--memory 16")),
            ];
        }

        foreach (
            (Workload workload, string steps, int budget) in new[]
            {
                (trna, "1e9", 512),
                (trna, "1e8", 16),
                (large, "1e7", 512),
                (large, "1e7", 16),
                (Workload.Random(5000), "1e6", 512),
                (Workload.Random(30_000), "1e4", 512),
            }
        )
        {
            (double seconds, double peak) = Programs.Peak(
                $"run --steps {steps} --seed 1 --memory {budget}",
                workload.Record
            );
            string from = workload.Start.Contains('(') ? "" : " from the open chain";
            yield return
            [
                $"peak MB: {steps} steps on {workload.Name}{from}, `--memory {budget}`",
                $"{Report.Against(peak, budget + 100, atMost: true)}, in {Report.Number(seconds)} s",
            ];
        }

        double cost = Programs.Ratio(
            round => Run($"mfpt --runs 2e4 --checkpoint saved-{round}", secis),
            _ => Run("mfpt --runs 2e4", secis)
        );
        yield return
        [
            "time with `--checkpoint`, % of that without: 20,000 SECIS first passages",
            Report.Against(100 * cost, 102, atMost: true),
        ];
    }

    private static string Both(Func<Model, double> measure) =>
        $"{Report.Number(measure(Model.Simple))}; {Report.Number(measure(Model.Defaults))}";
}
