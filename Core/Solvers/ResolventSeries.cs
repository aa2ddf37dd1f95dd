namespace FastKin;

/// <summary>
/// Occupancies at late times. With R = s/(s − Q), whose spectrum lies in (0, 1], e^(Qt) is exp(st (1 − 1/R)). For s
/// near 16/t a few dozen Chebyshev polynomials of 2R − 1 give that function, however late t is. Each costs one solution
/// by conjugate gradients.
/// </summary>
internal static class ResolventSeries
{
    /// <summary>The largest ratio of two times that share a series.</summary>
    public const double Span = 100;

    private const int Nodes = 128;

    /// <summary>The error that one term may add.</summary>
    private const double Goal = 2e-10;

    /// <summary>The value of each Chebyshev polynomial at each node of the quadrature.</summary>
    private static readonly double[][] Polynomials = [.. Enumerable.Range(0, Nodes).Select(PolynomialAtNodes)];

    /// <param name="equation">The problem.</param>
    /// <param name="times">Above 0, in rising order, and within a factor of <see cref="Span"/>.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Occupancies Solve(MasterEquation equation, double[] times, CancellationToken cancellation)
    {
        (JumpProcess process, double[] weights, int start, int[] targets) = equation;
        double decay = 16 / Math.Sqrt(times[0]) / Math.Sqrt(times[^1]);
        double[][] coefficients = [.. times.Select(time => Coefficients(decay * time))];
        double[] mass = [.. weights.Select(weight => weight / weights[start])];
        double[] shares = [.. times.Select(_ => equation.AtEquilibrium)];
        var solver = new ConjugateGradients(process, mass, decay);

        // Only the distance from equilibrium is expanded. It dies away, so the solutions stay small as the decay
        // goes to 0.
        double[] current = [.. mass.Select((_, x) => (x == start ? 1 : 0) - weights[start])];
        double[] previous = new double[mass.Length];
        double[] solution = new double[mass.Length];
        double error = 0;
        double growth = 1;
        for (int k = 0; ; k++)
        {
            double inTargets = targets.Sum(x => mass[x] * current[x]);
            for (int t = 0; t < times.Length; t++)
            {
                shares[t] += coefficients[t][k] * inTargets;
            }

            // The terms' own growth magnifies every error as well.
            double amplification = coefficients.Max(series => Amplification(series, k + 1));
            double size = mass.Select((weight, x) => weight * Math.Abs(current[x])).Sum() / 2;
            growth = Math.Max(growth, size);
            bool restMatters = amplification * growth > Goal;
            bool stillAccurate = error * growth <= MasterEquation.Acceptable;
            if (!restMatters || !stillAccurate)
            {
                return new Occupancies(shares, (error + amplification) * growth);
            }

            double tolerance = Math.Min(0.01, Goal / (4 * amplification * growth));
            double residual = solver.Solve(current, solution, tolerance, cancellation);
            error += 4 * amplification * residual;

            // The recurrence T(k+1) = 2 X T(k) − T(k−1), with X = 2R − 1. The next vector overwrites the previous one.
            for (int x = 0; x < mass.Length; x++)
            {
                double product = 2 * decay * solution[x] - current[x];
                previous[x] = k == 0 ? product : 2 * product - previous[x];
            }

            (current, previous) = (previous, current);
        }
    }

    /// <summary>
    /// A bound on how much an error in one term changes the sum. It reaches the term m places on at most m + 1 times
    /// as large.
    /// </summary>
    private static double Amplification(double[] coefficients, int term)
    {
        double sum = 0;
        for (int m = 0; term + m < coefficients.Length; m++)
        {
            sum += (m + 1) * Math.Abs(coefficients[term + m]);
        }

        return sum;
    }

    private static double[] PolynomialAtNodes(int degree) =>
        [.. Enumerable.Range(0, Nodes).Select(node => double.CosPi(degree * (node + 0.5) / Nodes))];

    /// <summary>The Chebyshev coefficients of exp(a (1 − 1/r)) on [0, 1], by Gauss's quadrature.</summary>
    private static double[] Coefficients(double a)
    {
        // The polynomial of degree 1 gives the nodes themselves, and r is (1 + node) / 2.
        double[] values = [.. Polynomials[1].Select(node => PortableMath.Exp(a * (1 - 2 / (1 + node))))];
        double[] coefficients = new double[Nodes];
        for (int k = 0; k < Nodes; k++)
        {
            double sum = 0;
            for (int node = 0; node < Nodes; node++)
            {
                sum += values[node] * Polynomials[k][node];
            }

            double weight = (k == 0 ? 1.0 : 2.0) / Nodes;
            coefficients[k] = weight * sum;
        }

        return coefficients;
    }
}
