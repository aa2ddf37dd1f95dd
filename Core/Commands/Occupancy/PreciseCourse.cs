namespace FastKin;

/// <summary>
/// Finds populations to a precision: by direct runs as far as those are cheap, and from there on by shooting.
/// </summary>
/// <param name="job">The job, with its times and its top filled in.</param>
/// <param name="space">Its structures.</param>
/// <param name="weights">What each time counts for when the fullest basins are chosen.</param>
/// <param name="goal">What it may use.</param>
internal sealed class PreciseCourse(Job job, RnaSpace space, double[] weights, PrecisionGoal goal)
{
    private readonly Classifier classifier = new(job, space.Box);

    /// <summary>Each basin's share of the runs, summed over their times.</summary>
    private (string Name, double Share)[]? earlyShares;

    /// <summary>The steps that runs may be planned for.</summary>
    private double Available => Tuning.PlannedRunShare * goal.Budget.Left;

    /// <summary>What shooting is likely to cost, in steps of runs.</summary>
    private double ShotCost => Effort.InRunSteps(space.Box, Effort.Likely(space.Box, goal.Precision));

    /// <summary>Whether a merge will choose among its basins.</summary>
    private bool KeepsEveryBasin => job is { Shard: not null, States.Count: 0, By: Counting.Basins };

    public CourseEstimate Find()
    {
        string? obstacle = PrecisionRules.LengthObstacle(job);
        PrecisionRules.RefuseShooting(job, obstacle);
        double last = job.Times[^1];
        RunCost? runCost = RunCost.Of(job, space, last, goal);
        if (runCost is null)
        {
            return Nothing();
        }

        double shooting = RunsFor(shareOfVariance: 0.5) * runCost.StepsUntil(runCost.Settled) + ShotCost;
        double direct = RunsFor(shareOfVariance: 1) * runCost.StepsUntil(last);
        bool isDirect = job.Method == Method.Direct || obstacle is not null || !(runCost.Settled < last);
        isDirect |= job.Method == Method.Auto && (WasDirect(runCost) ?? direct <= Math.Min(shooting, Available));
        return isDirect ? ByRuns(runCost, last) : ByShooting(runCost);
    }

    /// <summary>
    /// Whether the runs of a checkpoint go beyond where shooting would take over, or null if they do not show that.
    /// Another release may have chosen otherwise than this one would.
    /// </summary>
    private bool? WasDirect(RunCost runCost)
    {
        (Outcome[] finished, Snapshot[] paused) = goal.Stored?.Progress() ?? ([], []);
        if (finished.Length > 0)
        {
            return finished[0].Time >= job.Times[^1];
        }

        return paused.Any(run => run.Trajectory.Time / job.K0 > runCost.Settled) ? true : null;
    }

    /// <summary>The runs whose greatest variance is some share of the one that is allowed.</summary>
    private int RunsFor(double shareOfVariance)
    {
        double runs = Math.Ceiling(0.25 / shareOfVariance / goal.Precision / goal.Precision);
        int kept = job.By == Counting.Basins ? job.Times.Count + 1 : 1;
        return (int)Math.Clamp(runs, Tuning.FewestRuns, Math.Min(Limits.Runs, Limits.Observations / kept));
    }

    private CourseEstimate ByRuns(RunCost runCost, double last)
    {
        int count = (int)Math.Min(RunsFor(shareOfVariance: 1), Available / runCost.StepsUntil(last));
        EarlyRuns all = MakeRuns(count, job.Times, goal.Control);
        Outcome[] runs = all.Runs;
        if (runs.Length == 0)
        {
            return Nothing();
        }

        Curve[] curves = Join(Choose(all, []), all, late: null);
        string? haste =
            runs.Length < Tuning.FewestRuns ? "not converged: the budget allows too few runs; raise --budget" : null;
        var verdict = Verdict.Of(Method.Direct, CourseEstimate.WorstError(curves), goal.Precision, haste);
        verdict = verdict with
        {
            Steps = Math.Min(goal.Budget.Spent, goal.Budget.Total),
            WasInterrupted = runs.Length < count,
        };
        return EstimateOf(verdict, curves, last) with { Runs = runs, Basins = EveryBasin(all, shooting: null) };
    }

    private CourseEstimate ByShooting(RunCost runCost)
    {
        double[] early = [.. job.Times.Where(time => time <= runCost.Settled)];
        double cost = runCost.StepsUntil(runCost.Settled);
        int count = (int)Math.Min(RunsFor(shareOfVariance: 0.5), Available / cost);
        double share = count * cost / (count * cost + ShotCost);
        Control control = goal.Control with { Progress = fraction => goal.Control.Progress?.Invoke(share * fraction) };
        EarlyRuns direct = MakeRuns(count, [.. early, runCost.Settled], control) with { Times = early.Length };
        Outcome[] runs = direct.Runs;
        if (runs.Length == 0)
        {
            return Nothing();
        }

        Structure Parse(SeenState seen) => space.Box.Parse(seen.Label);
        Structure origin = Parse(
            runs.Select(run => run.Seen![^1]).GroupBy(seen => seen.Label).MaxBy(same => same.Count())!.First()
        );
        var model = new ShootingModel(space.Model, job.Algorithm, job.Hastings, origin);
        using var pool = new NativePool();
        var lister = new MoveLister(model.Box, job.Moves, pool);
        var populations = new FollowedStates(
            structure => classifier.NamesOf(structure, lister),
            late => Choose(direct, late),
            [.. weights[early.Length..].Select(weight => job.By == Counting.Basins ? weight : 1)]
        )
        {
            MostPlanned = job.By == Counting.Basins ? int.MaxValue : Tuning.PlannedPopulations,
        };

        double[] elapsed = [.. job.Times.Skip(early.Length).Select(time => (time - runCost.Settled) * job.K0)];
        Structure[] ends = [.. runs.Select(run => Parse(run.Seen![^1]))];
        using var shooting = new ShotCourse(model, populations, ends, elapsed, goal);
        LateCourse late = shooting.Run(origin);
        PrecisionRules.RefuseShooting(job, late.Refusal);

        Curve[] curves = Join(late.Followed, direct, late.Shares);
        Verdict verdict = late.Verdict;
        if (verdict.IsConverged)
        {
            verdict = Verdict.Of(Method.Shooting, CourseEstimate.WorstError(curves), goal.Precision, haste: null) with
            {
                Steps = verdict.Steps,
            };
        }

        bool hasLateShares = late.Shares is not null && !verdict.WasInterrupted;
        return EstimateOf(verdict, curves, runCost.Settled) with
        {
            Basins = EveryBasin(direct, hasLateShares ? shooting : null),
        };
    }

    /// <summary>
    /// Returns no runs if they exceed the budget, since those that did finish would be the cheap ones.
    /// </summary>
    private EarlyRuns MakeRuns(int count, IReadOnlyList<double> times, Control control)
    {
        if (count < 1)
        {
            return EarlyRuns.None;
        }

        long left = goal.Budget.Left;
        Job capped = job with { Runs = count, Seed = goal.Seed, Shard = null, Time = times[^1], Steps = left };
        var batch = new Batch(capped, space, control, goal.Stored)
        {
            Times = times,
            Look = classifier.Look,
            Budget = goal.Budget,
        };
        Outcome[] runs = batch.Run();
        return goal.Budget.Left > 0 ? new EarlyRuns(runs, times.Count, batch.Counts) : EarlyRuns.None;
    }

    /// <summary>The populations to follow, given the sums of the late ones. The bound share comes last.</summary>
    private string[] Choose(EarlyRuns early, IEnumerable<(string Name, double Share)> late)
    {
        late = late.Where(population => population.Name != Features.BoundName);
        IEnumerable<string> names = job switch
        {
            { States.Count: > 0 } => job.States.Select(set => set.Name),
            { By: Counting.Basins } => CourseEstimate.Fullest(
                (earlyShares ??= early.Basins(weights)).Concat(late),
                job.Top!.Value
            ),
            _ => CommonFeatures(early, late).Select(feature => Features.NameOf(feature, job.By)),
        };
        return job.Aptamer is null ? [.. names] : [.. names, Features.BoundName];
    }

    private IEnumerable<int> CommonFeatures(EarlyRuns early, IEnumerable<(string Name, double Share)> late)
    {
        if (job.By == Counting.Bases)
        {
            return Features.AllBases(job.Rna.ToString());
        }

        double least = job.Shard is null ? Features.LeastShare(job.By) : CourseEstimate.LeastInShard(job.By);
        return late.AggregateBy(feature => feature.Name, 0.0, (total, feature) => total + feature.Share)
            .Where(feature => feature.Value >= least)
            .Select(feature => Features.Named(feature.Key))
            .Union(early.Counts?.Common(least * early.Runs.Length, early.Times) ?? [])
            .Order();
    }

    /// <summary>What a shard keeps for the merge. Without shooting, any late shares are unknown.</summary>
    private BasinShares? EveryBasin(EarlyRuns early, ShotCourse? shooting)
    {
        if (!KeepsEveryBasin)
        {
            return null;
        }

        (OrderedDictionary<string, Estimate[]> seen, Estimate[] unseen) = shooting?.EveryBasin()
            ?? ([], [.. job.Times.Skip(early.Times).Select(_ => CourseEstimate.Unknown)]);
        return new BasinShares(
            early.Runs.Length,
            early.Times,
            BasinShares.Count(early.Runs, early.Times),
            seen,
            unseen
        );
    }

    /// <summary>The curves of some populations and last of the rest: from the runs, and then the late shares.</summary>
    private Curve[] Join(IReadOnlyList<string> followed, EarlyRuns early, Estimate[][]? late)
    {
        Estimate[][] first = early.SharesOf(followed);
        IEnumerable<Estimate> Later(int state) =>
            late?[state] ?? job.Times.Skip(early.Times).Select(_ => CourseEstimate.Unknown);
        return
        [
            .. followed
                .Append(NamedStates.Other)
                .Select((name, state) => new Curve(name, [.. first[state], .. Later(state)])),
        ];
    }

    private CourseEstimate EstimateOf(Verdict verdict, Curve[] curves, double directUntil) =>
        job.Aptamer is null
            ? new(verdict, curves[..^1], curves[^1], directUntil)
            : new(verdict, curves[..^2], curves[^1], directUntil) { Bound = curves[^2] };

    private CourseEstimate Nothing()
    {
        const string Cause = "the populations are unknown, since the direct runs were not finished; raise --budget";
        var verdict = new Verdict(Method.Direct, Cause)
        {
            Steps = Math.Min(goal.Budget.Spent, goal.Budget.Total),
            WasInterrupted = goal.Cancellation.IsCancellationRequested,
        };
        Curve[] curves = Join(Choose(EarlyRuns.None, []), EarlyRuns.None, late: null);
        return EstimateOf(verdict, curves, directUntil: 0) with { Basins = EveryBasin(EarlyRuns.None, shooting: null) };
    }
}
