namespace FastKin;

/// <summary>
/// Occupancies at early times. It expands e^(Qt) in Chebyshev polynomials of 1 + Q/Φmax, whose spectrum lies in [−1, 1]
/// by reversibility. It needs about √(Φmax t) products with Q, where uniformisation needs Φmax t, and all times share
/// them.
/// </summary>
internal sealed class ChebyshevSeries(MasterEquation equation)
{
    private const double Epsilon = 2.2e-16;

    /// <summary>The natural logarithm of 1e16, for the 16 digits of a double.</summary>
    private const double DoubleLogAccuracy = 37;

    private readonly double maxFlux = Math.Max(equation.Process.Fluxes.Max(), double.Epsilon);
    private readonly double logAccuracy = LogAccuracy(equation);

    /// <summary>About how many terms a time needs.</summary>
    public double Terms(double time) => Math.Sqrt(2 * maxFlux * time * logAccuracy) + logAccuracy;

    public Occupancies Solve(double[] times, CancellationToken cancellation)
    {
        Term[] terms = Expand((int)Terms(times.Max()) + 1, cancellation);

        // The error has two parts: the drift of the equilibrium mean, and rounding, which grows with the terms' size.
        double residual = 0;
        double[] occupancy = new double[times.Length];
        for (int t = 0; t < times.Length; t++)
        {
            double[] coefficients = Coefficients(maxFlux * times[t], (int)Terms(times[t]) + 1);
            double drift = 0;
            double rounding = 0;
            foreach ((int k, double coefficient) in coefficients.Index())
            {
                occupancy[t] += coefficient * terms[k].AtStart;
                drift += coefficient * terms[k].Drift;
                rounding += coefficient * (k + 1) * terms[k].Largest * Epsilon;
            }

            residual = Math.Max(residual, Math.Abs(drift) + rounding);
        }

        return new Occupancies(occupancy, residual);
    }

    /// <summary>
    /// The series is cut where its coefficients have fallen to e to the minus this. That is further than a double's
    /// digits ask, since a term can be √(weight of the targets / weight of the start) times its coefficient.
    /// </summary>
    private static double LogAccuracy(MasterEquation equation)
    {
        double startWeight = Math.Max(equation.Weights[equation.Start], 1e-300);
        double ratio = Math.Clamp(equation.AtEquilibrium / startWeight, 1, 1e300);
        return DoubleLogAccuracy + PortableMath.Log(ratio) / 2;
    }

    /// <summary>
    /// The coefficients (2 − δ_k0) e^(−z) I_k(z), from ratios of Bessel functions by Miller's backward recurrence.
    /// </summary>
    private static double[] Coefficients(double z, int count)
    {
        double[] coefficients = new double[count];
        double ratio = 0;
        for (int k = count + count / 2; k > 0; k--)
        {
            ratio = z / (2 * k + z * ratio);
            if (k < count)
            {
                coefficients[k] = ratio;
            }
        }

        coefficients[0] = 1;
        for (int k = 1; k < count; k++)
        {
            coefficients[k] *= k == 1 ? 2 : coefficients[k - 1];
        }

        double total = coefficients.Sum();
        return [.. coefficients.Select(coefficient => coefficient / total)];
    }

    /// <summary>
    /// Applies each polynomial to the vector that is 1 on the targets, by the recurrence T(k+1) = 2 X T(k) − T(k−1)
    /// with X = 1 + Q/Φmax.
    /// </summary>
    private Term[] Expand(int count, CancellationToken cancellation)
    {
        (JumpProcess process, double[] weights, int start, int[] targets) = equation;
        int n = weights.Length;
        double atEquilibrium = equation.AtEquilibrium;
        double[] current = new double[n];
        double[] previous = new double[n];
        double[] laplacian = new double[n];
        foreach (int target in targets)
        {
            current[target] = 1;
        }

        var terms = new Term[count];
        for (int k = 0; k < count; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            process.Laplacian(current, laplacian);
            double mean = 0;
            double largest = k == 0 ? 0 : terms[k - 1].Largest;
            for (int x = 0; x < n; x++)
            {
                // The next vector overwrites the previous one.
                double product = current[x] - laplacian[x] / maxFlux;
                previous[x] = k == 0 ? product : 2 * product - previous[x];
                mean += weights[x] * current[x];
                if (Math.Abs(current[x]) > largest)
                {
                    largest = Math.Abs(current[x]);
                }
            }

            terms[k] = new Term(current[start], mean - atEquilibrium, largest);
            (current, previous) = (previous, current);
        }

        return terms;
    }

    /// <summary>What is kept of one polynomial's vector.</summary>
    /// <param name="AtStart">Its entry for the start.</param>
    /// <param name="Drift">The change in its equilibrium mean, which is 0 in exact arithmetic.</param>
    /// <param name="Largest">The largest absolute entry in it or in any earlier one.</param>
    private readonly record struct Term(double AtStart, double Drift, double Largest);
}
