namespace FastKin.Cli;

/// <summary>
/// A file that appears whole or not at all. It is written as PATH.draft, and renamed when it is complete, so a failed
/// run leaves an earlier file as it was, and an earlier PATH.partial too. Pipes, devices and "-" are written directly.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly string path;

    /// <summary>The path that is written until the commit, or null if the output is written directly.</summary>
    private readonly string? draft;
    private StreamWriter? writer;
    private bool closed;

    /// <summary>Opens the file at once, so that an unwritable path is found before the work starts.</summary>
    public OutputFile(string path)
    {
        this.path = path;
        if (IsStandardOutput(path))
        {
            Stream = Terminal.Output;
            return;
        }

        try
        {
            FileStream? existing = OpenIfExists(path);
            this.path = Resolve(path);
            bool isDevice = IsDevice(Path.GetFullPath(path)) || IsDevice(this.path);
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
            draft = this.path + ".draft";
            var file = new FileStream(draft, FileMode.Create, FileAccess.Write, FileShare.None, BufferBytes);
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

    private string Partial => path + ".partial";

    public static bool IsStandardOutput(string? path) => path is "-" or "/dev/stdout" or "/dev/fd/1";

    /// <summary>The file that a path names, through links to it and to its folders.</summary>
    public static string Resolve(string path)
    {
        path = Path.GetFullPath(path);
        if (Path.GetDirectoryName(path) is { } folder)
        {
            path = Path.Combine(Resolve(folder), Path.GetFileName(path));
        }

        var file = new FileInfo(path);
        if (file.LinkTarget is null)
        {
            return path;
        }

        return Resolve(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    public static void Save(string path, Action<OutputFile> write)
    {
        using var file = new OutputFile(path);
        write(file);
        file.Commit();
    }

    /// <summary>Puts the complete file in place, and removes any partial one of an earlier run.</summary>
    public void Commit()
    {
        Flush();
        if (draft is not null)
        {
            File.Move(draft, path, overwrite: true);
            File.Delete(Partial);
        }

        closed = true;
    }

    /// <summary>Keeps what an incomplete run has written, under the name that marks it as partial.</summary>
    public void KeepPartial()
    {
        Flush();
        if (draft is not null && Stream.Length > 0)
        {
            File.Move(draft, Partial, overwrite: true);
            closed = true;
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

    private static FileStream? OpenIfExists(string path) =>
        Path.Exists(path)
            ? new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, BufferBytes)
            : null;

    private static string Cause(Exception error, string path)
    {
        if (error is DirectoryNotFoundException)
        {
            return "its folder does not exist";
        }

        return Directory.Exists(path) ? "it is a folder" : error.Message;
    }

    private static bool IsDevice(string path) =>
        path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal);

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
