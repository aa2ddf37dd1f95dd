namespace FastKin.Interop;

/// <summary>Runs work under a C caller's progress callback.</summary>
internal static unsafe class Watched
{
    private const int ProgressMilliseconds = 100;

    /// <summary>
    /// A thread for each call would leave a little memory behind, so the work goes to the pool. That may start a thread
    /// for each caller at once, and so keeps none waiting.
    /// </summary>
    static Watched() => ThreadPool.SetMinThreads(Limits.Threads, completionPortThreads: 1);

    /// <summary>
    /// With a callback the work is done on another thread, so that the callback always runs on the caller's.
    /// </summary>
    public static Result Run(
        Func<Control, Result> compute,
        delegate* unmanaged<double, void*, int> progress,
        void* user
    )
    {
        if (progress == null)
        {
            return compute(Control.None);
        }

        using var cancellation = new CancellationTokenSource();
        double fraction = 0;
        var control = new Control { Cancellation = cancellation.Token, Progress = done => fraction = done };
        Task<Result>? work = null;
        while (progress(fraction, user) == 0)
        {
            work ??= Task.Run(() => compute(control));
            if (Task.WaitAny([work], ProgressMilliseconds) == 0)
            {
                return work.GetAwaiter().GetResult();
            }
        }

        cancellation.Cancel();
        Task.WaitAny(work ?? Task.CompletedTask);
        throw new OperationCanceledException("cancelled by the progress callback");
    }
}
