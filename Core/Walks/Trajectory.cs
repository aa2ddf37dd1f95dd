using System.Runtime.CompilerServices;

namespace FastKin;

/// <summary>A position in a state space, and the jump out of it.</summary>
internal interface IWalker
{
    /// <summary>N(x), the number of neighbours.</summary>
    int Degree { get; }

    /// <summary>1/Φ(x), where the flux Φ is the sum of the rates out of x.</summary>
    double InverseFlux { get; }

    /// <summary>Whether the last jump reached a target, or took so long that the caller should have a turn.</summary>
    bool Halts { get; }

    /// <summary>Goes to neighbour y with probability k(x→y)/Φ(x), as a pure function of x and the bits.</summary>
    void Jump(ulong bits);
}

/// <summary>
/// A trajectory's clocks and random streams. With the current state it is all there is to resume from,
/// and stopping it at any point changes nothing that follows.
/// </summary>
internal struct Trajectory
{
    public Pcg Jumps;
    public Pcg Stays;

    /// <summary>The exponential variate of the stay in the current state.</summary>
    public double Variate;

    /// <summary>When the current state was entered; for Algorithm 1, the time of the last proposal.</summary>
    public double Time;

    /// <summary>The time of the same walk under Algorithm 4. Only Algorithms 2 and 3 keep it.</summary>
    public double GillespieTime;

    public long Steps;

    /// <param name="seed">The job's seed.</param>
    /// <param name="run">The trajectory's number, from 0.</param>
    /// <param name="leg">Tells apart independent sets of runs with one seed.</param>
    public Trajectory(ulong seed, long run, int leg)
    {
        Jumps = Pcg.Stream(seed, run, 2 * leg);
        Stays = Pcg.Stream(seed, run, 2 * leg + 1);
        Variate = Variates.Exponential(ref Stays);
    }

    /// <summary>
    /// Algorithms 2 to 4. Returns true if it stopped because the next jump falls after the horizon, which is finite.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Run<TWalker>(Algorithm algorithm, ref TWalker walker, long lastStep, double horizon)
        where TWalker : struct, IWalker =>
        algorithm switch
        {
            Algorithm.Gillespie => Run<TWalker, GillespieClock>(ref walker, lastStep, horizon),
            Algorithm.McExponential => Run<TWalker, ExponentialClock>(ref walker, lastStep, horizon),
            _ => Run<TWalker, GeometricClock>(ref walker, lastStep, horizon),
        };

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Run<TWalker, TClock>(ref TWalker position, long lastStep, double horizon)
        where TWalker : struct, IWalker
        where TClock : struct, IClock
    {
        // A local copy can live in registers.
        TWalker walker = position;
        double[] ziggurat = Variates.Ziggurat;
        bool pastHorizon = false;
        while (Steps < lastStep)
        {
            double departure = Time + TClock.Stay(Variate, walker.InverseFlux, walker.Degree);

            // Written so that a state with no way out, whose stay is infinite or NaN, ends here too.
            if (!(departure <= horizon))
            {
                pastHorizon = true;
                break;
            }

            if (TClock.IsMonteCarlo)
            {
                GillespieTime += GillespieClock.Stay(Variate, walker.InverseFlux, walker.Degree);
            }

            Time = departure;
            Steps++;
            walker.Jump(Jumps.Next());
            Variate = Variates.Exponential(ref Stays, ziggurat);
            if (walker.Halts)
            {
                break;
            }
        }

        position = walker;
        return pastHorizon;
    }
}
