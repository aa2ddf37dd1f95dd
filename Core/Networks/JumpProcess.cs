using System.Runtime.CompilerServices;

namespace FastKin;

/// <summary>A network with a rate on each link. It is immutable, and threads may share it.</summary>
internal sealed class JumpProcess
{
    public JumpProcess(Network network, RateRule rule, bool hastings, double rt)
    {
        Network = network;
        Rates = network.Rates(rule, hastings, rt);
        Fluxes = new double[network.States];
        for (int x = 0; x < network.States; x++)
        {
            foreach (double rate in RatesOf(x))
            {
                Fluxes[x] += rate;
            }
        }
    }

    public Network Network { get; }

    public double[] Rates { get; }

    public double[] Fluxes { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> RatesOf(int state) => new(Rates, Network.FirstLinks[state], Network.Degree(state));

    /// <summary>
    /// Writes Σ_y k(x→y) (v[x] − v[y]) for each x. Subtracting first keeps the digits where v is nearly level.
    /// </summary>
    public void Laplacian(ReadOnlySpan<double> values, Span<double> result)
    {
        int[] first = Network.FirstLinks;
        int[] links = Network.Links;
        double[] rates = Rates;
        int link = 0;
        for (int x = 0; x < result.Length; x++)
        {
            double own = values[x];
            double sum = 0;
            for (int end = first[x + 1]; link < end; link++)
            {
                sum += rates[link] * (own - values[links[link]]);
            }

            result[x] = sum;
        }
    }
}
