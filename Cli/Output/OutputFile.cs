using FastKin.Interop;

namespace FastKin.Cli;

/// <summary>
/// A file that appears whole or not at all. It is written as PATH.draft, and renamed when it is complete, so a failed
/// run leaves an earlier file as it was, and an earlier PATH.partial too. Pipes, devices and "-" are written directly.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    public const string PartialSuffix = ".partial";

    private const int BufferBytes = 1 << 16;

    private readonly string path;

    /// <summary>The path that is written until the commit, or null if the output is written directly.</summary>
    private readonly string? draft;
    private StreamWriter? writer;
    private bool closed;

    /// <summary>Opens the file at once, so that an unwritable path is found before the work starts.</summary>
    /// <param name="path">Its path.</param>
    /// <param name="ownDraft">A suffix for the draft that is the caller's alone, so that it may be overwritten.</param>
    public OutputFile(string path, string? ownDraft = null)
    {
        this.path = path;
        try
        {
            if (DescriptorOf(path) is { } descriptor)
            {
                bool isOutput = descriptor == DescriptorStream.StandardOutput;
                Stream = isOutput
                    ? Terminal.Output
                    : new BufferedStream(DescriptorStream.Open(descriptor), BufferBytes);
                return;
            }

            this.path = RealPath.Of(path);
            FileStream? existing = OpenIfExists(RealPath.ForOpening(path));
            bool isDevice = IsDevice(this.path);
            if (existing is not null && (isDevice || !existing.CanSeek))
            {
                Stream = existing;
                if (existing.CanSeek)
                {
                    existing.Seek(0, SeekOrigin.End);
                }

                return;
            }

            existing?.Dispose();
            ReplacesEarlierFile = existing is not null;
            FileStream file = ownDraft is null ? NewDraft(this.path) : Create(this.path + ownDraft, FileMode.Create);
            draft = file.Name;
            Stream = file;
            if (ReplacesEarlierFile && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(file.SafeFileHandle, File.GetUnixFileMode(this.path));
            }

            // Writing one byte shows at once whether the disk is full.
            RandomAccess.Write(file.SafeFileHandle, "\n"u8, 0);
            file.SetLength(0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = Cause(error, path);
            if (Stream is not null)
            {
                Dispose();
            }

            throw new IOException($"cannot write {path}: {cause.TrimEnd('.')}; choose another path");
        }
    }

    public Stream Stream { get; }

    public TextWriter Writer => writer ??= new StreamWriter(Stream, Terminal.Utf8, 1 << 14, leaveOpen: true);

    public bool ReplacesEarlierFile { get; }

    private string Partial => path + PartialSuffix;

    public static bool IsStandardOutput(string path) => DescriptorOf(path) == DescriptorStream.StandardOutput;

    /// <summary>Why a path cannot be written, in words.</summary>
    public static string Cause(Exception error, string path)
    {
        if (error is DirectoryNotFoundException)
        {
            return "its folder does not exist";
        }

        return Directory.Exists(path) ? "it is a folder" : error.Message;
    }

    public static void Save(string path, Action<OutputFile> write, string? ownDraft = null)
    {
        using var file = new OutputFile(path, ownDraft);
        write(file);
        file.Commit();
    }

    /// <summary>Puts the complete file in place, and removes any partial one of an earlier run.</summary>
    /// <exception cref="IOException">That failed. A complete draft is then kept.</exception>
    public void Commit()
    {
        Flush();
        closed = true;
        if (draft is not null)
        {
            MoveDraft(path);
            if (File.Exists(Partial))
            {
                File.Delete(Partial);
            }
        }
    }

    /// <summary>Keeps what an incomplete run has written, under the name that marks it as partial.</summary>
    public void KeepPartial()
    {
        Flush();
        if (draft is not null && Stream.Length > 0)
        {
            closed = true;
            MoveDraft(Partial);
            Terminal.Warn($"the output is incomplete, so it is kept as {Partial}");
        }
    }

    public void Dispose()
    {
        if (draft is not null && !closed)
        {
            File.Delete(draft);
        }

        try
        {
            if (Stream is FileStream)
            {
                Stream.Dispose();
            }
        }
        catch (IOException) when (!closed)
        {
            // The failed write that left bytes in the buffer has been reported.
        }
    }

    private static int? DescriptorOf(string path) =>
        path == "-" ? DescriptorStream.StandardOutput : RealPath.DescriptorOf(path);

    /// <summary>PATH.draft may be the user's own file or another run's, and then the draft gets a number.</summary>
    private static FileStream NewDraft(string path)
    {
        for (int number = 1; ; number++)
        {
            string name = number == 1 ? $"{path}.draft" : $"{path}.draft-{number}";
            try
            {
                return Create(name, FileMode.CreateNew);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException && Path.Exists(name))
            {
                // The name is taken.
            }
        }
    }

    private static FileStream Create(string name, FileMode mode) =>
        new(name, mode, FileAccess.Write, FileShare.None, BufferBytes);

    private static FileStream? OpenIfExists(string path) =>
        Path.Exists(path)
            ? new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, BufferBytes)
            : null;

    private static bool IsDevice(string path) =>
        path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal);

    private void MoveDraft(string name)
    {
        try
        {
            File.Move(draft!, name, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string kept = File.Exists(draft) ? $"; the output is kept as {draft}" : "";
            throw new IOException($"cannot write {name}: {Cause(error, name).TrimEnd('.')}{kept}");
        }
    }

    private void Flush()
    {
        writer?.Flush();
        Stream.Flush();
        if (draft is not null)
        {
            ((FileStream)Stream).Flush(flushToDisk: true);
        }
    }
}
