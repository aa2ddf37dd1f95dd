namespace FastKin;

/// <summary>The exact values of one network under the three clocks, in the job's unit of time.</summary>
internal sealed class NetworkKinetics
{
    private readonly Network network;
    private readonly Job job;

    /// <summary>The walk of the Gillespie process and of the plain Monte Carlo chain.</summary>
    private readonly JumpProcess process;

    /// <summary>
    /// The walk of the Hastings chain. Null for Kawasaki rates, which have no Monte Carlo chain at all.
    /// </summary>
    private readonly JumpProcess? hastings;

    /// <param name="network">A network that has its own RT, start and targets.</param>
    /// <param name="job">Gives the rate rule, k0, the times and the threads.</param>
    public NetworkKinetics(Network network, Job job)
    {
        this.network = network;
        this.job = job;
        double rt = network.RT!.Value;
        Equilibrium = new Equilibrium(network, network.Start, rt);
        process = new JumpProcess(network, job.Rates, hastings: false, rt);
        if (job.Rates == RateRule.Metropolis)
        {
            hastings = new JumpProcess(network, job.Rates, hastings: true, rt);
        }
    }

    public Equilibrium Equilibrium { get; }

    public double? TimePerStep() => InJobUnit(1 / Equilibrium.Mean(x => process.Fluxes[x]));

    /// <summary>By Kac's lemma, a state is entered again after the inverse of the equilibrium flow out of it.</summary>
    public MeanTimes Recurrence()
    {
        int target = network.Targets[0];
        double probability = Equilibrium.Probabilities[target];
        double flow = probability * process.Fluxes[target];
        double? hastingsFlow = probability * hastings?.Fluxes[target];
        return new MeanTimes(
            InJobUnit(1 / flow),
            IfMonteCarlo(InJobUnit(Equilibrium.Degree / flow)),
            InJobUnit(network.Degree(target) / hastingsFlow)
        );
    }

    public StationaryState[] MostProbable(int count)
    {
        double[] probabilities = Equilibrium.Probabilities;
        StationaryState Describe(int x) =>
            new(
                network.NameOf(x),
                network.Energies[x],
                network.Degree(x),
                probabilities[x],
                IfMonteCarlo(Equilibrium.Chain(x))
            );
        return
        [
            .. Enumerable
                .Range(0, network.States)
                .OrderByDescending(x => probabilities[x])
                .Take(count)
                .Select(Describe),
        ];
    }

    public Occupancies TargetOccupancy(CancellationToken cancellation)
    {
        int[] targets = [.. network.Targets.Distinct()];
        var equation = new MasterEquation(process, Equilibrium.Probabilities, network.Start, targets);
        return equation.Solve([.. job.Times.Select(time => time * job.K0)], cancellation);
    }

    /// <summary>The mean first passage times, and the residuals of those that were found by iteration.</summary>
    public (MeanTimes Times, MeanTimes Residuals) FirstPassages(List<string> warnings, CancellationToken cancellation)
    {
        if (Equilibrium.Reachable.Contains(false))
        {
            warnings.Add(
                "the network is not connected; "
                    + "equilibrium values are over the states that can be reached from the start"
            );
        }

        if (!network.Targets.Any(target => Equilibrium.Reachable[target]))
        {
            warnings.Add("the target is unreachable from the start, so there is no first passage time");
            return (default, default);
        }

        if (network.Targets.Contains(network.Start))
        {
            warnings.Add(StateSpace.StartIsTarget);
            return (new MeanTimes(0, IfMonteCarlo(0), IfMonteCarlo(0)), default);
        }

        (Passage plain, Passage? corrected) = SolveBothWalks(cancellation);
        if (!double.IsFinite(plain.Chain))
        {
            warnings.Add("the first passage times are beyond the range of a double");
        }

        var times = new MeanTimes(
            InJobUnit(plain.Process),
            IfMonteCarlo(InJobUnit(plain.Chain)),
            InJobUnit(corrected?.Chain)
        );
        return (times, new MeanTimes(plain.Residual, IfMonteCarlo(plain.Residual), corrected?.Residual));
    }

    /// <summary>The two walks are solved side by side, if there is a second thread.</summary>
    private (Passage Plain, Passage? Hastings) SolveBothWalks(CancellationToken cancellation)
    {
        bool[] transient = [.. Equilibrium.Reachable];
        foreach (int target in network.Targets)
        {
            transient[target] = false;
        }

        var corrected = new Task<Passage?>(() => SolveHastings(transient, cancellation));
        if ((job.Threads ?? Environment.ProcessorCount) > 1)
        {
            corrected.Start();
        }
        else
        {
            corrected.RunSynchronously();
        }

        Passage plain = Passage.Solve(process, Equilibrium.Probabilities, transient, network.Start, cancellation);
        return (plain, corrected.GetAwaiter().GetResult());
    }

    private Passage? SolveHastings(bool[] transient, CancellationToken cancellation)
    {
        if (hastings is null)
        {
            return null;
        }

        // Hastings rates are in balance with the Boltzmann weight over N(x).
        double[] weights = [.. Equilibrium.Probabilities.Select((p, x) => p / Math.Max(1, network.Degree(x)))];
        return Passage.Solve(hastings, weights, transient, network.Start, cancellation);
    }

    /// <summary>A time in seconds if the job sets k0; null if it is beyond the range of a double.</summary>
    private double? InJobUnit(double? time) =>
        time is { } value && double.IsFinite(value / job.K0) ? value / job.K0 : null;

    private double? IfMonteCarlo(double? value) => hastings is null ? null : value;
}
