using System.Runtime.ExceptionServices;

namespace FastKin;

/// <summary>
/// Spreads a job's runs over threads. Each thread has simulations of its own, and takes the next few runs when it is free.
/// </summary>
internal sealed class Batch(Job job, StateSpace space, Control control, Checkpoint.Entry? stored)
{
    private readonly RunTable table = new(job.Runs!.Value, job.Shard ?? new Shard(1, 1));
    private int claimed;
    private int finished;
    private ExceptionDispatchInfo? failure;

    /// <summary>The job, with its seed and runs settled.</summary>
    public Job Job => job;

    public StateSpace Space => space;

    public Control Control => control;

    public RunTable Table => table;

    /// <summary>Notes a run's state at its end, or at each of <see cref="Times"/>. Null if states are not kept.</summary>
    public Func<Simulation, Sighting>? Sight { get; init; }

    /// <summary>The times at which each run is observed, if it is.</summary>
    public IReadOnlyList<double> Times { get; init; } = [];

    /// <summary>Whether each run is followed by an independent one under Algorithm 4.</summary>
    public bool Twice { get; init; }

    public int Stages => Twice ? 2 : Math.Max(1, Times.Count);

    public bool ShouldStop => control.Cancellation.IsCancellationRequested || Volatile.Read(ref failure) is not null;

    public Outcome[] Run()
    {
        stored?.Fill(table, Stages, sighted: Sight is not null);
        int count = control.Observer is null ? Math.Clamp(table.Rows, 1, job.Threads ?? Environment.ProcessorCount) : 1;
        int chunk = Math.Clamp(table.Rows / (count * 256), 1, 256);
        long budget = ((long)job.Memory << 20) / count;
        Thread[] helpers =
        [
            .. Enumerable
                .Range(1, count - 1)
                .Select(_ => new Thread(() => Work(budget, chunk)) { IsBackground = true }),
        ];
        Array.ForEach(helpers, helper => helper.Start());
        Work(budget, chunk);
        Array.ForEach(helpers, helper => helper.Join());
        failure?.Throw();
        return table.Finished();
    }

    /// <summary>Reports progress, with the fraction done of one more run.</summary>
    public void Report(double current) =>
        control.Progress?.Invoke(Math.Min(1, (Volatile.Read(ref finished) + current) / table.Rows));

    private void Work(long budget, int chunk)
    {
        try
        {
            using var worker = new Worker(this, budget);
            for (int first; !ShouldStop && (first = Interlocked.Add(ref claimed, chunk) - chunk) < table.Rows; )
            {
                int end = Math.Min(first + chunk, table.Rows);
                for (int row = first; row < end; row++)
                {
                    if (!table.IsDone(row) && !worker.Complete(table.RunOf(row)))
                    {
                        return;
                    }
                }

                Interlocked.Add(ref finished, end - first);
            }
        }
        catch (Exception error)
        {
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
        }
    }
}
