using MathNet.Numerics.LinearAlgebra;

namespace FastKin;

/// <summary>
/// Occupancies on a small network. It squares the transition matrix of a short time again and again.
/// No term is negative, so stiffness costs no digits.
/// </summary>
internal static class Squaring
{
    public static Occupancies Solve(MasterEquation equation, double[] times, CancellationToken cancellation)
    {
        (JumpProcess process, _, int start, int[] targets) = equation;
        Network network = process.Network;
        double top = Math.Max(process.Fluxes.Max(), 1);
        double residual = 0;
        Matrix<double> identity = Matrix<double>.Build.DenseIdentity(network.States);
        Matrix<double> jump = identity.Clone();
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

        return new Occupancies([.. times.Select(Occupancy)], residual);
    }
}
