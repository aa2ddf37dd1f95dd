namespace FastKin;

/// <summary>The experiment that solves a whole network.</summary>
internal static class ExactKinetics
{
    private const int DefaultTop = 1000;

    public static ExactResult Solve(Job job, CancellationToken cancellation)
    {
        if (job.Sequence is { } sequence)
        {
            // Before the fold, which for a long sequence would only delay the refusal.
            Enumeration.Count(sequence, job.Moves);
        }

        StateSpace space = StateSpace.Of(job with { Hastings = false }, Aim.Passage, cancellation);
        Network network = Unfold(space, job, cancellation);
        job = job with { Start = network.NameOf(network.Start), Targets = space.Targets, Top = job.Top ?? DefaultTop };
        double rt = network.RT!.Value;
        var equilibrium = new Equilibrium(network, network.Start, rt);
        double[] boltzmann = equilibrium.Probabilities;
        var process = new JumpProcess(network, job.Rates, hastings: false, rt);
        JumpProcess? hastings =
            job.Rates == RateRule.Metropolis ? new JumpProcess(network, job.Rates, hastings: true, rt) : null;
        (Passage? plain, Passage? corrected) = Passages(job, equilibrium, process, hastings, space.Notes, cancellation);

        double[] times = [.. job.Times.Select(time => time * job.K0)];
        int[] targets = [.. network.Targets.Distinct()];
        Occupancies? occupancies =
            times.Length == 0
                ? null
                : new MasterEquation(process, boltzmann, network.Start, targets).Solve(times, cancellation);

        // By Kac's lemma a state is entered again after the inverse of the equilibrium flow out of it.
        int first = network.Targets[0];
        double? Seconds(double? time) => time is { } value && double.IsFinite(value / job.K0) ? value / job.K0 : null;
        double? IfChain(double? value) => hastings is null ? null : value;
        return new ExactResult(Origin.Of(job, Command.Exact, space.Notes), network)
        {
            Targets = space.Targets,
            Degree = equilibrium.Degree,
            UniformDegree = equilibrium.UniformDegree,
            TimePerStep = Seconds(1 / equilibrium.Mean(x => process.Fluxes[x])),
            Mfpt = new MeanTimes(Seconds(plain?.Process), IfChain(Seconds(plain?.Chain)), Seconds(corrected?.Chain)),
            MfptResidual = new MeanTimes(plain?.Residual, IfChain(plain?.Residual), corrected?.Residual),
            Recurrence = new MeanTimes(
                Seconds(1 / (boltzmann[first] * process.Fluxes[first])),
                IfChain(Seconds(equilibrium.Degree / (boltzmann[first] * process.Fluxes[first]))),
                Seconds(network.Degree(first) / (boltzmann[first] * hastings?.Fluxes[first]))
            ),
            Stationary =
            [
                .. Enumerable
                    .Range(0, network.States)
                    .OrderByDescending(x => boltzmann[x])
                    .Take(job.Top.Value)
                    .Select(x => new StationaryState(
                        network.NameOf(x),
                        network.Energies[x],
                        network.Degree(x),
                        boltzmann[x],
                        IfChain(equilibrium.Chain(x))
                    )),
            ],
            Times = job.Times,
            TargetOccupancy = occupancies?.Shares ?? [],
            OccupancyResidual = occupancies?.Residual,
        };
    }

    /// <summary>The space's network, with its RT, start and targets as the network's own.</summary>
    private static Network Unfold(StateSpace space, Job job, CancellationToken cancellation)
    {
        if (space is RnaSpace rna)
        {
            return Enumeration.Of(
                rna.Model.Energies,
                job.Moves,
                rna.StartStructure,
                rna.TargetStructures,
                job.Model.RT,
                cancellation
            );
        }

        var given = (NetworkSpace)space;
        Network network = given.Network;
        return new Network(network.NameOf, network.Energies, network.FirstLinks, network.Links)
        {
            Source = network.Source,
            RT = given.RT,
            Start = given.StartState,
            Targets = given.TargetStates,
        };
    }

    private static (Passage?, Passage?) Passages(
        Job job,
        Equilibrium equilibrium,
        JumpProcess process,
        JumpProcess? hastings,
        List<string> notes,
        CancellationToken cancellation
    )
    {
        Network network = process.Network;
        bool[] transient = [.. equilibrium.Reachable];
        Array.ForEach(network.Targets, target => transient[target] = false);
        if (equilibrium.Reachable.Contains(false))
        {
            notes.Add(
                "the network is not connected; equilibrium values are over the states that can be reached from the start"
            );
        }

        if (!network.Targets.Any(target => equilibrium.Reachable[target]))
        {
            notes.Add("the target is unreachable from the start, so there is no first passage time");
            return (null, null);
        }

        if (!transient[network.Start])
        {
            notes.Add(Trajectories.StartIsTarget);
            return (default(Passage), hastings is null ? null : default(Passage));
        }

        // Hastings rates are in balance with the Boltzmann weight over N(x).
        var corrected = new Task<Passage?>(() =>
            hastings is null
                ? null
                : Passage.Solve(
                    hastings,
                    [.. equilibrium.Probabilities.Select((p, x) => p / Math.Max(1, network.Degree(x)))],
                    transient,
                    network.Start,
                    cancellation
                )
        );
        if ((job.Threads ?? Environment.ProcessorCount) > 1)
        {
            corrected.Start();
        }
        else
        {
            corrected.RunSynchronously();
        }

        Passage plain = Passage.Solve(process, equilibrium.Probabilities, transient, network.Start, cancellation);
        if (!double.IsFinite(plain.Chain))
        {
            notes.Add("the first passage times are beyond the range of a double");
        }

        return (plain, corrected.GetAwaiter().GetResult());
    }
}
