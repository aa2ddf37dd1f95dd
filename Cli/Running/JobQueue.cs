namespace FastKin.Cli;

/// <summary>
/// Works through jobs in the background. Jobs with enough runs take all threads in turn, which balances best;
/// otherwise each thread takes whole jobs, with its share of the memory.
/// </summary>
internal sealed class JobQueue
{
    private readonly TaskCompletionSource<Result>?[] results;
    private readonly double[] progress;
    private int claimed;

    /// <param name="command">The experiment.</param>
    /// <param name="jobs">The jobs, as <see cref="Share"/> returned them.</param>
    /// <param name="lanes">How many jobs run side by side.</param>
    /// <param name="control">Makes each job's control.</param>
    public JobQueue(Command command, IReadOnlyList<Job> jobs, int lanes, Func<Job, Control> control)
    {
        results = [.. jobs.Select(_ => new TaskCompletionSource<Result>())];
        progress = new double[jobs.Count];
        void Work()
        {
            for (int next; (next = Interlocked.Increment(ref claimed) - 1) < jobs.Count; )
            {
                int index = next;
                TaskCompletionSource<Result> result = results[index]!;
                try
                {
                    Control own = control(jobs[index]) with { Progress = fraction => progress[index] = fraction };
                    own.Cancellation.ThrowIfCancellationRequested();
                    result.SetResult(Experiment.Perform(command, jobs[index], own));
                }
                catch (Exception error)
                {
                    result.SetException(error);
                }

                progress[index] = 1;
            }
        }

        for (int lane = 0; lane < lanes; lane++)
        {
            new Thread(Work) { IsBackground = true }.Start();
        }
    }

    public double Fraction => progress.Average();

    /// <summary>Decides how many jobs run side by side, and gives each job its part of the threads and the memory.</summary>
    public static (Job[] Jobs, int Lanes) Share(Command command, Job[] jobs, int threads, bool inOrder)
    {
        bool many =
            command is Command.Mfpt or Command.Occupancy || (command == Command.Compare && jobs[0].Steps is null);

        // Folds of long sequences and exact solutions need too much memory to run several at once.
        bool heavy =
            command == Command.Exact
            || (command is Command.Fold or Command.Degree && jobs.Any(job => job.Sequence!.Length > 3000));
        int lanes =
            inOrder || heavy || (jobs[0].Runs ?? (many ? 1000 : 1)) >= 8 * threads ? 1 : Math.Min(threads, jobs.Length);
        return (
            [.. jobs.Select(job => job with { Threads = threads / lanes, Memory = Math.Max(1, job.Memory / lanes) })],
            lanes
        );
    }

    /// <summary>A job's result to come.</summary>
    public Task<Result> this[int index] => results[index]!.Task;

    /// <summary>A finished job's result or exception, which the queue then lets go of.</summary>
    public Result Take(int index)
    {
        Task<Result> result = this[index];
        results[index] = null;
        return result.GetAwaiter().GetResult();
    }
}
