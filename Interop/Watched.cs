namespace FastKin.Interop;

/// <summary>Runs work under a C caller's progress callback.</summary>
internal static unsafe class Watched
{
    private const int ProgressMilliseconds = 100;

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
            work ??= Task.Factory.StartNew(() => compute(control), TaskCreationOptions.LongRunning);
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
