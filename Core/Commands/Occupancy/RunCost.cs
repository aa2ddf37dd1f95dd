namespace FastKin;

/// <summary>What runs cost, as a few trial runs show. Times are the job's.</summary>
/// <param name="Whole">When the chain is whole.</param>
/// <param name="GrowingSteps">A run's steps until then.</param>
/// <param name="Settled">When a run has since made enough steps to have forgotten all but its trap.</param>
/// <param name="StepsPerTime">A run's steps per unit of time, once the chain is whole.</param>
internal sealed record RunCost(double Whole, double GrowingSteps, double Settled, double StepsPerTime)
{
    /// <summary>
    /// Tries runs up to a last time at most, and charges the budget for them. Returns null if a run cannot even be
    /// transcribed within its share.
    /// </summary>
    public static RunCost? Of(Job job, StateSpace space, double last, PrecisionGoal goal)
    {
        // The steps of a fast-forwarded run cannot be scaled from a part of it.
        double whole = job.FastForward ? last : Math.Min(last, Transcription.Duration(job));
        long most = (long)(Tuning.TrialShare * goal.Budget.Total / Tuning.TrialRuns);
        long usual = Tuning.SettlingStepsPerSquaredBase * job.Rna.Length * job.Rna.Length;
        long settling = Math.Min(most, Math.Max(Tuning.FewestSettlingSteps, usual));
        var trials = new (long Growing, long Later, double Time)[Tuning.TrialRuns];
        using WorkerPool<Simulation> workers = goal.NewWorkers(job, space, RandomUse.OtherRuns);
        workers.Do(Tuning.TrialRuns, (simulation, run) =>
        {
            simulation.Reset(goal.Seed, run);
            simulation.Advance(most, whole, goal.Cancellation);
            long growing = simulation.Steps;
            simulation.Advance(growing < most ? settling : 0, last, goal.Cancellation);
            trials[run] = (growing, simulation.Steps - growing, simulation.Time - whole);
        });
        goal.Budget.Charge(trials.Sum(trial => trial.Growing + trial.Later));
        if (trials.Any(trial => trial.Growing >= most))
        {
            return null;
        }

        double stepsPerTime = trials.Average(trial => trial.Time > 0 ? trial.Later / trial.Time : 0);
        double settled = whole + settling / stepsPerTime;
        return new RunCost(whole, trials.Average(trial => trial.Growing), settled, stepsPerTime);
    }

    /// <summary>The steps that a run is expected to take up to a time after the chain is whole.</summary>
    public double StepsUntil(double time) => 1 + GrowingSteps + (time - Whole) * StepsPerTime;
}
