namespace FastKin;

/// <summary>Finds a mean first passage time to a precision, and decides between direct runs and shooting.</summary>
internal sealed class PrecisePassage : IDisposable
{
    private readonly Job job;
    private readonly RnaSpace space;
    private readonly PrecisionGoal goal;
    private readonly ShootingModel model;

    private readonly DirectPassage direct;
    private ShotPassage? shooting;

    /// <summary>Whether the audit has found a deep trap that no run met.</summary>
    private bool isTrapMissed;

    /// <summary>Why shooting has given up the job, if it has.</summary>
    private string? refusal;

    private PrecisePassage(Job job, RnaSpace space, PrecisionGoal goal)
    {
        this.job = job;
        this.space = space;
        this.goal = goal;
        model = new ShootingModel(space.Model, job.Algorithm, job.Hastings, space.StartStructure);

        direct = new DirectPassage(job, space, goal);
        if (job is { Method: Method.Direct, FastForward: false })
        {
            direct.Cure += ", or use --method shooting";
        }
    }

    private bool IsARunTrapped => direct.Mark > Math.Max(Effort.Least(model.Box), Tuning.Straggling * direct.MeanSteps);

    /// <summary>The steps that runs are likely to take yet, or infinity if they cannot converge.</summary>
    private double CostOfRuns
    {
        get
        {
            double remaining = direct.Needed - direct.Steps;
            return IsARunTrapped || remaining > goal.Budget.Left ? double.PositiveInfinity : remaining;
        }
    }

    /// <summary>
    /// The same for shooting, in steps of runs. If the budget is too small for both, runs that arrive give the better
    /// rough answer.
    /// </summary>
    private double CostOfShots
    {
        get
        {
            bool isHopeless = Effort.Least(model.Box) > goal.Budget.Total && direct.Arrivals > 0 && !IsARunTrapped;
            double remaining = shooting?.Remaining ?? Effort.Likely(model.Box, goal.Precision);
            return isHopeless ? double.PositiveInfinity : Effort.InRunSteps(model.Box, remaining);
        }
    }

    public static PassageEstimate Find(Job job, StateSpace space, PrecisionGoal goal)
    {
        job = job.FastForward ? job with { Method = Method.Direct } : job;
        string? obstacle = ObstacleTo(job);
        PrecisionRules.RefuseShooting(job, obstacle);
        if (space.StartsAtTarget && !job.Recurrence)
        {
            using var runs = new DirectPassage(job, space, goal);
            return runs.Run(() => false).Costing(goal.Budget.Spent);
        }

        if (obstacle is not null)
        {
            return PassageWithoutShooting.Find(job, space, goal).Costing(goal.Budget.Spent);
        }

        using var passage = new PrecisePassage(job, (RnaSpace)space, goal);
        PassageEstimate found = job.Method switch
        {
            Method.Direct => passage.Audit(passage.direct.Run(() => false)),
            Method.Shooting => passage.Shoot(() => false),
            _ => passage.Choose(),
        };
        return found.Costing(goal.Budget.Spent);
    }

    public void Dispose()
    {
        direct.Dispose();
        shooting?.Dispose();
    }

    /// <summary>Why shooting cannot do a job, or null if it can.</summary>
    private static string? ObstacleTo(Job job) =>
        job switch
        {
            { Network: not null } => "shooting needs an RNA, and not a network",
            { Transcribe: not null } => "shooting needs an equilibrium, and a chain has none during transcription",
            { Equilibrate: not null } => "shooting times a passage from one structure, and not from an ensemble",
            { Recurrence: true } => "shooting times a passage between two structures, and not a recurrence",
            _ => PrecisionRules.LengthObstacle(job),
        };

    /// <summary>If shooting has failed, the answer of the runs stands.</summary>
    private static PassageEstimate Better(PassageEstimate byRuns, PassageEstimate byShots)
    {
        bool areRunsBetter = byShots.Mean is null || byRuns.Verdict is { IsConverged: true, Caution: null };
        PassageEstimate best = byRuns.Mean is not null && areRunsBetter ? byRuns : byShots;
        best = best.Mean is null ? best with { LowerBound = byRuns.LowerBound } : best;
        return byRuns.Verdict.WasInterrupted || byShots.Verdict.WasInterrupted ? best.Interrupted() : best;
    }

    private static bool IsFinal(PassageEstimate estimate) =>
        estimate.Verdict.IsConverged || estimate.Verdict.WasInterrupted;

    /// <summary>
    /// The work goes to whichever method is likely to finish sooner, and each tells its cost as it goes.
    /// </summary>
    private PassageEstimate Choose()
    {
        PassageEstimate byRuns = direct.Run(() => CostOfRuns > CostOfShots);
        while (direct.HasYielded)
        {
            PassageEstimate byShots = Shoot(() => CostOfShots > CostOfRuns);
            if (IsFinal(byShots))
            {
                return byShots;
            }

            if (refusal is not null)
            {
                return RunToTheEnd();
            }

            if (!shooting!.HasYielded)
            {
                byRuns = direct.Run(() => double.IsInfinity(CostOfRuns));
                return Better(byRuns.Mean is null ? byRuns : Audit(byRuns), byShots);
            }

            byRuns = direct.Run(() => CostOfRuns > CostOfShots);
        }

        byRuns = Audit(byRuns);
        return isTrapMissed && !byRuns.Verdict.WasInterrupted ? Better(byRuns, Shoot(() => false)) : byRuns;
    }

    /// <summary>When shooting has given up, the runs get the rest of the budget.</summary>
    private PassageEstimate RunToTheEnd()
    {
        direct.Cure = $"only runs can do this job, since {refusal}; raise --budget";
        return Audit(direct.Run(() => false));
    }

    private PassageEstimate Shoot(Func<bool> shouldYield)
    {
        try
        {
            shooting ??= new ShotPassage(model, space.StartStructure, job.K0, goal);
            return HeldToForwardRuns(shooting.Run(shouldYield), shooting);
        }
        catch (ShootingException error)
        {
            PrecisionRules.RefuseShooting(job, error.Message);
            refusal = error.Message;
            return PassageEstimate.Unknown(Method.Shooting, refusal, "use --method direct");
        }
    }

    /// <summary>Nothing else can judge the answer for a long RNA, so that check is made wherever it is cheap.</summary>
    private PassageEstimate HeldToForwardRuns(PassageEstimate estimate, ShotPassage shots)
    {
        if (
            estimate is not { Verdict: { IsConverged: true, WasInterrupted: false }, Mean: { } mean }
            || model.Length < Tuning.ShortestForwardChecked
            || JobRules.ObstacleToFastForward(job with { Method = Method.Direct }) is not null
        )
        {
            return estimate;
        }

        const string Doubt = "fast-forwarded runs arrive far sooner, so a way was missed; try a smaller --precision";
        var check = new ForwardCheck(job, space, goal, mean * job.K0);
        double affordable = Math.Min(
            Tuning.ForwardShare * Effort.InRunSteps(model.Box, shots.Steps),
            goal.Budget.Left / 2
        );
        try
        {
            return check.Cost <= affordable && check.ArrivesTooSoon(shots.ChanceBefore)
                ? estimate with
                {
                    Verdict = estimate.Verdict.Failing(Doubt),
                }
                : estimate;
        }
        catch (OperationCanceledException)
        {
            return estimate.Interrupted();
        }
    }

    /// <summary>Adds to the answer of direct runs its bound and its traps, and fails it if they missed one.</summary>
    private PassageEstimate Audit(PassageEstimate estimate)
    {
        try
        {
            estimate = estimate with
            {
                UpperBound = SubnetworkBound.Quickly(model, space.StartStructure, goal.Meter) / job.K0,
            };
            if (estimate.Mean is null)
            {
                return estimate;
            }

            using var audit = new RunAudit(job, space, goal, estimate.Runs);
            string cure = job switch
            {
                { FastForward: true } => "try it without --fast-forward",
                { Method: Method.Direct } => "try --method shooting",
                _ => "shooting could not settle that",
            };
            estimate = audit.Check(estimate, cure);
            isTrapMissed = audit.HasFoundTrap;
            (Trap[] traps, TrapFlow[] flows) = audit.Map();
            return estimate with { Traps = traps, Flows = flows };
        }
        catch (OperationCanceledException)
        {
            return estimate.Interrupted();
        }
    }
}
