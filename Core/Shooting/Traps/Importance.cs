namespace FastKin;

/// <summary>What some answers ask of a network of anchors.</summary>
/// <param name="Sensitivities">The answers.</param>
/// <param name="Roots">The anchors at which the walk starts or ends.</param>
/// <param name="Peaks">
/// If it matters what the masses consist of, each anchor's greatest population; or else none.
/// </param>
internal sealed record Questions(
    IReadOnlyList<Sensitivity> Sensitivities,
    IReadOnlyList<int> Roots,
    IReadOnlyList<double> Peaks
);

/// <summary>
/// How much each link and each anchor matters to all the answers that are wanted, on the planning network.
/// </summary>
internal sealed class Importance
{
    private readonly IReadOnlyList<Sensitivity> sensitivities;

    /// <summary>
    /// A link's traffic counts with this factor, so that one which carries it all is sampled often enough.
    /// </summary>
    private readonly double trafficFactor;

    /// <param name="network">What is known or guessed.</param>
    /// <param name="questions">What is asked of it.</param>
    /// <param name="precision">The error that is aimed at.</param>
    public Importance(TrapNetwork network, Questions questions, double precision)
    {
        Network = network;
        Precision = precision;
        sensitivities = questions.Sensitivities;
        Peaks = questions.Peaks;
        trafficFactor = Tuning.TrafficWeight * precision;
        double[] attachments = network.Attachments(questions.Roots);
        Leverages =
        [
            .. attachments.Select((_, anchor) => sensitivities.Max(sensitivity => sensitivity.Leverage(anchor))),
        ];
        Potentials =
        [
            .. attachments.Zip(Leverages, (flow, leverage) =>
                flow > 0 && leverage > 0 ? Math.Min(1, flow * leverage) : 0
            ),
        ];
    }

    public TrapNetwork Network { get; }

    public double Precision { get; }

    public IReadOnlyList<double> Peaks { get; }

    /// <summary>For each anchor, the change of an answer per unit of flow in an unseen link to the far side.</summary>
    public double[] Leverages { get; }

    /// <summary>For each anchor, how much such a link could change an answer at most, up to 1.</summary>
    public double[] Potentials { get; }

    /// <summary>How much a unit of flow in a link matters.</summary>
    public double Of(Link link)
    {
        double most = 0;
        foreach (Sensitivity sensitivity in sensitivities)
        {
            most = Math.Max(most, Math.Abs(sensitivity.PerFlow(link)) + trafficFactor * sensitivity.Traffic(link));
        }

        return most;
    }

    /// <summary>How much an anchor's whole mass matters.</summary>
    public double OfMass(int anchor) => Network.Masses[anchor].Value * PerMass(anchor);

    public double PerMass(int anchor) => sensitivities.Max(sensitivity => Math.Abs(sensitivity.PerMass[anchor]));

    /// <summary>How much a link's whole flow matters.</summary>
    public double OfFlow(Link link) => Network.Flows.TryGetValue(link, out Measured flow) ? flow.Value * Of(link) : 0;
}
