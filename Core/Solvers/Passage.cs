using System.Runtime.Intrinsics;
using CommunityToolkit.HighPerformance;

namespace FastKin;

/// <summary>Mean first passage times of one walk under two clocks.</summary>
/// <param name="Process">With stays of mean 1/Φ.</param>
/// <param name="Chain">With stays of mean N/Φ.</param>
/// <param name="Residual">The probability flow that an iterative solution leaves unbalanced, or else null.</param>
internal readonly record struct Passage(double Process, double Chain, double? Residual)
{
    /// <summary>Up to this many transient states, elimination is the first choice.</summary>
    private const int AlwaysDirect = 2500;

    /// <summary>Up to this many, elimination takes over from an iteration that fails.</summary>
    private const int DirectIfNeeded = 10_000;

    /// <summary>The residual at which the iteration stops.</summary>
    private const double Goal = 1e-10;

    /// <summary>The largest residual that a result may have.</summary>
    private const double Acceptable = 1e-7;

    // The columns of a state's row in the elimination. The first two hold the time of one visit under each clock,
    // multiplied by the flux. Then come the rate into the targets, and the rates to the transient states by rank.
    private const int ProcessTime = 0;
    private const int ChainTime = 1;
    private const int ToTargets = 2;
    private const int ToStates = 3;

    /// <summary>Solves for a start that is no target, and from which one can be reached.</summary>
    /// <param name="process">The rates.</param>
    /// <param name="weights">Weights with which the rates are in detailed balance, and 0 out of reach.</param>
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
                string residual = FormattableString.Invariant($"{iterated.Residual:0.#e0}");
                throw new ArithmeticException(
                    $"the first passage times did not converge (residual {residual}): "
                        + "the network's traps are too deep for its size"
                );
            }
        }

        return Eliminate(process, transient, start, cancellation);
    }

    /// <summary>
    /// Sends one unit of probability from the start to the targets. Both clocks' times are sums over the one solution.
    /// </summary>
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
        double processTime = 0;
        double chainTime = 0;
        for (int x = 0; x < mass.Length; x++)
        {
            processTime += mass[x] * solution[x];
            chainTime += mass[x] * (solution[x] * process.Network.Degree(x));
        }

        return new Passage(processTime, chainTime, residual);
    }

    /// <summary>
    /// Removes states one by one until only the start is left, by the method of Grassmann, Taksar and Heyman.
    /// It never subtracts, so a stiff system loses no digits.
    /// </summary>
    public static Passage Eliminate(JumpProcess process, bool[] transient, int start, CancellationToken cancellation)
    {
        double[][] rows = Rows(process, transient, start);
        for (int last = rows.Length - 1; last > 0; last--)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<double> removed = rows[last].AsSpan(0, ToStates + last);
            double flux = 0;
            foreach (double rate in removed[ToTargets..])
            {
                flux += rate;
            }

            // Whatever flowed into the removed state now spends its time, and goes on to where it leads.
            for (int rank = 0; rank < last; rank++)
            {
                double rateIn = rows[rank][ToStates + last];
                if (rateIn > 0)
                {
                    AddMultiple(rows[rank], removed, rateIn / flux);
                }
            }
        }

        double[] startRow = rows[0];
        double exitRate = startRow[ToTargets];
        return new Passage(startRow[ProcessTime] / exitRate, startRow[ChainTime] / exitRate, null);
    }

    /// <summary>A row for each transient state. The start has rank 0, and the rest follow by rising energy.</summary>
    private static double[][] Rows(JumpProcess process, bool[] transient, int start)
    {
        Network network = process.Network;
        IEnumerable<int> states = Enumerable.Range(0, network.States).Where(x => transient[x]);
        int[] order = [.. states.OrderBy(x => x != start).ThenBy(x => network.Energies[x])];
        Dictionary<int, int> ranks = order.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        double[][] rows = new double[order.Length][];
        foreach ((int rank, int x) in order.Index())
        {
            double[] row = new double[ToStates + order.Length];
            row[ProcessTime] = 1;
            row[ChainTime] = network.Degree(x);
            for (int link = network.FirstLinks[x]; link < network.FirstLinks[x + 1]; link++)
            {
                int column = ranks.TryGetValue(network.Links[link], out int to) ? ToStates + to : ToTargets;
                row[column] += process.Rates[link];
            }

            rows[rank] = row;
        }

        return rows;
    }

    private static void AddMultiple(Span<double> sum, ReadOnlySpan<double> row, double factor)
    {
        Span<Vector256<double>> wideSum = sum.Cast<double, Vector256<double>>();
        ReadOnlySpan<Vector256<double>> wideRow = row.Cast<double, Vector256<double>>();
        for (int k = 0; k < wideRow.Length; k++)
        {
            wideSum[k] += wideRow[k] * factor;
        }

        for (int k = wideRow.Length * Vector256<double>.Count; k < row.Length; k++)
        {
            sum[k] += row[k] * factor;
        }
    }
}
