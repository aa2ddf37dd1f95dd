namespace FastKin;

internal sealed class ExactCommand : CommandDefinition
{
    private const int DefaultTop = 1000;

    public override Command Command => Command.Exact;

    public override string Purpose => "Enumerate the whole network and solve it";

    public override bool NeedsMuchMemory(Job job) => true;

    protected override void CheckOwnRules(Job job) => JobRules.RequireWholeChain(job);

    protected override Result Compute(Job job, Control control)
    {
        CancellationToken cancellation = control.Cancellation;
        if (job.Sequence is { } sequence)
        {
            // Refuses a large network before the fold, which for a long sequence would only delay the refusal.
            Enumeration.Count(sequence, job.Moves);
        }

        StateSpace space = StateSpace.Of(job with { Hastings = false }, Aim.Passage, cancellation);
        Network network = NetworkOf(space, job, cancellation);
        job = job with { Start = network.NameOf(network.Start), Targets = space.Targets, Top = job.Top ?? DefaultTop };

        var kinetics = new NetworkKinetics(network, job);
        (MeanTimes mfpt, MeanTimes residual) = kinetics.FirstPassages(space.Warnings, cancellation);
        Occupancies? occupancies = job.Times.Count > 0 ? kinetics.TargetOccupancy(cancellation) : null;
        return new ExactResult(Origin.Of(job, Command, space.Warnings), network)
        {
            Targets = space.Targets,
            Degree = kinetics.Equilibrium.Degree,
            UniformDegree = kinetics.Equilibrium.UniformDegree,
            TimePerStep = kinetics.TimePerStep(),
            Mfpt = mfpt,
            MfptResidual = residual,
            Recurrence = kinetics.Recurrence(),
            Stationary = kinetics.MostProbable(job.Top.Value),
            Times = job.Times,
            TargetOccupancy = occupancies?.Shares ?? [],
            OccupancyResidual = occupancies?.Residual,
        };
    }

    /// <summary>All states of the space as a network, which has the job's RT, start and targets as its own.</summary>
    private static Network NetworkOf(StateSpace space, Job job, CancellationToken cancellation)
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
}
