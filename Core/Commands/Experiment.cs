namespace FastKin;

/// <summary>The experiments, one for each command. They throw <see cref="InputException"/> if the job is at fault.</summary>
public static class Experiment
{
    /// <summary>The energy of each of the job's structures.</summary>
    public static EvalResult Eval(Job job) => Thermodynamics.Eval(Checked(Command.Eval, job));

    /// <summary>
    /// The MFE structure, the ensemble free energy, and Boltzmann samples. With nolp, the MFE among structures without lonely pairs.
    /// </summary>
    public static FoldResult Fold(Job job, Control? control = null) =>
        Thermodynamics.Fold(Checked(Command.Fold, job), (control ?? Control.None).Cancellation);

    /// <summary>A structure of minimum free energy alone: the default target of the kinetic experiments.</summary>
    public static string Mfe(Job job, Control? control = null) =>
        MfeFold
            .Of(
                new LoopEnergies(job.Model, Checked(Command.Fold, job).Rna),
                job.Moves == MoveSet.NoLp,
                (control ?? Control.None).Cancellation
            )
            .ToString();

    /// <summary>The number of structures that the move set allows: exact up to 2^53, and infinite past the range of a double.</summary>
    public static double CountStructures(Job job)
    {
        Limits.CheckLength(Checked(Command.Fold, job).Rna.Length, Limits.EnsembleLength, "counting structures");
        return StructureCount.Of(job.Rna, job.Rna.Length, job.Moves == MoveSet.NoLp);
    }

    /// <summary>The moves out of the start.</summary>
    public static NeighborsResult Neighbors(Job job) => Thermodynamics.Neighbors(Checked(Command.Neighbors, job));

    /// <summary>The exact expected degree, and with samples its distribution.</summary>
    public static DegreeResult Degree(Job job, Control? control = null) =>
        Thermodynamics.Degree(Checked(Command.Degree, job), (control ?? Control.None).Cancellation);

    /// <summary>Enumerates the network, and solves it.</summary>
    /// <exception cref="ArithmeticException">An iteration did not converge.</exception>
    public static ExactResult Exact(Job job, Control? control = null) =>
        ExactKinetics.Solve(Checked(Command.Exact, job), (control ?? Control.None).Cancellation);

    /// <summary>Trajectories of the job's steps or time, whichever ends first.</summary>
    public static RunResult Run(Job job, Control? control = null) =>
        Trajectories.Run(Checked(Command.Run, job), control ?? Control.None);

    /// <summary>First passage times from the start to any target, or recurrence times. Steps and time are caps.</summary>
    public static MfptResult Mfpt(Job job, Control? control = null) =>
        Trajectories.Mfpt(Checked(Command.Mfpt, job), control ?? Control.None);

    /// <summary>Monte Carlo beside Gillespie: over the job's steps if it has them, and otherwise to the target.</summary>
    public static CompareResult Compare(Job job, Control? control = null) =>
        Trajectories.Compare(Checked(Command.Compare, job), control ?? Control.None);

    /// <summary>Populations over time.</summary>
    public static OccupancyResult Occupancy(Job job, Control? control = null) =>
        Trajectories.Occupancy(Checked(Command.Occupancy, job), control ?? Control.None);

    /// <summary>The experiment that a command names.</summary>
    public static Result Perform(Command command, Job job, Control? control = null) =>
        command switch
        {
            Command.Eval => Eval(job),
            Command.Fold => Fold(job, control),
            Command.Neighbors => Neighbors(job),
            Command.Run => Run(job, control),
            Command.Mfpt => Mfpt(job, control),
            Command.Compare => Compare(job, control),
            Command.Degree => Degree(job, control),
            Command.Exact => Exact(job, control),
            Command.Occupancy => Occupancy(job, control),
            _ => throw new ArgumentOutOfRangeException(nameof(command)),
        };

    /// <summary>Checks the settings alone, as each experiment does first. It looks at no structure, and computes nothing.</summary>
    public static void Check(Command command, Job job) => JobRules.Check(command, job);

    private static Job Checked(Command command, Job job)
    {
        Check(command, job);
        return job;
    }
}
