namespace FastKin;

/// <summary>
/// Occupancies at early times. It expands e^(Qt) in Chebyshev polynomials of 1 + Q/Φmax, whose spectrum lies in [−1, 1] by
/// reversibility. It needs about √(Φmax t) products with Q, where uniformisation needs Φmax t, and all times share them.
/// </summary>
internal sealed class ChebyshevSeries(MasterEquation equation)
{
    private const double Epsilon = 2.2e-16;

    private readonly double top = Math.Max(equation.Process.Fluxes.Max(), double.Epsilon);

    /// <summary>The terms left out count for up to √(weight of the targets / weight of the start) times their coefficients.</summary>
    private readonly double digits =
        37
        + PortableMath.Log(Math.Clamp(equation.Held / Math.Max(equation.Weights[equation.Start], 1e-300), 1, 1e300))
            / 2;

    public double Terms(double time) => Math.Sqrt(2 * top * time * digits) + digits;

    public Occupancies Solve(double[] times, CancellationToken cancellation)
    {
        (JumpProcess process, double[] weights, int start, int[] targets) = equation;
        int n = weights.Length;
        double held = equation.Held;
        double terms = Terms(times.Max());
        double[] current = new double[n];
        double[] previous = new double[n];
        double[] image = new double[n];
        (double AtStart, double Drift, double Largest)[] moments = new (double, double, double)[(int)terms + 1];
        Array.ForEach(targets, x => current[x] = 1);
        for (int k = 0; k < moments.Length; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            process.Laplacian(current, image);
            double mean = 0;
            double largest = k == 0 ? 0 : moments[k - 1].Largest;
            for (int x = 0; x < n; x++)
            {
                double moved = current[x] - image[x] / top;
                previous[x] = k == 0 ? moved : 2 * moved - previous[x];
                mean += weights[x] * current[x];
                largest = Math.Abs(current[x]) > largest ? Math.Abs(current[x]) : largest;
            }

            moments[k] = (current[start], mean - held, largest);
            (current, previous) = (previous, current);
        }

        // The equilibrium mean must stay put, and rounding grows with the size of the terms.
        double residual = 0;
        double[] occupancy = new double[times.Length];
        for (int t = 0; t < times.Length; t++)
        {
            double drift = 0;
            double rounding = 0;
            foreach ((int k, double coefficient) in Coefficients(top * times[t], (int)Terms(times[t]) + 1).Index())
            {
                occupancy[t] += coefficient * moments[k].AtStart;
                drift += coefficient * moments[k].Drift;
                rounding += coefficient * (k + 1) * moments[k].Largest * Epsilon;
            }

            residual = Math.Max(residual, Math.Abs(drift) + rounding);
        }

        return new Occupancies(occupancy, residual);
    }

    /// <summary>The coefficients (2 − δ_k0) e^(−z) I_k(z), from ratios of Bessel functions by Miller's backward recurrence.</summary>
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
}
