using System.Diagnostics;

namespace FastKin.Cli;

/// <summary>Loads a checkpoint's file, and saves it again every few seconds.</summary>
internal sealed class CheckpointKeeper
{
    private static readonly TimeSpan Shortest = TimeSpan.FromSeconds(2);

    private readonly string path;
    private readonly CheckpointFile? stored;
    private readonly Stopwatch sinceSave = new();
    private TimeSpan interval;

    public CheckpointKeeper(string path)
    {
        this.path = path != "-" ? path : throw new InputException("--checkpoint needs a file");
        if (Path.Exists(path))
        {
            ReadOnlyMemory<byte> content = Inputs.Bytes(path);
            stored = Naming(() => CheckpointFile.Read(content));
        }
    }

    public ulong? Seed => stored?.Seed;

    public Checkpoint? Checkpoint { get; private set; }

    /// <summary>Resumes if there is a file. A new one is saved at once, which keeps a drawn seed and finds an unwritable path.</summary>
    public void Open(Command command, IReadOnlyList<Job> jobs)
    {
        Checkpoint = Naming(() =>
        {
            var checkpoint = new Checkpoint(command, jobs);
            stored?.Restore(checkpoint);
            return checkpoint;
        });
        Save();
    }

    /// <summary>Takes back a file that this run made, when its jobs turn out to be at fault, so that the corrected command is not refused.</summary>
    public void Withdraw()
    {
        if (stored is null)
        {
            File.Delete(path);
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
    public void Save()
    {
        sinceSave.Restart();
        ReadOnlyMemory<byte> content = CheckpointFile.Write(Checkpoint!);
        interval = sinceSave.Elapsed * 100 > Shortest ? sinceSave.Elapsed * 100 : Shortest;
        OutputFile.Save(path, file => file.Stream.Write(content.Span));
    }

    private T Naming<T>(Func<T> step)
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
