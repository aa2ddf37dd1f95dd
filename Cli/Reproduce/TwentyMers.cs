using MathNet.Numerics.Statistics;

namespace FastKin.Cli;

/// <summary>The paper's results on random 20-mers.</summary>
internal static class TwentyMers
{
    public static void Forty(Study study)
    {
        Job[] jobs = Draw(study, 40);
        CompareResult[] together = CompareAll(study, jobs, unsynchronized: false);
        CompareResult[] apart = CompareAll(study, jobs, unsynchronized: true);
        (Job farthest, CompareResult brief) = jobs.Zip(together).MaxBy(pair => Distance(pair.Second));
        CompareResult longer = study.Sample(Experiment.Compare, farthest with { Steps = 200_000_000 });
        study.Section(
            "Forty 20-mers",
            "The paper does not print its sequences, so these and the thousand below are drawn by its recipe: "
                + "uniform composition, an MFE below −2.5 kcal/mol, and at most 2,500 structures."
        );
        study.Beside(
            (
                "distance of the ratio from ⟨N⟩, synchronized",
                "a scatter plot",
                DescribeDistances(together),
                "turner2004, dangles 2; 1e6 steps"
            ),
            ("the same, unsynchronized", "a scatter plot", DescribeDistances(apart), "the same")
        );
        study.Paragraph(
            "A million steps are too few for a sequence that seldom crosses between its basins. "
                + $"The farthest synchronized one, {farthest.Sequence}, is {Distance(brief) * 100:F2}% from its ⟨N⟩, "
                + $"and {Distance(longer) * 100:F2}% after 2e8 steps."
        );
        study.Picture(
            "forty",
            "Ratio against expected degree",
            ComparePlots.Ratios(("synchronized", together), ("unsynchronized", apart))
        );
    }

    public static void Correlations(Study study)
    {
        int runs = study.Size(200, 1000);
        double[][] means = study.Each(Draw(study, 1000), job => SampleMfpts(study, job with { Runs = runs }));
        var correlations = new MfptCorrelations(means);
        study.Section(
            "Correlations over 1,000 20-mers",
            $"Pearson correlations of MFPTs from {runs:N0} runs each, with turner2004 and dangles 2. "
                + "The paper's values, from 1,000 runs each, are in brackets. "
                + "MC is Algorithm 3 and G is Algorithm 4; syn is synchronized, and ns A and B are independent batches."
        );
        correlations.WriteTable(study, ["MC (syn)", "MC (ns A)", "MC (ns B)", "G (syn)", "G (ns A)", "G (ns B)"]);
        study.Paragraph("MC* is the Monte Carlo time divided by the sequence's ⟨N⟩.");
        correlations.WriteTable(study, ["MC (syn)", "MC (ns A)", "G (syn)", "G (ns A)", "MC* (syn)", "MC* (ns A)"]);

        double[] gillespie = correlations.Times("G (syn)");
        double slowestShare = gillespie.OrderDescending().Take(10).Sum() / gillespie.Sum();
        double pearson = correlations.Pearson("MC (syn)", "G (syn)");
        double dividedPearson = correlations.Pearson("MC* (syn)", "G (syn)");
        double spearman = correlations.Spearman("MC (syn)", "G (syn)");
        double dividedSpearman = correlations.Spearman("MC* (syn)", "G (syn)");
        study.Paragraph(
            "**Difference.** The sequences differ, and a Pearson correlation of these times rests on the few slowest: "
                + $"ten of ours make up {slowestShare * 100:F0}% of the summed Gillespie MFPTs. "
                + "So the values cannot be expected to match. "
                + "Dividing by ⟨N⟩ takes the correlation of MC with G "
                + $"from {pearson:F4} to {dividedPearson:F4} here, and from 0.8570 to 0.8538 in the paper: "
                + "in neither does it matter much. "
                + "Spearman's rank correlation, which the slowest do not dominate, "
                + $"goes from {spearman:F3} to {dividedSpearman:F3}."
        );
    }

    /// <summary>
    /// Random sequences by the paper's recipe: uniform composition, an MFE below −2.5 kcal/mol, and at most 2,500
    /// structures.
    /// </summary>
    private static Job[] Draw(Study study, int count)
    {
        var random = new Random((int)(study.Seed % int.MaxValue));
        var jobs = new List<Job>();
        while (jobs.Count < count)
        {
            var job = new Job(random.GetString("ACGU", 20));
            double mfe = Experiment.Eval(job with { Structures = [Experiment.Mfe(job)] }).Energies[0];
            if (mfe < -2.5 && Experiment.CountStructures(job) <= 2500)
            {
                jobs.Add(job);
            }
        }

        return [.. jobs];
    }

    private static CompareResult[] CompareAll(Study study, Job[] jobs, bool unsynchronized)
    {
        var results = new List<CompareResult>();
        foreach (Job job in jobs)
        {
            Job longRun = job with { Steps = 1_000_000, Unsynchronized = unsynchronized };
            results.Add(study.Sample(Experiment.Compare, longRun));
        }

        return [.. results];
    }

    /// <summary>How far the ratio of the two clocks is from ⟨N⟩, as a fraction of ⟨N⟩.</summary>
    private static double Distance(CompareResult result) => Math.Abs(result.Ratio!.Value / result.Degree!.Value - 1);

    private static string DescribeDistances(CompareResult[] results)
    {
        double[] distances = [.. results.Select(Distance)];
        return $"median {distances.Median() * 100:F2}%, largest {distances.Max() * 100:F2}%";
    }

    private static double[] SampleMfpts(Study study, Job job)
    {
        CompareResult synchronized = study.Sample(Experiment.Compare, job);
        CompareResult batchA = study.Sample(Experiment.Compare, job with { Unsynchronized = true });
        CompareResult batchB = study.Sample(Experiment.Compare, job with { Unsynchronized = true });
        return MfptCorrelations.Row(synchronized, batchA, batchB);
    }
}
