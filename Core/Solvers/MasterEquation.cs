namespace FastKin;

/// <summary>The probability of being in a target at each of some times, with an estimate of their absolute error.</summary>
internal sealed record Occupancies(double[] Shares, double Residual);

/// <summary>The Markov process from one start, with no absorbing state. It picks the method for each time.</summary>
/// <param name="Process">The rates.</param>
/// <param name="Weights">The equilibrium, with 0 for states out of reach.</param>
/// <param name="Start">The start.</param>
/// <param name="Targets">The states whose occupancy is summed, each once.</param>
internal sealed record MasterEquation(JumpProcess Process, double[] Weights, int Start, int[] Targets)
{
    public const double Acceptable = 1e-7;

    private const int AlwaysDense = 200;
    private const int DenseIfNeeded = 1500;

    /// <summary>The links that a plain series may visit: seconds' worth, and minutes' if nothing else is left.</summary>
    private const double QuickWork = 2e9;
    private const double MostWork = 3e11;

    /// <summary>A resolvent series makes about this many products with Q.</summary>
    private const double ResolventProducts = 10_000;

    private const double MostTerms = 2e7;

    /// <summary>The targets' occupancy at equilibrium.</summary>
    public double Held => Targets.Sum(x => Weights[x]);

    public Occupancies Solve(double[] times, CancellationToken cancellation)
    {
        var series = new ChebyshevSeries(this);
        int states = Weights.Length;
        double product = Process.Rates.Length + 4.0 * states;
        double quick = Math.Clamp(QuickWork / product, ResolventProducts, MostTerms);
        IEnumerable<Occupancies> Attempts(double[] group)
        {
            double terms = series.Terms(group[^1]);
            if (terms < quick)
            {
                yield return series.Solve(group, cancellation);
            }
            else if (states > AlwaysDense)
            {
                yield return ResolventSeries.Solve(this, group, cancellation);
            }

            if (states <= DenseIfNeeded)
            {
                yield return Squaring.Solve(this, group, cancellation);
            }
            else if (terms >= quick && terms < Math.Min(MostTerms, MostWork / product))
            {
                yield return series.Solve(group, cancellation);
            }
        }

        var shares = new Dictionary<double, double>();
        double residual = 0;
        for (double[] left = [.. times.Distinct().Order()], group; left.Length > 0; left = left[group.Length..])
        {
            double first = left[0];
            bool early = series.Terms(first) < quick;
            group =
            [
                .. left.TakeWhile(time => early ? series.Terms(time) < quick : time <= first * ResolventSeries.Span),
            ];
            Occupancies found = Attempts(group).FirstOrDefault(attempt => attempt.Residual <= Acceptable)
                ?? throw new ArithmeticException(
                    "the target's occupancy did not converge: the network's traps are too deep for its size; ask for earlier times"
                );
            residual = Math.Max(residual, found.Residual);
            group.Zip(found.Shares).ToList().ForEach(at => shares[at.First] = Math.Clamp(at.Second, 0, 1));
        }

        return new Occupancies([.. times.Select(time => shares[time])], residual);
    }
}
