namespace FastKin;

/// <summary>
/// First passages that are made together, each up to the same number of steps, and then further. So it is known at any
/// moment what all have cost, and no thread's speed decides which are finished.
/// </summary>
internal sealed class RunSet : IDisposable
{
    private readonly Job job;
    private readonly StateSpace space;
    private readonly PrecisionGoal goal;
    private readonly WorkerPool<Simulation> workers;

    private readonly OutcomeList complete = [];

    /// <summary>
    /// The later runs that have ended, by their number. After a resumption, they may be ahead of the mark.
    /// </summary>
    private readonly Dictionary<int, Outcome> finished;

    private readonly Dictionary<int, Snapshot> paused;
    private readonly Lock gate = new();
    private List<int> live = [];

    /// <summary>The steps of the runs that are no longer live.</summary>
    private long endedSteps;

    public RunSet(Job job, StateSpace space, PrecisionGoal goal)
    {
        this.job = job;
        this.space = space;
        this.goal = goal;
        workers = goal.NewWorkers(job, space);
        (Outcome[] done, Snapshot[] halfway) = goal.Stored?.Progress() ?? ([], []);
        finished = done.DistinctBy(run => run.Run).ToDictionary(run => run.Run);
        paused = halfway.DistinctBy(run => run.SoFar.Run).ToDictionary(run => run.SoFar.Run);
    }

    /// <summary>The number of runs that were begun.</summary>
    public int Count { get; private set; }

    /// <summary>How many of them have not ended.</summary>
    public int Live => live.Count;

    /// <summary>The steps that each of those has made.</summary>
    public long Mark { get; private set; }

    public long Steps => endedSteps + Live * Mark;

    /// <summary>The mean time, with each run that has not ended counted as far as it has come.</summary>
    public double CutMean =>
        complete
            .Select(run => run.Time)
            .Concat(Enumerable.Range(complete.Count, Count - complete.Count).Select(TimeSoFar))
            .Average();

    /// <summary>The runs in order, up to the last moment at which none was live.</summary>
    public IReadOnlyList<Outcome> Complete => complete;

    /// <summary>Begins more runs, once none is live.</summary>
    public void Add(int runs)
    {
        live = [.. Enumerable.Range(Count, runs)];
        Count += runs;
        Mark = 0;
    }

    /// <summary>Takes each live run so many steps further, and charges the budget for that.</summary>
    public void Advance(long steps)
    {
        long mark = Mark + steps;
        long before = Steps;
        try
        {
            workers.Do(Live, (simulation, k) => Walk(simulation, live[k], mark));
        }
        finally
        {
            goal.Stored?.Restored = ([.. complete, .. finished.Values], [.. paused.Values]);
        }

        Mark = mark;
        bool HasEnded(int run) => finished.TryGetValue(run, out Outcome end) && end.Steps <= mark;
        endedSteps += live.Where(HasEnded).Sum(run => finished[run].Steps);
        live.RemoveAll(HasEnded);
        goal.Budget.Charge(Steps - before);
        while (Live == 0 && complete.Count < Count)
        {
            finished.Remove(complete.Count, out Outcome run);
            complete.Add(run);
        }
    }

    /// <summary>Gives back the memory of the caches. The runs can still go on.</summary>
    public void FreeCaches() => workers.Clear();

    public void Dispose() => workers.Dispose();

    private double TimeSoFar(int run) =>
        finished.TryGetValue(run, out Outcome end)
            ? end.Time
            : (paused.GetValueOrDefault(run)?.Trajectory.Time ?? 0) / job.K0;

    private void Walk(Simulation simulation, int run, long mark)
    {
        Snapshot? from;
        lock (gate)
        {
            from = paused.GetValueOrDefault(run);
            if (finished.ContainsKey(run) || from?.Trajectory.Steps >= mark)
            {
                return;
            }
        }

        if (from is null)
        {
            simulation.Reset(goal.Seed, run);
        }
        else
        {
            simulation.Resume(goal.Seed, run, from.Trajectory, space.Parse(from.State), from.Factors);
        }

        StopReason stop =
            from is null && !job.Recurrence && simulation.Target >= 0
                ? StopReason.Target
                : simulation.Advance(mark - simulation.Steps, cancellation: goal.Cancellation);
        Outcome outcome = new Outcome { Run = run }.EndedBy(simulation, stop);
        Snapshot? halfway = stop == StopReason.Steps ? Snapshot.Of(simulation, 0, outcome) : null;
        lock (gate)
        {
            if (halfway is null)
            {
                finished[run] = outcome;
                paused.Remove(run);
            }
            else
            {
                paused[run] = halfway;
            }
        }
    }
}
