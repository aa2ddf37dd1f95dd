namespace FastKin;

/// <summary>
/// One answer that is read off a <see cref="TrapNetwork"/>, with what it takes to tell how it depends on each part.
/// Changes are in the unit in which its precision is wanted.
/// </summary>
/// <param name="Presence">For each anchor, the time that the walk spends there, over its mass.</param>
/// <param name="Prospect">For each anchor, the answer if the walk began there.</param>
/// <param name="PerMass">For each anchor, the change of the answer per unit of its mass.</param>
internal sealed record Sensitivity(double[] Presence, double[] Prospect, double[] PerMass)
{
    /// <summary>Two values that differ by less than this share are equal but for rounding.</summary>
    private const double Rounding = 1e-12;

    private readonly (double Least, double Most) presences = (Presence.Min(), Presence.Max());
    private readonly (double Least, double Most) prospects = (Prospect.Min(), Prospect.Max());

    /// <summary>The change of the answer per unit of flow that is added to a link.</summary>
    public double PerFlow(Link link) =>
        -Gap(Presence[link.A], Presence[link.B]) * Gap(Prospect[link.A], Prospect[link.B]);

    /// <summary>
    /// The share of the answer that passes through a link, per unit of its flow. A wide link may change the answer
    /// little, and yet must not be missed altogether.
    /// </summary>
    public double Traffic(Link link) =>
        Math.Abs(Gap(Presence[link.A], Presence[link.B])) * Math.Max(Prospect[link.A], Prospect[link.B])
        + Math.Abs(Gap(Prospect[link.A], Prospect[link.B])) * Math.Max(Presence[link.A], Presence[link.B]);

    /// <summary>
    /// The change of the answer per unit of flow in a link, as yet unseen, from an anchor to the far side.
    /// </summary>
    public double Leverage(int anchor) => Reach(Presence[anchor], presences) * Reach(Prospect[anchor], prospects);

    /// <summary>The answer's variance, if the estimates of all links and masses are independent.</summary>
    public double Variance(TrapNetwork network)
    {
        static double Term(Measured part, double change) =>
            part.Value * change * (part.Value * change) * part.RelativeVariance;
        return network.Flows.Sum(entry => Term(entry.Value, PerFlow(entry.Key)))
            + network.Masses.Zip(PerMass, Term).Sum();
    }

    /// <summary>
    /// The share of some answers that rests on links which were seen about once. As in Good and Turing's estimate, it
    /// tells how much more there is to find.
    /// </summary>
    public static double Novelty(TrapNetwork network, IEnumerable<Sensitivity> answers)
    {
        double novel = 0;
        double all = 0;
        foreach (Sensitivity answer in answers)
        {
            foreach ((Link link, Measured flow) in network.Flows)
            {
                double change = Math.Abs(flow.Value * answer.PerFlow(link));
                novel += change * flow.RelativeVariance;
                all += change;
            }
        }

        return all > 0 ? novel / all : 0;
    }

    private static double Gap(double a, double b) => Math.Abs(a - b) > Rounding * Math.Abs(a) ? a - b : 0;

    /// <summary>How far a value is from the further end of a range.</summary>
    private static double Reach(double value, (double Least, double Most) range) =>
        Math.Max(Gap(value, range.Least), Gap(range.Most, value));
}
