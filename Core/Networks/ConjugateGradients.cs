namespace FastKin;

/// <summary>
/// First passage times on a large network. One unit of probability flows from the start to the targets, and the unknowns are each
/// state's mean occupation time divided by its weight. Detailed balance makes the system symmetric under the weighted inner product,
/// and the fluxes precondition it. Both clocks' times are sums over the one solution.
/// </summary>
internal static class ConjugateGradients
{
    /// <summary>The largest true residual that counts as convergence.</summary>
    public const double Acceptable = 1e-7;

    private const double Goal = 1e-10;
    private const int MostIterations = 50_000;

    public static Passage Solve(JumpProcess process, double[] weights, bool[] transient, int start, CancellationToken cancellation)
    {
        int n = weights.Length;
        double[] solution = new double[n], residual = new double[n], direction = new double[n], image = new double[n];
        double[] scale = new double[n], mass = new double[n];
        for (int x = 0; x < n; x++)
        {
            (scale[x], mass[x]) = transient[x] ? (1 / process.Fluxes[x], weights[x] / weights[start]) : (0, 0);
        }

        residual[start] = 1;
        double size = direction[start] = scale[start], unbalanced = 1;
        for (int iteration = 0; iteration < MostIterations && unbalanced > Goal; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            process.Laplacian(direction, image);
            double curvature = 0, next = 0;
            for (int x = 0; x < n; x++)
            {
                curvature += mass[x] * direction[x] * image[x];
            }

            double step = size / curvature;
            unbalanced = 0;
            for (int x = 0; x < n; x++)
            {
                solution[x] += step * direction[x];
                double left = residual[x] -= step * image[x];
                next += mass[x] * scale[x] * left * left;
                unbalanced += mass[x] * Math.Abs(left);
            }

            double keep = next / size;
            size = next;
            for (int x = 0; x < n; x++)
            {
                direction[x] = scale[x] * residual[x] + keep * direction[x];
            }
        }

        // The running residual drifts from the true one, which is the one to report.
        process.Laplacian(solution, image);
        image[start] -= 1;
        double Sum(Func<int, double> term) => Enumerable.Range(0, n).Sum(x => mass[x] * term(x));
        return new Passage(Sum(x => solution[x]), Sum(x => solution[x] * process.Network.Degree(x)), Sum(x => Math.Abs(image[x])));
    }
}
