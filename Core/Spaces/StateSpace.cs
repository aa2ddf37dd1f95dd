namespace FastKin;

/// <summary>The states that a job walks on, with its start and targets settled. It is immutable, and threads may share it.</summary>
internal abstract class StateSpace
{
    /// <summary>The start, in the form of <see cref="Simulator.State"/>.</summary>
    public abstract ulong[] Start { get; }

    public abstract IReadOnlyList<string> Targets { get; }

    /// <summary>What the user should know about how they were settled.</summary>
    public List<string> Notes { get; } = [];

    public static StateSpace Of(Job job, Aim aim, CancellationToken cancellation) =>
        job.Network is { } network ? new NetworkSpace(job, network, aim) : new RnaSpace(job, aim, cancellation);

    public abstract Simulator Simulator(Algorithm algorithm, long budget);

    public abstract string Label(ReadOnlySpan<ulong> state);

    /// <summary>The state with this label, which for a growing chain may be shorter than the sequence.</summary>
    public abstract ulong[] Parse(string label);

    /// <summary>The start's and the targets' labels, or null and none for the defaults. A recurrence starts at its one target.</summary>
    protected (string? Start, IReadOnlyList<string> Targets) Ends(
        Job job,
        Aim aim,
        Func<IReadOnlyList<string>> defaultTargets
    )
    {
        IReadOnlyList<string> targets = job.GivenTargets;
        if (aim == Aim.Return)
        {
            string state = targets.Count > 0 ? targets[0] : job.GivenStart ?? defaultTargets()[0];
            if (targets.Count > 1 || (job.GivenStart ?? state) != state)
            {
                Notes.Add("a recurrence starts and ends at the first target; the other structures are not used");
            }

            return (state, [state]);
        }

        if (aim == Aim.Passage && job is { Start: not null, Structures.Count: 1 } && targets.Count == 0)
        {
            Notes.Add(
                "--start replaces the record's only structure, which is not a target; to reach it, give it with --target"
            );
        }

        return (
            job.GivenStart,
            aim == Aim.None ? []
            : targets.Count > 0 || aim == Aim.Given ? targets
            : defaultTargets()
        );
    }
}

/// <summary>Which targets a space has.</summary>
internal enum Aim
{
    None,

    /// <summary>Those that the job gives, if any.</summary>
    Given,

    /// <summary>Those, or else the default.</summary>
    Passage,

    /// <summary>One, which is also the start.</summary>
    Return,
}
