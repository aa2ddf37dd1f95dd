using System.Diagnostics;

namespace FastKin.Cli;

/// <summary>Loads a checkpoint's file, and saves it again every few seconds.</summary>
internal sealed class CheckpointKeeper
{
    private const double ShortestSeconds = 2;
    private const double LongestSeconds = 600;

    private readonly string path;
    private readonly CheckpointFile? stored;
    private readonly Stopwatch sinceSave = new();
    private TimeSpan interval;

    public CheckpointKeeper(string path)
    {
        if (path == "-")
        {
            throw new InputException("--checkpoint needs a file");
        }

        this.path = path;
        if (Path.Exists(path))
        {
            ReadOnlyMemory<byte> content = Inputs.Bytes(path);
            stored = WithPathInErrors(() => CheckpointFile.Read(content));
        }
    }

    public ulong? Seed => stored?.Seed;

    public Checkpoint? Checkpoint { get; private set; }

    /// <summary>
    /// Resumes if there is a file. It saves at once, so that a drawn seed is kept and an unwritable path is found
    /// before the work starts.
    /// </summary>
    public void Open(Command command, IReadOnlyList<Job> jobs)
    {
        Checkpoint = WithPathInErrors(() =>
        {
            var checkpoint = new Checkpoint(command, jobs);
            stored?.Restore(checkpoint);
            return checkpoint;
        });
        Save();
    }

    /// <summary>
    /// Saves for the last time. But if the jobs were at fault and no run is done, a new file is deleted, since it would
    /// not match the corrected command.
    /// </summary>
    public void Close(bool faulty)
    {
        if (faulty && stored is null && Checkpoint!.IsEmpty)
        {
            File.Delete(path);
        }
        else
        {
            Save();
        }
    }

    public void SaveIfDue()
    {
        if (sinceSave.Elapsed >= interval)
        {
            Save();
        }
    }

    /// <summary>A large checkpoint is saved less often, so that saving takes about 1% of the time.</summary>
    private void Save()
    {
        sinceSave.Restart();
        ReadOnlyMemory<byte> content = CheckpointFile.Write(Checkpoint!);
        OutputFile.Save(path, file => file.Stream.Write(content.Span));
        double seconds = Math.Clamp(sinceSave.Elapsed.TotalSeconds * 100, ShortestSeconds, LongestSeconds);
        interval = TimeSpan.FromSeconds(seconds);
    }

    private T WithPathInErrors<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (InputException error)
        {
            throw error.At(path);
        }
    }
}
