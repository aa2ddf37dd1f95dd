using System.Runtime.Intrinsics;
using CommunityToolkit.HighPerformance;

namespace FastKin;

/// <summary>Mean first passage times of one walk under two clocks.</summary>
/// <param name="Process">With stays of mean 1/Φ.</param>
/// <param name="Chain">With stays of mean N/Φ.</param>
/// <param name="Residual">For an iterative solution, the probability flow that it leaves unbalanced; null for a direct one.</param>
internal readonly record struct Passage(double Process, double Chain, double? Residual)
{
    private const int AlwaysDirect = 2500;
    private const int DirectIfNeeded = 10_000;
    private const double Goal = 1e-10;
    private const double Acceptable = 1e-7;

    /// <summary>Solves for a start that is no target, and from which one can be reached.</summary>
    /// <param name="process">The rates.</param>
    /// <param name="weights">Weights with which the rates are in detailed balance, and 0 for states out of reach.</param>
    /// <param name="transient">Marks the states within reach that are not targets.</param>
    /// <param name="start">The start.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Passage Solve(
        JumpProcess process,
        double[] weights,
        bool[] transient,
        int start,
        CancellationToken cancellation
    )
    {
        int count = transient.AsSpan().Count(true);
        if (count > AlwaysDirect)
        {
            Passage iterated = Iterate(process, weights, transient, start, cancellation);
            if (iterated.Residual <= Acceptable)
            {
                return iterated;
            }

            if (count > DirectIfNeeded)
            {
                throw new ArithmeticException(
                    FormattableString.Invariant(
                        $"the first passage times did not converge (residual {iterated.Residual:0.#e0}): "
                    ) + "the network's traps are too deep for its size"
                );
            }
        }

        return Eliminate(process, transient, start, cancellation);
    }

    /// <summary>Sends one unit of probability from the start to the targets. Both clocks' times are sums over the one solution.</summary>
    public static Passage Iterate(
        JumpProcess process,
        double[] weights,
        bool[] transient,
        int start,
        CancellationToken cancellation
    )
    {
        double[] mass = [.. weights.Select((weight, x) => transient[x] ? weight / weights[start] : 0)];
        double[] sources = new double[mass.Length];
        double[] solution = new double[mass.Length];
        sources[start] = 1;
        double residual = new ConjugateGradients(process, mass, decay: 0).Solve(sources, solution, Goal, cancellation);
        double Sum(Func<int, double> term) => Enumerable.Range(0, mass.Length).Sum(x => mass[x] * term(x));
        return new Passage(Sum(x => solution[x]), Sum(x => solution[x] * process.Network.Degree(x)), residual);
    }

    /// <summary>
    /// Removes states one by one until only the start is left, by the method of Grassmann, Taksar and Heyman.
    /// It never subtracts, so a stiff system loses no digits.
    /// </summary>
    public static Passage Eliminate(JumpProcess process, bool[] transient, int start, CancellationToken cancellation)
    {
        Network network = process.Network;
        int[] order =
        [
            .. Enumerable
                .Range(0, network.States)
                .Where(x => transient[x])
                .OrderBy(x => x != start)
                .ThenBy(x => network.Energies[x]),
        ];
        Dictionary<int, int> ranks = order.Index().ToDictionary(entry => entry.Item, entry => entry.Index);

        // A row holds the two costs of a visit times the flux, the rate into the targets, then the rates to the other states.
        const int Process = 0;
        const int Chain = 1;
        const int Absorbed = 2;
        const int Others = 3;
        double[][] rows = new double[order.Length][];
        foreach ((int rank, int x) in order.Index())
        {
            double[] row = rows[rank] = new double[Others + order.Length];
            row[Process] = 1;
            row[Chain] = network.Degree(x);
            for (int link = network.FirstLinks[x]; link < network.FirstLinks[x + 1]; link++)
            {
                row[ranks.TryGetValue(network.Links[link], out int to) ? Others + to : Absorbed] += process.Rates[link];
            }
        }

        for (int last = order.Length - 1; last > 0; last--)
        {
            cancellation.ThrowIfCancellationRequested();
            double flux = 0;
            foreach (double rate in rows[last].AsSpan(Absorbed..(Others + last)))
            {
                flux += rate;
            }

            for (int rank = 0; rank < last; rank++)
            {
                if (rows[rank][Others + last] is > 0 and double rate)
                {
                    AddMultiple(rows[rank], rows[last].AsSpan(0, Others + last), rate / flux);
                }
            }
        }

        return new Passage(rows[0][Process] / rows[0][Absorbed], rows[0][Chain] / rows[0][Absorbed], null);
    }

    private static void AddMultiple(Span<double> sum, ReadOnlySpan<double> row, double factor)
    {
        Span<Vector256<double>> wideSum = sum.Cast<double, Vector256<double>>();
        ReadOnlySpan<Vector256<double>> wideRow = row.Cast<double, Vector256<double>>();
        for (int k = 0; k < wideRow.Length; k++)
        {
            wideSum[k] += wideRow[k] * factor;
        }

        for (int k = wideRow.Length * 4; k < row.Length; k++)
        {
            sum[k] += row[k] * factor;
        }
    }
}
