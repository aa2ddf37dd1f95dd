namespace FastKin.Cli;

/// <summary>
/// Works through jobs in the background. Jobs with enough runs take all threads in turn, which balances best.
/// Otherwise several run side by side, each in a lane with its share of the threads and the memory.
/// </summary>
internal sealed class JobQueue
{
    /// <summary>With so many runs for each thread, one job keeps all threads busy.</summary>
    private const int EnoughRunsPerThread = 8;

    private readonly CommandDefinition command;
    private readonly IReadOnlyList<Job> jobs;
    private readonly Func<Job, Control> controlFor;
    private readonly TaskCompletionSource<Result>?[] results;
    private readonly double[] progress;
    private int claimed;

    /// <param name="command">The experiment.</param>
    /// <param name="jobs">The jobs, as <see cref="Share"/> returned them.</param>
    /// <param name="lanes">How many jobs run side by side.</param>
    /// <param name="controlFor">Makes each job's control.</param>
    public JobQueue(CommandDefinition command, IReadOnlyList<Job> jobs, int lanes, Func<Job, Control> controlFor)
    {
        this.command = command;
        this.jobs = jobs;
        this.controlFor = controlFor;
        results = [.. jobs.Select(_ => new TaskCompletionSource<Result>())];
        progress = new double[jobs.Count];
        for (int lane = 0; lane < lanes; lane++)
        {
            new Thread(Work) { IsBackground = true }.Start();
        }
    }

    public double Fraction => progress.Average();

    /// <summary>The latest estimate of the job that reported last, in words.</summary>
    public string? Estimate { get; private set; }

    /// <summary>A job's result to come.</summary>
    public Task<Result> this[int index] => results[index]!.Task;

    /// <summary>
    /// Decides how many jobs run side by side, and gives each job its part of the threads and the memory.
    /// </summary>
    public static (Job[] Jobs, int Lanes) Share(CommandDefinition command, Job[] jobs, int threads, bool inOrder)
    {
        bool fillsAllThreads = command.RunsOf(jobs[0]) >= EnoughRunsPerThread * threads;
        bool oneAtATime = inOrder || fillsAllThreads || jobs.Any(command.NeedsMuchMemory);
        int lanes = oneAtATime ? 1 : Math.Min(threads, jobs.Length);
        Job InLane(Job job) => job with { Threads = threads / lanes, Memory = Math.Max(1, job.Memory / lanes) };
        return ([.. jobs.Select(InLane)], lanes);
    }

    /// <summary>A finished job's result or exception, which the queue then lets go of.</summary>
    public Result Take(int index)
    {
        Task<Result> result = this[index];
        results[index] = null;
        return result.GetAwaiter().GetResult();
    }

    private void Work()
    {
        while (true)
        {
            int index = Interlocked.Increment(ref claimed) - 1;
            if (index >= jobs.Count)
            {
                return;
            }

            TaskCompletionSource<Result> result = results[index]!;
            try
            {
                Control control = controlFor(jobs[index]) with
                {
                    Progress = fraction => progress[index] = fraction,
                    Estimate = (mean, error) => Estimate = $"MFPT {mean:g3} +/- {error / mean:P0}",
                };
                control.Cancellation.ThrowIfCancellationRequested();
                result.SetResult(command.Perform(jobs[index], control));
            }
            catch (Exception error)
            {
                result.SetException(error);
            }

            progress[index] = 1;
            Estimate = null;
        }
    }
}
