using MathNet.Numerics.Statistics;

namespace FastKin.Cli;

/// <summary>The paper's results on random 20-mers.</summary>
internal static class TwentyMers
{
    private static readonly string[] Series =
    [
        "MC (syn)",
        "MC (ns A)",
        "MC (ns B)",
        "G (syn)",
        "G (ns A)",
        "G (ns B)",
        "MC* (syn)",
        "MC* (ns A)",
    ];

    /// <summary>The paper's correlations above the diagonal, in the order of <see cref="Series"/>. NaN marks those that it lacks.</summary>
    private static readonly double[][] Published =
    [
        [0.994405, 0.981810, 0.857019, 0.871860, 0.880024, 0.985542, 0.978662],
        [0.989948, 0.810297, 0.830360, 0.839469, 0.981410, 0.985471],
        [0.783331, 0.809399, 0.814758, double.NaN, double.NaN],
        [0.996953, 0.996666, 0.853810, 0.805594],
        [0.998148, 0.871133, 0.827705],
        [double.NaN, double.NaN],
        [0.994563],
    ];

    public static void Forty(Study study)
    {
        Job[] jobs = Draw(study, 40);
        static double Distance(CompareResult result) => Math.Abs(result.Ratio!.Value / result.Degree!.Value - 1);
        CompareResult[] Compared(bool apart) =>
            [
                .. jobs.Select(job =>
                    study.Sample(Experiment.Compare, job with { Steps = 1_000_000, Unsynchronized = apart })
                ),
            ];
        static string Deviation(CompareResult[] results)
        {
            double[] relative = [.. results.Select(Distance)];
            return $"median {relative.Median() * 100:F2}%, largest {relative.Max() * 100:F2}%";
        }

        CompareResult[] together = Compared(false);
        CompareResult[] apart = Compared(true);
        (Job farthest, CompareResult brief) = jobs.Zip(together).MaxBy(pair => Distance(pair.Second));
        CompareResult longer = study.Sample(Experiment.Compare, farthest with { Steps = 200_000_000 });
        study.Section(
            "Forty 20-mers",
            "The paper does not print its sequences, so these and the thousand below are drawn by its recipe: uniform composition, "
                + "an MFE below −2.5 kcal/mol, and at most 2,500 structures."
        );
        study.Beside(
            (
                "distance of the ratio from ⟨N⟩, synchronized",
                "a scatter plot",
                Deviation(together),
                "turner2004, dangles 2; 1e6 steps"
            ),
            ("the same, unsynchronized", "a scatter plot", Deviation(apart), "the same")
        );
        study.Paragraph(
            "A million steps are too few for a sequence that seldom crosses between its basins. "
                + $"The farthest synchronized one, {farthest.Sequence}, is {Distance(brief) * 100:F2}% from its ⟨N⟩, "
                + $"and {Distance(longer) * 100:F2}% after 2e8 steps."
        );
        study.Picture(
            "forty",
            "Ratio against expected degree",
            Plots.Ratios(("synchronized", together), ("unsynchronized", apart))
        );
    }

    public static void Correlations(Study study)
    {
        int runs = study.Size(200, 1000);
        double[] Means(Job job)
        {
            CompareResult Compared(bool apart) =>
                study.Sample(Experiment.Compare, job with { Runs = runs, Unsynchronized = apart });
            CompareResult syn = Compared(false);
            CompareResult a = Compared(true);
            CompareResult b = Compared(true);
            return
            [
                .. new[]
                {
                    syn.Mc,
                    a.Mc,
                    b.Mc,
                    syn.Gillespie,
                    a.Gillespie,
                    b.Gillespie,
                    syn.Mc / syn.Degree,
                    a.Mc / a.Degree,
                }.Select(mean => mean!.Value),
            ];
        }

        double[][] means = study.Each(Draw(study, 1000), Means);
        double Ours(int a, int b) => Correlation.Pearson(means.Select(row => row[a]), means.Select(row => row[b]));
        double Ranked(int a, int b) => Correlation.Spearman(means.Select(row => row[a]), means.Select(row => row[b]));
        void Table(int[] shown) =>
            study.Table(
                ["", .. shown.Select(k => Series[k])],
                shown.Select(a =>
                    (string[])
                        [
                            Series[a],
                            .. shown.Select(b =>
                                a == b ? "1" : $"{Ours(a, b):F4} ({Published[Math.Min(a, b)][Math.Abs(a - b) - 1]:F4})"
                            ),
                        ]
                )
            );

        study.Section(
            "Correlations over 1,000 20-mers",
            $"Pearson correlations of MFPTs from {runs:N0} runs each, with turner2004 and dangles 2. "
                + "The paper's values, from 1,000 runs each, are in brackets. "
                + "MC is Algorithm 3 and G is Algorithm 4; syn is synchronized, and ns A and B are independent batches."
        );
        Table([0, 1, 2, 3, 4, 5]);
        study.Paragraph("MC* is the Monte Carlo time divided by the sequence's ⟨N⟩.");
        Table([0, 1, 3, 4, 6, 7]);
        double share = means.Select(row => row[3]).OrderDescending().Take(10).Sum() / means.Sum(row => row[3]);
        study.Paragraph(
            "**Difference.** The sequences differ, and a Pearson correlation of these times rests on the few slowest: "
                + $"ten of ours make up {share * 100:F0}% "
                + "of the summed Gillespie MFPTs. So the values cannot be expected to match. "
                + "Dividing by ⟨N⟩ takes the correlation of MC with G "
                + $"from {Ours(0, 3):F4} to {Ours(6, 3):F4} here, and from 0.8570 to 0.8538 in the paper: in neither does it matter much. "
                + $"Spearman's rank correlation, which the slowest do not dominate, goes from {Ranked(0, 3):F3} to {Ranked(6, 3):F3}."
        );
    }

    /// <summary>The paper's recipe: uniform composition, an MFE below −2.5 kcal/mol, and at most 2,500 structures.</summary>
    private static Job[] Draw(Study study, int count)
    {
        var random = new Random((int)(study.Seed % int.MaxValue));
        return
        [
            .. Enumerable
                .InfiniteSequence(0, 0)
                .Select(_ => new Job(random.GetString("ACGU", 20)))
                .Where(job =>
                    Experiment.Eval(job with { Structures = [Experiment.Mfe(job)] }).Energies[0] < -2.5
                    && Experiment.CountStructures(job) <= 2500
                )
                .Take(count),
        ];
    }
}
