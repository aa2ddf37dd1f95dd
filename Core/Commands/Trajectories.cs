namespace FastKin;

/// <summary>The experiments that sample trajectories.</summary>
internal static class Trajectories
{
    public const string StartIsTarget = "the start is already a target, so the first passage time is 0";

    private const int DefaultRuns = 1000;

    /// <summary>A comparison over a length must not wait for a cubic algorithm, so it has ⟨N⟩ only up to this length.</summary>
    private const int LongestForDegree = 500;

    public static RunResult Run(Job given, Control control)
    {
        (Job job, StateSpace space) = Settle(given with { Recurrence = false }, Aim.None, 1, control);
        var batch = new Batch(job, space, control, control.Checkpoint?.For(Command.Run, given))
        {
            Sight = simulation => new Sighting(simulation.State, simulation.Energy, []),
        };
        return new RunResult(Origin.Of(job, Command.Run, space.Notes), DesignOf(job), batch.Run());
    }

    public static MfptResult Mfpt(Job given, Control control)
    {
        (Job job, StateSpace space) = Settle(given, given.Recurrence ? Aim.Return : Aim.Passage, DefaultRuns, control);
        var batch = new Batch(job, space, control, control.Checkpoint?.For(Command.Mfpt, given));
        return new MfptResult(Origin.Of(job, Command.Mfpt, space.Notes), DesignOf(job), batch.Run());
    }

    public static CompareResult Compare(Job given, Control control)
    {
        Job sides = given with
        {
            Algorithm = given.Algorithm == Algorithm.Gillespie ? Algorithm.McExponential : given.Algorithm,
            Unsynchronized = given.Unsynchronized || given.Algorithm == Algorithm.McTime,
            Time = null,
            Recurrence = false,
            Samples = 0,
        };
        (Job job, StateSpace space) = given.Steps is null
            ? Settle(sides, Aim.Passage, DefaultRuns, control)
            : Settle(sides, Aim.None, 1, control);
        if (given is { Steps: not null, Targets.Count: > 0 })
        {
            space.Notes.Add(
                "a comparison over a number of steps has no target; to compare first passage times, leave out --steps"
            );
        }

        Design design = DesignOf(job) with { Degree = ExpectedDegreeOf(job, space, control.Cancellation) };
        var batch = new Batch(job, space, control, control.Checkpoint?.For(Command.Compare, given))
        {
            Twice = job.Unsynchronized,
        };
        return new CompareResult(Origin.Of(job, Command.Compare, space.Notes), design, batch.Run());
    }

    public static OccupancyResult Occupancy(Job given, Control control)
    {
        IReadOnlyList<double> times = Populations.Grid(given);
        (Job job, StateSpace space) = Settle(
            given with
            {
                Times = times,
                Time = times[^1],
                Steps = null,
                Recurrence = false,
                Top = given.Top ?? 10,
            },
            Aim.None,
            DefaultRuns,
            control
        );
        Require.That(
            (long)job.Runs!.Value * times.Count <= Limits.Observations,
            $"runs times time points is over the limit of {Limits.Observations}; ask for fewer"
        );
        if (given is { Top: not null, States.Count: > 0 })
        {
            space.Notes.Add("all named states are reported, so top is not used");
        }

        var batch = new Batch(job, space, control, control.Checkpoint?.For(Command.Occupancy, given))
        {
            Times = times,
            Sight = new Populations(job).Sight,
        };
        Design design = DesignOf(job) with
        {
            Times = times,
            States = [.. job.States.Select(set => set.Name)],
            Top = job.Top!.Value,
        };
        return new OccupancyResult(Origin.Of(job, Command.Occupancy, space.Notes), design, batch.Run());
    }

    /// <summary>The job with every default filled in, and its space.</summary>
    private static (Job, StateSpace) Settle(Job job, Aim aim, int defaultRuns, Control control)
    {
        StateSpace space = StateSpace.Of(job, aim, control.Cancellation);
        (space as NetworkSpace)?.RequirePath();
        string start = space.Label(space.Start);
        if (aim == Aim.Passage && space.Targets.Contains(start))
        {
            space.Notes.Add(StartIsTarget);
        }

        return (
            job with
            {
                Structures = [],
                Start = start,
                Targets = space.Targets,
                Runs = job.Runs ?? defaultRuns,
                Seed = job.Seed ?? Job.DrawSeed(),
                InitialLength = job.Transcribe is null ? null : start.Length,
            },
            space
        );
    }

    private static Design DesignOf(Job job) => new(job.Runs!.Value, job.Shard) { Targets = job.Targets };

    private static double? ExpectedDegreeOf(Job job, StateSpace space, CancellationToken cancellation)
    {
        if (space is NetworkSpace given)
        {
            return new Equilibrium(given.Network, given.StartState, given.RT).Degree;
        }

        if (job.Steps is not null && job.Rna.Length > LongestForDegree)
        {
            space.Notes.Add($"no expected degree: over {LongestForDegree} nt it is left to the degree command");
            return null;
        }

        return
            Thermodynamics.Ensemble(job, ((RnaSpace)space).Model.Energies, "expected degree", space.Notes, cancellation)
                is { } z
            ? ExpectedDegree.Of(z, job.Moves == MoveSet.Ms2, cancellation)
            : null;
    }
}
