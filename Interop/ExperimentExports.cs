using System.Runtime.InteropServices;

namespace FastKin.Interop;

/// <summary>
/// The commands of the first release, which take their options in a struct. native/fastkin.h documents them. Later
/// commands and settings have only their names; see <see cref="JobExports"/>.
/// </summary>
internal static unsafe class ExperimentExports
{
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
            Result done = Watched.Run(
                control => Experiment.Perform(command, job, control),
                options.Progress,
                options.User
            );
            slot = Handles.Add(new HeldResult(done));
        });
}
