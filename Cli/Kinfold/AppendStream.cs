using System.Runtime.InteropServices;
using FastKin.Interop;

namespace FastKin.Cli;

/// <summary>
/// Opens a file for appending as C does, so that several processes can share one log without overwriting each other.
/// </summary>
internal static partial class AppendStream
{
    public const int BufferBytes = 1 << 16;

    /// <summary>F_SETFL.</summary>
    private const int SetFlags = 4;

    /// <summary>O_APPEND, as Linux numbers it.</summary>
    private const int LinuxAppend = 0x400;

    public static FileStream Open(string path)
    {
        try
        {
            var file = new FileStream(
                RealPath.ForOpening(path),
                FileMode.Append,
                FileAccess.Write,
                FileShare.ReadWrite,
                BufferBytes
            );

            // FileMode.Append only seeks to the end once. With O_APPEND, Linux puts every write at the end.
            if (OperatingSystem.IsLinux())
            {
                int descriptor = (int)file.SafeFileHandle.DangerousGetHandle();
                if (Fcntl(descriptor, SetFlags, LinuxAppend) != 0)
                {
                    throw new IOException("it cannot be appended to");
                }
            }

            return file;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new IOException(
                $"cannot write the log {path}: {error.Message.TrimEnd('.')}; name another with --log"
            );
        }
    }

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int Fcntl(int descriptor, int command, int flags);
}
