using MathNet.Numerics.LinearAlgebra;

namespace FastKin;

/// <summary>
/// Occupancies on a small network. It squares the transition matrix of a short time again and again.
/// No term is negative, so stiffness costs no digits.
/// </summary>
internal static class Squaring
{
    /// <summary>The short time is about 2 to the minus this, in units of the shortest mean stay.</summary>
    private const int ExtraHalvings = 10;

    private const int TaylorOrder = 6;

    public static Occupancies Solve(MasterEquation equation, double[] times, CancellationToken cancellation)
    {
        (JumpProcess process, _, int start, int[] targets) = equation;
        double maxFlux = Math.Max(process.Fluxes.Max(), 1);
        Matrix<double> jump = JumpMatrix(process, maxFlux);
        double[] shares = new double[times.Length];
        double residual = 0;
        foreach ((int t, double time) in times.Index())
        {
            int squarings = time == 0 ? 0 : Math.Max(0, Math.ILogB(maxFlux) + Math.ILogB(time) + ExtraHalvings);
            double shortTime = Math.ScaleB(time, -squarings);
            Matrix<double> transition = ShortTransition(jump, maxFlux * shortTime);
            for (int k = 0; k < squarings; k++)
            {
                cancellation.ThrowIfCancellationRequested();
                transition *= transition;
                residual = Math.Max(residual, (transition.RowSums() - 1).AbsoluteMaximum());
                transition = transition.NormalizeRows(1);
            }

            shares[t] = targets.Sum(x => transition[start, x]);
        }

        return new Occupancies(shares, residual);
    }

    /// <summary>1 + Q/Φmax: one jump of the uniformised process, in which a jump may stay where it is.</summary>
    private static Matrix<double> JumpMatrix(JumpProcess process, double maxFlux)
    {
        Network network = process.Network;
        Matrix<double> jump = Matrix<double>.Build.DenseIdentity(network.States);
        for (int x = 0; x < network.States; x++)
        {
            jump[x, x] -= process.Fluxes[x] / maxFlux;
            for (int link = network.FirstLinks[x]; link < network.FirstLinks[x + 1]; link++)
            {
                jump[x, network.Links[link]] = process.Rates[link] / maxFlux;
            }
        }

        return jump;
    }

    /// <summary>
    /// The Taylor series of exp(meanJumps × jump), by Horner's rule. Scaling each row to a sum of 1 supplies the factor
    /// exp(−meanJumps).
    /// </summary>
    private static Matrix<double> ShortTransition(Matrix<double> jump, double meanJumps)
    {
        Matrix<double> identity = Matrix<double>.Build.DenseIdentity(jump.RowCount);
        Matrix<double> transition = identity;
        for (int order = TaylorOrder; order > 0; order--)
        {
            transition = identity + jump * transition * (meanJumps / order);
        }

        return transition.NormalizeRows(1);
    }
}
