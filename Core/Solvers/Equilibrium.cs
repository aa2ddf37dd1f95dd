namespace FastKin;

/// <summary>
/// The Boltzmann distribution over the states that can be reached from the start, and means under it.
/// </summary>
internal sealed class Equilibrium
{
    private readonly Network network;

    public Equilibrium(Network network, int start, double rt)
    {
        this.network = network;
        Reachable = network.Reachable(start);
        int[] states = [.. Enumerable.Range(0, network.States).Where(x => Reachable[x])];
        double lowest = states.Min(x => network.Energies[x]);
        Probabilities = new double[network.States];
        double total = 0;
        foreach (int x in states)
        {
            Probabilities[x] = PortableMath.Exp((lowest - network.Energies[x]) / rt);
            total += Probabilities[x];
        }

        foreach (int x in states)
        {
            Probabilities[x] /= total;
        }

        Degree = Mean(x => network.Degree(x));
        UniformDegree = states.Average(network.Degree);
    }

    public bool[] Reachable { get; }

    public double[] Probabilities { get; }

    /// <summary>⟨N⟩, the Boltzmann mean of the number of neighbours.</summary>
    public double Degree { get; }

    /// <summary>The mean number of neighbours when all reachable states count alike.</summary>
    public double UniformDegree { get; }

    public double Mean(Func<int, double> value) =>
        Enumerable.Range(0, network.States).Sum(x => Probabilities[x] * value(x));

    /// <summary>
    /// The Monte Carlo chain's stationary probability, which is proportional to N(x) times the Boltzmann weight.
    /// </summary>
    public double Chain(int state) =>
        Degree > 0 ? Probabilities[state] * network.Degree(state) / Degree : Probabilities[state];
}
