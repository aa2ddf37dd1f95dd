namespace FastKin;

/// <summary>
/// Holds a time from shooting to fast-forwarded runs, which know nothing of its anchors and bridges. If shooting has
/// missed a way, they arrive too soon. A few runs cannot show a mean, which a rare trap may carry, so they are compared
/// by their chance to meet an early deadline.
/// </summary>
/// <param name="job">The job.</param>
/// <param name="space">Its structures.</param>
/// <param name="goal">What it may use.</param>
/// <param name="mean">The time that shooting gave, in the walk's unit.</param>
internal sealed class ForwardCheck(Job job, RnaSpace space, PrecisionGoal goal, double mean)
{
    /// <summary>A run up to the time t takes about so many steps for each base, times the cube root of t.</summary>
    private const double StepsPerBase = 20;

    /// <summary>The deadline is random, round this share of the mean.</summary>
    private const double DeadlineShare = 0.2;

    /// <summary>A run is given up after so many mean deadlines, which few deadlines pass.</summary>
    private const double LongestRun = 3;

    /// <summary>Where hardly any run should arrive, one that does by chance is no contradiction.</summary>
    private const double LeastVariance = 0.04;

    private readonly double deadline = DeadlineShare * mean;

    /// <summary>What the runs are likely to cost, in steps of direct runs.</summary>
    public double Cost => Tuning.ForwardRuns * PrecisionGoal.FastForwardStepCost * StepsOfRun;

    private double StepsOfRun =>
        StepsPerBase * space.Box.Length * PortableMath.Exp(PortableMath.Log(LongestRun * deadline) / 3);

    /// <summary>Makes the runs, and tells whether they contradict shooting.</summary>
    /// <param name="chanceBefore">Shooting's chance to arrive before a random deadline with some mean.</param>
    public bool ArrivesTooSoon(Func<double, double> chanceBefore)
    {
        double allowed = chanceBefore(Tuning.ForwardHaste * deadline);

        // A run that arrives at t scores exp(−t / deadline), whose square is its score for half the deadline.
        double variance = chanceBefore(Tuning.ForwardHaste * deadline / 2) - allowed * allowed;
        double error = Math.Sqrt(Math.Max(LeastVariance, variance) / Tuning.ForwardRuns);
        return Scores().Average() > allowed + Tuning.ForwardErrors * error;
    }

    /// <summary>A run that takes twice its likely steps is given up too. That can only spare the answer.</summary>
    private double[] Scores()
    {
        double[] scores = new double[Tuning.ForwardRuns];
        using WorkerPool<Simulation> workers = goal.NewWorkers(
            job with
            {
                FastForward = true,
            },
            space,
            RandomUse.OtherRuns
        );
        workers.Do(scores.Length, (simulation, run) =>
        {
            simulation.Reset(goal.Seed, run);
            StopReason stop = simulation.Advance(
                2 * (long)StepsOfRun,
                LongestRun * deadline / job.K0,
                goal.Cancellation
            );
            scores[run] = stop == StopReason.Target ? PortableMath.Exp(-simulation.Time * job.K0 / deadline) : 0;
            goal.Budget.Charge(PrecisionGoal.FastForwardStepCost * simulation.Steps);
        });
        return scores;
    }
}
