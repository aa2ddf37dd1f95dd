namespace FastKin;

/// <summary>
/// Occupancies at late times. With R = s/(s − Q), whose spectrum lies in (0, 1], e^(Qt) is exp(st (1 − 1/R)). For s near 16/t a few
/// dozen Chebyshev polynomials of 2R − 1 give that function, however late t is. Each costs one solution by conjugate gradients.
/// </summary>
internal static class ResolventSeries
{
    /// <summary>The largest ratio of two times that share a series.</summary>
    public const double Span = 100;

    private const int Nodes = 128;

    /// <summary>The error that one term may add.</summary>
    private const double Goal = 2e-10;

    /// <summary>The value of each Chebyshev polynomial at each node of the quadrature.</summary>
    private static readonly double[][] Polynomials =
    [
        .. Enumerable
            .Range(0, Nodes)
            .Select(k => Enumerable.Range(0, Nodes).Select(node => double.CosPi(k * (node + 0.5) / Nodes)).ToArray()),
    ];

    /// <param name="equation">The problem.</param>
    /// <param name="times">Above 0, in rising order, and within the span.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Occupancies Solve(MasterEquation equation, double[] times, CancellationToken cancellation)
    {
        (JumpProcess process, double[] weights, int start, int[] targets) = equation;
        double decay = 16 / Math.Sqrt(times[0]) / Math.Sqrt(times[^1]);
        double[][] coefficients = [.. times.Select(time => Coefficients(decay * time))];
        double[] mass = [.. weights.Select(weight => weight / weights[start])];
        double[] shares = [.. times.Select(_ => equation.Held)];
        var solver = new ConjugateGradients(process, mass, decay);

        // Only the distance from equilibrium is expanded. It dies away, so the solutions stay small as the decay goes to 0.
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

            // An error in the next term reaches the one m places on at most m + 1 times as large, apart from the terms' own growth.
            double reach = coefficients.Max(series =>
                series.Skip(k + 1).Select((later, m) => (m + 1) * Math.Abs(later)).Sum()
            );
            growth = Math.Max(growth, mass.Select((weight, x) => weight * Math.Abs(current[x])).Sum() / 2);
            if (!(reach * growth > Goal && error * growth <= MasterEquation.Acceptable))
            {
                return new Occupancies(shares, (error + reach) * growth);
            }

            error +=
                4 * reach * solver.Solve(current, solution, Math.Min(0.01, Goal / (4 * reach * growth)), cancellation);
            for (int x = 0; x < mass.Length; x++)
            {
                double moved = 2 * decay * solution[x] - current[x];
                previous[x] = k == 0 ? moved : 2 * moved - previous[x];
            }

            (current, previous) = (previous, current);
        }
    }

    /// <summary>The Chebyshev coefficients of exp(a (1 − 1/r)) on [0, 1], by Gauss's quadrature.</summary>
    private static double[] Coefficients(double a)
    {
        double[] values = [.. Polynomials[1].Select(node => PortableMath.Exp(a * (1 - 2 / (1 + node))))];
        return
        [
            .. Enumerable
                .Range(0, Nodes)
                .Select(k =>
                    (k == 0 ? 1.0 : 2.0) / Nodes * values.Select((value, node) => value * Polynomials[k][node]).Sum()
                ),
        ];
    }
}
