namespace FastKin;

/// <summary>
/// The probability of being in a target at each of some times, with an estimate of their absolute error.
/// </summary>
internal sealed record Occupancies(double[] Shares, double Residual);

/// <summary>The Markov process from one start, with no absorbing state. It picks the method for each time.</summary>
/// <param name="Process">The rates.</param>
/// <param name="Weights">The equilibrium, with 0 for states out of reach.</param>
/// <param name="Start">The start.</param>
/// <param name="Targets">The states whose occupancy is summed, each once.</param>
internal sealed record MasterEquation(JumpProcess Process, double[] Weights, int Start, int[] Targets)
{
    /// <summary>The largest error that a result may have.</summary>
    public const double Acceptable = 1e-7;

    /// <summary>Up to this many states, late times go straight to repeated squaring.</summary>
    private const int AlwaysDense = 200;

    /// <summary>Up to this many states, repeated squaring takes over from a series that fails.</summary>
    private const int DenseIfNeeded = 1500;

    /// <summary>The links that a Chebyshev series may visit as the first choice, which takes seconds.</summary>
    private const double QuickWork = 2e9;

    /// <summary>The links that it may visit as the last resort, which takes minutes.</summary>
    private const double MostWork = 3e11;

    /// <summary>A resolvent series makes about this many products with Q.</summary>
    private const double ResolventProducts = 10_000;

    private const double MostTerms = 2e7;

    /// <summary>The targets' occupancy at equilibrium.</summary>
    public double AtEquilibrium => Targets.Sum(x => Weights[x]);

    /// <summary>The cost of one term of a Chebyshev series, in links visited. A state counts as four.</summary>
    private double WorkPerTerm => Process.Rates.Length + 4.0 * Weights.Length;

    /// <summary>A time is early if its Chebyshev series has fewer terms than this.</summary>
    private double QuickTerms => Math.Clamp(QuickWork / WorkPerTerm, ResolventProducts, MostTerms);

    public Occupancies Solve(double[] times, CancellationToken cancellation)
    {
        var series = new ChebyshevSeries(this);
        var shares = new Dictionary<double, double>();
        double residual = 0;
        double[] unsolved = [.. times.Distinct().Order()];
        while (unsolved.Length > 0)
        {
            double[] group = FirstGroup(series, unsolved);
            Occupancies found = SolveGroup(series, group, cancellation);
            residual = Math.Max(residual, found.Residual);
            foreach ((double time, double share) in group.Zip(found.Shares))
            {
                shares[time] = Math.Clamp(share, 0, 1);
            }

            unsolved = unsolved[group.Length..];
        }

        return new Occupancies([.. times.Select(time => shares[time])], residual);
    }

    /// <summary>The first of some rising times, with those after it that can share its series.</summary>
    private double[] FirstGroup(ChebyshevSeries series, double[] times)
    {
        bool IsEarly(double time) => series.Terms(time) < QuickTerms;
        if (IsEarly(times[0]))
        {
            return [.. times.TakeWhile(IsEarly)];
        }

        return [.. times.TakeWhile(time => time <= times[0] * ResolventSeries.Span)];
    }

    private Occupancies SolveGroup(ChebyshevSeries series, double[] times, CancellationToken cancellation)
    {
        foreach (Occupancies attempt in Attempts(series, times, cancellation))
        {
            if (attempt.Residual <= Acceptable)
            {
                return attempt;
            }
        }

        throw new ArithmeticException(
            "the target's occupancy did not converge: the network's traps are too deep for its size; "
                + "ask for earlier times"
        );
    }

    /// <summary>The results of the methods that suit, cheapest first. Each is computed only when asked for.</summary>
    private IEnumerable<Occupancies> Attempts(ChebyshevSeries series, double[] times, CancellationToken cancellation)
    {
        int states = Weights.Length;
        double terms = series.Terms(times[^1]);
        bool early = terms < QuickTerms;
        if (early)
        {
            yield return series.Solve(times, cancellation);
        }
        else if (states > AlwaysDense)
        {
            yield return ResolventSeries.Solve(this, times, cancellation);
        }

        if (states <= DenseIfNeeded)
        {
            yield return Squaring.Solve(this, times, cancellation);
        }
        else if (!early && terms < Math.Min(MostTerms, MostWork / WorkPerTerm))
        {
            yield return series.Solve(times, cancellation);
        }
    }
}
