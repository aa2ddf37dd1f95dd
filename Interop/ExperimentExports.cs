using System.Runtime.InteropServices;

namespace FastKin.Interop;

/// <summary>The experiments. native/fastkin.h documents them.</summary>
internal static unsafe class ExperimentExports
{
    private const int ProgressMilliseconds = 100;

    [UnmanagedCallersOnly(EntryPoint = "fastkin_eval")]
    public static int Eval(nint model, byte* sequence, JobOptions* options, nint* result) =>
        Perform(Command.Eval, model, sequence, options, result);

    [UnmanagedCallersOnly(EntryPoint = "fastkin_fold")]
    public static int Fold(nint model, byte* sequence, JobOptions* options, nint* result) =>
        Perform(Command.Fold, model, sequence, options, result);

    [UnmanagedCallersOnly(EntryPoint = "fastkin_neighbors")]
    public static int Neighbors(nint model, byte* sequence, JobOptions* options, nint* result) =>
        Perform(Command.Neighbors, model, sequence, options, result);

    [UnmanagedCallersOnly(EntryPoint = "fastkin_degree")]
    public static int Degree(nint model, byte* sequence, JobOptions* options, nint* result) =>
        Perform(Command.Degree, model, sequence, options, result);

    [UnmanagedCallersOnly(EntryPoint = "fastkin_run")]
    public static int Run(nint model, byte* sequence, JobOptions* options, nint* result) =>
        Perform(Command.Run, model, sequence, options, result);

    [UnmanagedCallersOnly(EntryPoint = "fastkin_mfpt")]
    public static int Mfpt(nint model, byte* sequence, JobOptions* options, nint* result) =>
        Perform(Command.Mfpt, model, sequence, options, result);

    [UnmanagedCallersOnly(EntryPoint = "fastkin_compare")]
    public static int Compare(nint model, byte* sequence, JobOptions* options, nint* result) =>
        Perform(Command.Compare, model, sequence, options, result);

    [UnmanagedCallersOnly(EntryPoint = "fastkin_exact")]
    public static int Exact(nint model, byte* sequence, JobOptions* options, nint* result) =>
        Perform(Command.Exact, model, sequence, options, result);

    [UnmanagedCallersOnly(EntryPoint = "fastkin_occupancy")]
    public static int Occupancy(nint model, byte* sequence, JobOptions* options, nint* result) =>
        Perform(Command.Occupancy, model, sequence, options, result);

    private static int Perform(Command command, nint model, byte* sequence, JobOptions* given, nint* result) =>
        Boundary.Guard(() =>
        {
            ref nint slot = ref Boundary.Slot(result, "the place for the result");
            JobOptions options = JobOptions.From(given);
            Job job = options.ToJob(model, sequence);
            slot = Handles.Add(
                new HeldResult(
                    options.Progress == null ? Experiment.Perform(command, job) : Watched(command, job, options)
                )
            );
        });

    /// <summary>Works on another thread, so that the callback always runs on the caller's.</summary>
    private static Result Watched(Command command, Job job, JobOptions options)
    {
        using var cancellation = new CancellationTokenSource();
        double fraction = 0;
        var control = new Control { Cancellation = cancellation.Token, Progress = done => fraction = done };
        var work = new Task<Result>(() => Experiment.Perform(command, job, control), TaskCreationOptions.LongRunning);
        while (options.Progress(fraction, options.User) == 0)
        {
            if (work.Status == TaskStatus.Created)
            {
                work.Start();
            }

            if (Task.WaitAny([work], ProgressMilliseconds) == 0)
            {
                return work.GetAwaiter().GetResult();
            }
        }

        cancellation.Cancel();
        Task.WaitAny(work.Status == TaskStatus.Created ? Task.CompletedTask : work);
        throw new OperationCanceledException("cancelled by the progress callback");
    }
}
