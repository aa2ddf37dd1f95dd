using MathNet.Numerics.LinearAlgebra;

namespace FastKin;

/// <summary>The probability of being in a target at given times, for the Markov process with no absorbing state.</summary>
internal static class MasterEquation
{
    private const double Acceptable = 1e-7, Epsilon = 2.2e-16;
    private const int MostDenseStates = 1500;

    /// <summary>The links that a series may visit: seconds' worth if the dense method could take over, else minutes'.</summary>
    private const double QuickWork = 2e9, MostWork = 3e11;

    /// <summary>The probabilities, with an estimate of their absolute error.</summary>
    public static (double[] Occupancy, double Residual) Solve(
        JumpProcess process, double[] weights, int start, int[] targets, double[] times, CancellationToken cancellation)
    {
        bool small = weights.Length <= MostDenseStates;
        if (Chebyshev(process, weights, start, targets, times, small ? QuickWork : MostWork,
            cancellation) is { Residual: <= Acceptable } series)
        {
            return series;
        }

        return small
            ? Squaring(process, start, targets, times, cancellation)
            : throw new ArithmeticException(
                "the target's occupancy does not converge at such times on a network this large; ask for earlier times");
    }

    /// <summary>
    /// Expands e^(Qt) in Chebyshev polynomials of 1 + Q/Φmax, whose spectrum lies in [−1, 1] by reversibility.
    /// It needs about √(Φmax t) products with Q, where uniformisation needs Φmax t, and all times share them.
    /// </summary>
    public static (double[] Occupancy, double Residual)? Chebyshev(
        JumpProcess process, double[] weights, int start, int[] targets, double[] times, double mostWork, CancellationToken cancellation)
    {
        int n = weights.Length;
        double top = Math.Max(process.Fluxes.Max(), double.Epsilon), held = targets.Sum(x => weights[x]);

        // The terms left out count for up to √(weight of the targets / weight of the start) times their coefficients.
        double digits = 37 + PortableMath.Log(Math.Clamp(held / Math.Max(weights[start], 1e-300), 1, 1e300)) / 2;
        double Terms(double time) => Math.Sqrt(2 * top * time * digits) + digits;
        double terms = Terms(times.Max());
        if (!(terms < 2e7 && terms * (process.Rates.Length + 4.0 * n) < mostWork))
        {
            return null;
        }

        double[] current = new double[n], previous = new double[n], image = new double[n];
        (double AtStart, double Drift, double Largest)[] moments = new (double, double, double)[(int)terms + 1];
        Array.ForEach(targets, x => current[x] = 1);
        for (int k = 0; k < moments.Length; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            process.Laplacian(current, image);
            double mean = 0, largest = k == 0 ? 0 : moments[k - 1].Largest;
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
            double drift = 0, rounding = 0;
            foreach ((int k, double coefficient) in Coefficients(top * times[t], (int)Terms(times[t]) + 1).Index())
            {
                occupancy[t] += coefficient * moments[k].AtStart;
                drift += coefficient * moments[k].Drift;
                rounding += coefficient * (k + 1) * moments[k].Largest * Epsilon;
            }

            residual = Math.Max(residual, Math.Abs(drift) + rounding);
            occupancy[t] = Math.Clamp(occupancy[t], 0, 1);
        }

        return (occupancy, residual);
    }

    /// <summary>Squares the transition matrix of a short time again and again. No term is negative, so stiffness costs no digits.</summary>
    public static (double[] Occupancy, double Residual) Squaring(
        JumpProcess process, int start, int[] targets, double[] times, CancellationToken cancellation)
    {
        Network network = process.Network;
        double top = Math.Max(process.Fluxes.Max(), 1), residual = 0;
        Matrix<double> identity = Matrix<double>.Build.DenseIdentity(network.States), jump = identity.Clone();
        for (int x = 0; x < network.States; x++)
        {
            jump[x, x] -= process.Fluxes[x] / top;
            for (int link = network.FirstLinks[x]; link < network.FirstLinks[x + 1]; link++)
            {
                jump[x, network.Links[link]] = process.Rates[link] / top;
            }
        }

        double Occupancy(double time)
        {
            int squarings = time == 0 ? 0 : Math.Max(0, Math.ILogB(top) + Math.ILogB(time) + 10);
            double expected = top * Math.ScaleB(time, -squarings);
            Matrix<double> transition = identity;
            for (int order = 6; order > 0; order--)
            {
                transition = identity + jump * transition * (expected / order);
            }

            transition = transition.NormalizeRows(1);
            for (; squarings > 0; squarings--)
            {
                cancellation.ThrowIfCancellationRequested();
                transition *= transition;
                residual = Math.Max(residual, (transition.RowSums() - 1).AbsoluteMaximum());
                transition = transition.NormalizeRows(1);
            }

            return targets.Sum(x => transition[start, x]);
        }

        return ([.. times.Select(Occupancy)], residual);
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
