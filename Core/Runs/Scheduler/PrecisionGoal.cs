namespace FastKin;

/// <summary>What work towards a precision may use, and how it is watched.</summary>
/// <param name="Seed">Its seed. Each shard has its own.</param>
/// <param name="Precision">The standard error to reach: relative for a time, and absolute for a population.</param>
/// <param name="Budget">The steps that it may take.</param>
/// <param name="Threads">The number of threads.</param>
/// <param name="MemoryPerThread">The bytes for each thread's caches.</param>
/// <param name="Control">Watches and stops the work.</param>
/// <param name="Stored">The job's part of the checkpoint, if there is one.</param>
internal sealed record PrecisionGoal(
    ulong Seed,
    double Precision,
    StepBudget Budget,
    int Threads,
    long MemoryPerThread,
    Control Control,
    Checkpoint.Entry? Stored
)
{
    /// <summary>
    /// The default budget. A step takes longer on a longer RNA, so above this length it shrinks in proportion.
    /// </summary>
    private const long DefaultBudget = 10_000_000_000;

    private const int DefaultLength = 80;

    /// <summary>A fast-forwarded step takes about so many times as long as another.</summary>
    public const int FastForwardStepCost = 4;

    /// <summary>By default, shooting takes no more than this, since its steps cost several times as much.</summary>
    private const long DefaultForShooting = 2_500_000_000;

    /// <summary>Error bars above this hold less well, so no less is aimed at while that is cheap.</summary>
    public const double Rough = 0.1;

    /// <summary>Shards aim at this share of the error that they may have, since their spread may add to it.</summary>
    private const double ShardMargin = 0.8;

    /// <summary>The most steps of the budget that shooting may take.</summary>
    public long ShootingBudget { get; private init; }

    public CancellationToken Cancellation => Control.Cancellation;

    public Journal? Journal => Stored?.Journal;

    /// <summary>A meter that only stops.</summary>
    public Meter Meter => new(null, Cancellation);

    /// <summary>That of a job with a seed and a precision.</summary>
    public static PrecisionGoal Of(Job job, Control control, Checkpoint.Entry? stored)
    {
        int threads = job.Threads ?? Environment.ProcessorCount;
        ulong seed = job.Seed!.Value;
        double precision = job.Precision!.Value;
        if (job.Shard is { Count: > 1 } shard)
        {
            seed = Pcg.Mix(Pcg.Mix(seed) + (ulong)shard.Index);
            precision = Math.Min(ShardMargin * precision * Math.Sqrt(shard.Count), Math.Max(precision, Rough));
        }

        long memory = ((long)job.Memory << 20) / threads;
        long usual = DefaultBudget * DefaultLength / Math.Max(DefaultLength, job.Sequence?.Length ?? 0);
        var budget = new StepBudget(job.Budget ?? usual / (job.FastForward ? FastForwardStepCost : 1));
        return new PrecisionGoal(seed, precision, budget, threads, memory, control, stored)
        {
            ShootingBudget = job.Budget ?? DefaultForShooting,
        };
    }

    /// <summary>Threads that each have a simulation of the job.</summary>
    public WorkerPool<Simulation> NewWorkers(Job job, StateSpace space, RandomUse use = RandomUse.Runs) =>
        new(Threads, () => new Simulation(job, space, job.Algorithm, use, MemoryPerThread));

    /// <summary>Reports progress.</summary>
    /// <param name="spent">The steps so far.</param>
    /// <param name="needed">The steps that the whole is expected to take.</param>
    public void Report(double spent, double needed) =>
        Control.Progress?.Invoke(Math.Clamp(spent / Math.Min(needed, Budget.Total), 0, 0.99));
}
