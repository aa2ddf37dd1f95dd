namespace FastKin.Cli;

/// <summary>The paper's results that need no sampling.</summary>
internal static class ExactSections
{
    public static void Degrees(Study study)
    {
        const string Settings1999 = "turner1999, dangles 0";
        var ten = new Job("GGGGGCCCCC") { Model = Study.Turner1999Dangles0 };
        var eleven = new Job("GCGCGCGCGCG") { Model = Study.Turner1999Dangles0 };
        var hammerhead = new Job("GAUGAGUCUGUGCUAAGCACACUGAUGAGUCUAUGAAAUGAGACGAAACUCAUA")
        {
            Model = new(Study.Turner1999Dangles0.Parameters),
        };
        Job secis = Study.Rna("secis") with { Model = Study.Turner1999Dangles0 };
        DegreeResult tenDegree = Experiment.Degree(ten);
        ExactResult network = Experiment.Exact(eleven);
        study.Section(
            "Networks and expected degrees",
            "⟨N⟩ is the Boltzmann mean of a structure's number of neighbours."
        );
        study.Beside(
            ("GGGGGCCCCC: structures", "62", $"{Experiment.CountStructures(ten)}", "any"),
            ("GGGGGCCCCC: uniform degree", "3.548387", $"{tenDegree.Uniform:F6}", "any"),
            ("GGGGGCCCCC: ⟨N⟩", "3.031162", $"{tenDegree.Boltzmann:F6}", Settings1999),
            ("GCGCGCGCGCG: states, edges", "27, 42", $"{network.States}, {network.Edges}", "any"),
            ("GCGCGCGCGCG: uniform degree", "3.111111", $"{network.UniformDegree:F6}", "any"),
            ("GCGCGCGCGCG: ⟨N⟩", "3.074169", $"{network.Degree:F6}", Settings1999),
            ("GCGCGCGCGCG: MFE, kcal/mol", "-2.6", $"{Experiment.Fold(eleven).Energy}", Settings1999),
            ("SECIS: ⟨N⟩", "10.00146", $"{Experiment.Degree(secis).Boltzmann:F6}", Settings1999),
            (
                "PLMVd hammerhead: MFE structure",
                "`.((((((.(((((...))))).......((((........))))...)))))).`",
                $"`{Experiment.Mfe(hammerhead)}`",
                "turner1999, dangles 2"
            )
        );
        study.Picture("network", "The network of GCGCGCGCGCG", NetworkPlot.Of(network));
    }

    public static void Appendix(Study study)
    {
        var job = new Job("GGGCCC") { Model = new EnergyModel(ParameterSet.BuiltIn("nussinov")) };
        StationaryState[] states = [.. Experiment.Exact(job).Stationary.OrderByDescending(state => state.Energy)];
        StationaryState open = states[0];
        StationaryState onePair = states[1];
        study.Section(
            "The appendix's stationary distribution",
            "The Monte Carlo chain on GGGCCC, at −1 kcal/mol a pair."
        );
        study.Beside([
            .. states.Select(ProbabilityRow),
            ("flow from the open chain to one pair", "0.0550", $"{Flow(job, open, onePair):F5}", "nussinov"),
            ("flow back", "0.0617", $"{Flow(job, onePair, open):F5}", "nussinov"),
        ]);
        study.Paragraph(
            "**Difference.** The paper finds the two flows unequal, and concludes that the chain lacks detailed "
                + "balance. Its second product is a slip: 0.2784 × 0.1974 is 0.0550. "
                + "The chain is reversible, with a stationary distribution proportional to N(x) e^(−E(x)/RT). "
                + "What it lacks is balance with respect to the Boltzmann distribution, "
                + "which Hastings' factor N(x)/N(y) restores. "
                + "One formula in the paper's background section has that factor inside the exponent; "
                + "it belongs outside."
        );
    }

    private static (string Result, string Paper, string Ours, string Settings) ProbabilityRow(StationaryState state)
    {
        string paper = state.Degree > 1 ? "0.1648" : "0.2784";
        string settings = $"nussinov; Boltzmann gives {state.Boltzmann:F4}";
        return ($"probability of `{state.State}`", paper, $"{state.Chain:F5}", settings);
    }

    /// <summary>The probability that a step of the stationary Monte Carlo chain is this move.</summary>
    private static double Flow(Job job, StationaryState from, StationaryState to)
    {
        var neighbors = Experiment.Neighbors(job with { Start = from.State }).Neighbors;
        double acceptance = neighbors.Single(next => next.Structure == to.State).Rate;
        return from.Chain!.Value / from.Degree * acceptance;
    }
}
