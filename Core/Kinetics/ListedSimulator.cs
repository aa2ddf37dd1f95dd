namespace FastKin;

/// <summary>
/// All four algorithms on states whose moves are listed one by one: the plain path for proposals, Hastings rates and networks.
/// </summary>
internal abstract class ListedSimulator(Algorithm algorithm) : Simulator
{
    /// <summary>The moves that may be proposed, scanned or priced in one call: some milliseconds' worth.</summary>
    private const long WorkPerCall = 500_000;

    public sealed override int Degree => Rates.Length;

    /// <summary>The rate of each move out of the current state. They add up, in order, to the flux.</summary>
    protected abstract ReadOnlySpan<double> Rates { get; }

    protected long Work { get; set; }

    public sealed override bool Advance(ref Trajectory trajectory, long lastStep, double horizon)
    {
        Work = 0;
        var walker = new Walker(this);
        return algorithm == Algorithm.McTime
            ? Propose(ref trajectory, lastStep, horizon)
            : trajectory.Run(algorithm, ref walker, lastStep, horizon);
    }

    protected abstract void Take(int move);

    /// <summary>Algorithm 1.</summary>
    private bool Propose(ref Trajectory trajectory, long lastStep, double horizon)
    {
        ReadOnlySpan<double> rates = Rates;
        bool stuck = Flux == 0;
        while (trajectory.Steps < lastStep && Work++ < WorkPerCall)
        {
            if (stuck || trajectory.Time + 1 > horizon)
            {
                return true;
            }

            trajectory.Time++;
            int proposal = trajectory.Jumps.NextBelow(rates.Length);
            if (trajectory.Stays.NextUnit() < rates[proposal])
            {
                Take(proposal);
                trajectory.Steps++;
                if (Target >= 0)
                {
                    break;
                }

                rates = Rates;
                stuck = Flux == 0;
            }
        }

        return false;
    }

    private readonly struct Walker(ListedSimulator simulator) : IWalker
    {
        public int Degree => simulator.Degree;

        public double InverseFlux => 1 / simulator.Flux;

        public bool Halts => simulator.Target >= 0 || simulator.Work > WorkPerCall;

        public void Jump(ulong bits)
        {
            ReadOnlySpan<double> rates = simulator.Rates;
            double point = Pcg.Unit(bits) * simulator.Flux, sum = rates[0];
            int move = 0;
            while (sum <= point && move + 1 < rates.Length)
            {
                sum += rates[++move];
            }

            simulator.Work += move + 1;
            simulator.Take(move);
        }
    }
}
