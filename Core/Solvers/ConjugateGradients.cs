namespace FastKin;

/// <summary>
/// Solves (decay + Laplacian) u = sources on a large network. Probability enters at the sources, and leaves by decay or
/// into the states that are left out. The unknowns are each state's mean occupation time divided by its mass. Detailed
/// balance makes the system symmetric under the inner product that the masses weight, and the fluxes precondition it.
/// </summary>
/// <param name="process">The rates.</param>
/// <param name="mass">Weights with which the rates are in detailed balance, and 0 for states left out.</param>
/// <param name="decay">The rate at which probability vanishes from each state.</param>
internal sealed class ConjugateGradients(JumpProcess process, double[] mass, double decay)
{
    private const int MostIterations = 50_000;

    private readonly double[] preconditioner =
    [
        .. mass.Select((weight, x) => weight > 0 ? 1 / (process.Fluxes[x] + decay) : 0),
    ];

    /// <summary>
    /// Iterates until the probability flow that is left unbalanced falls to the goal, and returns that flow.
    /// </summary>
    public double Solve(double[] sources, double[] solution, double goal, CancellationToken cancellation)
    {
        // The loops read locals, which can stay in registers, in place of fields.
        double[] masses = mass;
        double[] scales = preconditioner;
        double rate = decay;
        int n = mass.Length;
        double[] residual = [.. sources];
        double[] direction = new double[n];
        double[] image = new double[n];
        double squaredNorm = 0;
        double unbalanced = 0;
        for (int x = 0; x < n; x++)
        {
            solution[x] = 0;
            direction[x] = scales[x] * residual[x];
            squaredNorm += masses[x] * direction[x] * residual[x];
            unbalanced += masses[x] * Math.Abs(residual[x]);
        }

        for (int iteration = 0; iteration < MostIterations && unbalanced > goal; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            process.Laplacian(direction, image);
            double curvature = 0;
            for (int x = 0; x < n; x++)
            {
                double withDecay = image[x] + rate * direction[x];
                image[x] = withDecay;
                curvature += masses[x] * direction[x] * withDecay;
            }

            double step = squaredNorm / curvature;
            double nextSquaredNorm = 0;
            unbalanced = 0;
            for (int x = 0; x < n; x++)
            {
                solution[x] += step * direction[x];
                double remaining = residual[x] - step * image[x];
                residual[x] = remaining;
                nextSquaredNorm += masses[x] * scales[x] * remaining * remaining;
                unbalanced += masses[x] * Math.Abs(remaining);
            }

            double carryOver = nextSquaredNorm / squaredNorm;
            squaredNorm = nextSquaredNorm;
            for (int x = 0; x < n; x++)
            {
                direction[x] = scales[x] * residual[x] + carryOver * direction[x];
            }
        }

        // The running residual drifts from the true one, which is the one to report.
        process.Laplacian(solution, image);
        return Enumerable.Range(0, n).Sum(x => masses[x] * Math.Abs(image[x] + rate * solution[x] - sources[x]));
    }
}
