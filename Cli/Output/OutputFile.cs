namespace FastKin.Cli;

/// <summary>
/// A file that appears whole or not at all. It is written as PATH.draft, and renamed when it is complete,
/// so a failed run leaves an earlier file as it was, and an earlier PATH.partial too. Pipes, devices and "-" are written directly.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string path;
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
            FileStream? existing = Path.Exists(path)
                ? new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 1 << 16)
                : null;
            this.path = Resolve(path);
            if (existing is not null && (!existing.CanSeek || IsDevice(Path.GetFullPath(path)) || IsDevice(this.path)))
            {
                Stream = existing;
                _ = existing.CanSeek ? existing.Seek(0, SeekOrigin.End) : 0;
                return;
            }

            existing?.Dispose();
            ReplacesEarlierFile = existing is not null;
            var file = new FileStream(
                draft = this.path + ".draft",
                FileMode.Create,
                FileAccess.Write,
                FileShare.None,
                1 << 16
            );
            Stream = file;
            if (existing is not null && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(file.SafeFileHandle, File.GetUnixFileMode(this.path));
            }

            // One byte finds a disk that is already full.
            RandomAccess.Write(file.SafeFileHandle, "\n"u8, 0);
            file.SetLength(0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause =
                error is DirectoryNotFoundException ? "its folder does not exist"
                : Directory.Exists(path) ? "it is a folder"
                : error.Message;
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
        path = Path.GetDirectoryName(path) is { } folder ? Path.Combine(Resolve(folder), Path.GetFileName(path)) : path;
        return new FileInfo(path) is { LinkTarget: not null } link
            ? Resolve(link.ResolveLinkTarget(returnFinalTarget: true)!.FullName)
            : path;
    }

    public static void Save(string path, Action<OutputFile> write)
    {
        using var file = new OutputFile(path);
        write(file);
        file.Commit();
    }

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
