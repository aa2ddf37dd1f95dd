namespace FastKin.Tests;

internal static class Checkpoints
{
    /// <summary>What resumes a job from a checkpoint, once that has been written as a file and read again.</summary>
    public static Control Resuming(Checkpoint stopped, Command command, Job job)
    {
        var restored = new Checkpoint(command, [job]);
        CheckpointFile.Read(CheckpointFile.Write(stopped)).Restore(restored);
        return new Control { Checkpoint = restored };
    }
}
