using System.Diagnostics;
using FastKin.Interop;

namespace FastKin.Cli;

/// <summary>Locks a checkpoint's file, loads it, and saves it again every few seconds.</summary>
internal sealed class CheckpointKeeper : IDisposable
{
    private const double ShortestSeconds = 2;
    private const double LongestSeconds = 600;
    private const string LockSuffix = ".lock";
    private const string DraftSuffix = ".saving";

    private readonly string path;
    private readonly FileStream fileLock;
    private readonly CheckpointFile? stored;
    private readonly Stopwatch sinceSave = new();
    private TimeSpan interval;
    private bool isFailing;

    public CheckpointKeeper(string path)
    {
        if (path == "-")
        {
            throw new InputException("--checkpoint needs a file");
        }

        this.path = path;
        fileLock = Lock(path);
        try
        {
            if (RealPath.Exists(path))
            {
                ReadOnlyMemory<byte> content = Inputs.Bytes(path);
                stored = WithPathInErrors(() => CheckpointFile.Read(content));
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Those of the files beside the checkpoint that it may replace or remove.</summary>
    public static string[] Suffixes => [LockSuffix, DraftSuffix, OutputFile.PartialSuffix];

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
    /// Returns false, after a warning, if the save failed.
    /// </summary>
    public bool Close(bool faulty)
    {
        if (faulty && stored is null && Checkpoint!.IsEmpty)
        {
            File.Delete(RealPath.Of(path));
            return true;
        }

        isFailing = false;
        return TrySave("the checkpoint is not up to date");
    }

    public void SaveIfDue()
    {
        if (sinceSave.Elapsed >= interval)
        {
            TrySave("the work goes on, and saving is tried again");
        }
    }

    public void Dispose() => fileLock.Dispose();

    /// <summary>
    /// The system frees the lock when the process ends, however it does, so a stale file does no harm.
    /// </summary>
    private static FileStream Lock(string path)
    {
        try
        {
            string name = RealPath.Of(path) + LockSuffix;

            // A file of that name that holds anything is the user's own, and stays.
            bool isUsers = new FileInfo(name) is { Exists: true, Length: > 0 };
            FileOptions options = isUsers ? FileOptions.None : FileOptions.DeleteOnClose;
            return new FileStream(
                name,
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                bufferSize: 0,
                options
            );
        }
        catch (IOException error) when (error.HResult == DescriptorStream.WouldBlock)
        {
            throw new InputException($"{path} is in use by another process; wait for it, or name another checkpoint");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new IOException(
                $"cannot write {path}: {OutputFile.Cause(error, path).TrimEnd('.')}; choose another path"
            );
        }
    }

    /// <summary>Warns once for each stretch of failures.</summary>
    private bool TrySave(string consequence)
    {
        try
        {
            Save();
            isFailing = false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (!isFailing)
            {
                Terminal.Warn($"{path} could not be saved ({error.Message}); {consequence}");
            }

            isFailing = true;
        }

        return !isFailing;
    }

    /// <summary>A large checkpoint is saved less often, so that saving takes about 1% of the time.</summary>
    private void Save()
    {
        sinceSave.Restart();
        ReadOnlyMemory<byte> content = CheckpointFile.Write(Checkpoint!);
        OutputFile.Save(path, file => file.Stream.Write(content.Span), DraftSuffix);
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
