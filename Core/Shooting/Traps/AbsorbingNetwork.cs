namespace FastKin;

/// <summary>The linear systems of a network of anchors whose first ones, the targets, end a walk.</summary>
internal sealed class AbsorbingNetwork
{
    private const double Goal = 1e-8;

    private readonly TrapNetwork network;
    private readonly RateMatrix matrix;
    private readonly Lazy<LinearSolver> solver;

    /// <param name="network">The network.</param>
    /// <param name="targets">How many of its anchors are targets.</param>
    /// <param name="starts">Only the anchors that can be reached from these count.</param>
    /// <param name="meter">Stops the work.</param>
    /// <param name="decay">The rate at which a walk also ends anywhere.</param>
    public AbsorbingNetwork(TrapNetwork network, int targets, IEnumerable<int> starts, Meter meter, double decay = 0)
    {
        this.network = network;
        NetworkRates rates = network.Rates();
        int[] absorbing = [.. Enumerable.Range(0, targets)];
        bool[] kept = new bool[network.Masses.Length];
        foreach (int start in starts.Where(start => !kept[start]))
        {
            kept = [.. kept.Zip(rates.Network.Reachable(start, absorbing), (before, now) => before || now)];
        }

        matrix = new RateMatrix(rates, kept, absorbing, meter);
        solver = new(() => new LinearSolver(matrix, decay, Unknowns.Times, LinearSolver.MostExactStates, meter));
    }

    public bool ReachesTarget => matrix.Leaks.Any(leak => leak > 0);

    /// <summary>
    /// For each anchor, the mean total of a quantity up to a target, if it accrues at each anchor at some rate.
    /// </summary>
    public double[] Solve(Func<int, double> rate)
    {
        double[] byRank = new double[matrix.Size];
        double[] rates = [.. matrix.States.Select(rate)];
        if (rates.Any(value => value != 0))
        {
            solver.Value.Solve(rates, byRank, Goal);
        }

        IEnumerable<int> ranks = Enumerable.Range(0, network.Masses.Length).Select(matrix.RankOf);
        return [.. ranks.Select(rank => rank < 0 ? 0 : byRank[rank])];
    }

    /// <summary>For each anchor, the chance that a walk from it ends at one of some targets.</summary>
    public double[] Committors(IReadOnlyCollection<int> ends)
    {
        double RateInto(int anchor) =>
            ends.Sum(end => network.Flows.GetValueOrDefault(Link.Of(anchor, end)).Value) / network.Masses[anchor].Value;
        double[] committors = Solve(RateInto);
        foreach (int end in ends)
        {
            committors[end] = 1;
        }

        return committors;
    }
}
