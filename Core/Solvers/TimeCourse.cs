namespace FastKin;

/// <summary>The probability of being in each of some sets of states, over time.</summary>
/// <param name="Shares">For each time, the share of each set.</param>
/// <param name="Residual">An estimate of their absolute error.</param>
internal sealed record Occupancies(double[][] Shares, double Residual);

/// <summary>
/// The Markov process from a network's start, with no absorbing state. With the resolvent R = s/(s − Q), whose
/// eigenvalues lie in (0, 1], e^(Qt) is exp(st (1 − 1/R)). For s near 10/t a small <see cref="Arnoldi"/> basis of R
/// gives that, however late t is.
/// </summary>
internal sealed class TimeCourse
{
    /// <summary>The largest ratio of two times that share a basis.</summary>
    private const double Span = 100;

    /// <summary>s × t, in the middle of a span.</summary>
    private const double Shift = 10;

    private const double Goal = 2e-8;
    private const double SolverGoal = 1e-10;
    private const double Acceptable = 1e-7;
    private const int MostSteps = 80;

    /// <summary>Each span has factors and a basis of its own, so more threads would need more memory.</summary>
    private const int MostThreads = 2;

    /// <summary>Up to a time in which the start is left with this probability, nothing has happened.</summary>
    private const double Instant = 1e-15;

    /// <summary>The natural logarithm of 1e16, for the digits of a double.</summary>
    private const double Digits = 37;

    private readonly RateMatrix matrix;
    private readonly IReadOnlyList<int[]> sets;
    private readonly double[] atStart;
    private readonly double[] atEquilibrium;
    private readonly double startFlux;
    private readonly double equilibriumTime;

    /// <param name="rates">The walk.</param>
    /// <param name="equilibrium">Where it ends.</param>
    /// <param name="relaxationTime">Its slowest relaxation time, if that is known.</param>
    /// <param name="sets">The states of each set.</param>
    /// <param name="meter">Stops the work.</param>
    /// <param name="startShares">
    /// Each state's probability at time 0, if the walk does not begin in the start alone.
    /// </param>
    public TimeCourse(
        NetworkRates rates,
        Equilibrium equilibrium,
        double? relaxationTime,
        IReadOnlyList<int[]> sets,
        Meter meter,
        double[]? startShares = null
    )
    {
        Network network = rates.Network;
        matrix = new RateMatrix(rates, equilibrium.Reachable, [], meter.Silent());
        this.sets = [.. sets.Select(set => set.Select(matrix.RankOf).Where(rank => rank >= 0).ToArray())];
        atStart = [.. matrix.States.Select(x => startShares?[x] ?? (x == network.Start ? 1 : 0))];
        atEquilibrium = [.. matrix.States.Select(x => equilibrium.Probabilities[x])];
        startFlux = matrix.States.Where((_, rank) => atStart[rank] > 0).Max(rates.Flux);

        // The distance from equilibrium is at most e^(−t/τ) over the root of the start's equilibrium probability.
        double startHeight = (network.Energies[network.Start] - network.Energies[matrix.States[0]]) / rates.RT;
        double logOfImprobability = startHeight + PortableMath.Log(matrix.Size);
        equilibriumTime = relaxationTime * (Digits + logOfImprobability / 2) ?? double.PositiveInfinity;
    }

    public Occupancies Solve(double[] times, int threads, Meter meter)
    {
        var shares = new Dictionary<double, double[]>();
        var unsolved = new List<double>();
        foreach (double time in times.Distinct().Order())
        {
            if (time * startFlux <= Instant)
            {
                shares[time] = Totals(atStart);
            }
            else if (time >= equilibriumTime)
            {
                shares[time] = Totals(atEquilibrium);
            }
            else
            {
                unsolved.Add(time);
            }
        }

        List<double[]> spans = Spans(unsolved);
        var found = new Occupancies[spans.Count];
        Action<Meter> SolverOf(double[] span, int k) => part => found[k] = SolveSpan(span, part);
        SideBySide.Run([.. spans.Select(SolverOf)], Math.Min(threads, MostThreads), meter);
        foreach ((double time, double[] row) in unsolved.Zip(found.SelectMany(span => span.Shares)))
        {
            shares[time] = [.. row.Select(share => Math.Clamp(share, 0, 1))];
        }

        double residual = found.Select(span => span.Residual).DefaultIfEmpty(0).Max();
        return new Occupancies([.. times.Select(time => shares[time])], residual);
    }

    private static List<double[]> Spans(List<double> risingTimes)
    {
        var spans = new List<double[]>();
        for (int first = 0; first < risingTimes.Count; first += spans[^1].Length)
        {
            double last = risingTimes[first] * Span;
            spans.Add([.. risingTimes.Skip(first).TakeWhile(time => time <= last)]);
        }

        return spans;
    }

    /// <summary>A bound on how much a distribution changed, from its coefficients before and after a step.</summary>
    private static double Change(double[] before, double[] after, List<double> vectorSizes)
    {
        double change = 0;
        for (int k = 0; k < after.Length; k++)
        {
            double earlier = k < before.Length ? before[k] : 0;
            change += Math.Abs(after[k] - earlier) * vectorSizes[k];
        }

        return change;
    }

    private Occupancies SolveSpan(double[] times, Meter meter)
    {
        Occupancies found = SolveSpan(times, LinearSolver.UsualExactStates, meter);

        // Rounding stops an iteration at about 1e24 of the shortest stays. Exact elimination has no such limit.
        if (!(found.Residual <= Acceptable) && matrix.Size <= LinearSolver.MostExactStates)
        {
            found = SolveSpan(times, matrix.Size, meter);
        }

        return found.Residual <= Acceptable
            ? found
            : throw new ArithmeticException(
                "the occupancy did not converge: the network's traps are too deep for its size; ask for earlier times"
            );
    }

    private Occupancies SolveSpan(double[] times, int exactStates, Meter meter)
    {
        double decay = Shift / Math.Sqrt(times[0]) / Math.Sqrt(times[^1]);
        var solver = new LinearSolver(matrix, decay, Unknowns.Visits, exactStates, meter.Part(0, 0.1));
        double solverError = 0;
        void ApplyResolvent(double[] vector, double[] image)
        {
            solverError = Math.Max(solverError, solver.Solve(vector, image, SolverGoal) ?? 0);
            Vectors.Scale(image, decay);
        }

        var basis = new Arnoldi(matrix.Size, ApplyResolvent);
        basis.Start(atStart);
        var totals = new List<double[]>();
        var vectorSizes = new List<double>();
        double[][] coefficients = [.. times.Select(_ => Array.Empty<double>())];
        double change = 1;
        double lastChange = 1;

        // One small change may be chance, so two in a row are asked for.
        while (Math.Max(change, lastChange) > Goal && basis.Steps < MostSteps && solverError <= Acceptable)
        {
            meter.Reached(0.1 + 0.9 * basis.Steps / (basis.Steps + 5.0));
            totals.Add([.. Totals(basis.Vector(basis.Steps)).Select(total => total * basis.StartNorm)]);
            vectorSizes.Add(Vectors.AbsoluteSum(basis.Vector(basis.Steps)));
            basis.Extend();
            double[][] next = [.. times.Select(time => SmallExponential.FirstColumn(basis, decay * time))];
            lastChange = change;
            change = coefficients.Zip(next, (before, after) => Change(before, after, vectorSizes)).Aggregate(Math.Max);
            coefficients = next;
            if (basis.IsComplete)
            {
                change = 0;
                break;
            }
        }

        double[][] shares = [.. coefficients.Select(weights => Combine(weights, totals))];
        bool isFinite = shares.All(row => row.All(double.IsFinite));
        return new Occupancies(shares, isFinite ? change + solverError : double.NaN);
    }

    private double[] Totals(double[] distribution) => [.. sets.Select(set => set.Sum(rank => distribution[rank]))];

    private double[] Combine(double[] weights, List<double[]> totals)
    {
        double[] sum = new double[sets.Count];
        for (int k = 0; k < weights.Length; k++)
        {
            Vectors.AddMultiple(sum, totals[k], weights[k]);
        }

        return sum;
    }
}
