using System.Runtime.InteropServices;

namespace FastKin.Cli;

/// <summary>
/// A descriptor that this process has inherited, read and written as C does. Unlike .NET's streams it shares its offset
/// with other writers, reports a closed pipe, and waits on a non-blocking one.
/// </summary>
internal sealed unsafe partial class DescriptorStream : Stream
{
    public const int StandardInput = 0;
    public const int StandardOutput = 1;
    public const int StandardError = 2;

    // F_GETFD, FD_CLOEXEC, EINTR, POLLIN and POLLOUT.
    private const int GetFlags = 1;
    private const int CloseOnExec = 1;
    private const int Interrupted = 4;
    private const short Readable = 1;
    private const short Writable = 4;

    private readonly int descriptor;

    private DescriptorStream(int descriptor) => this.descriptor = descriptor;

    /// <summary>EAGAIN.</summary>
    public static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public override bool CanRead => true;

    public override bool CanWrite => true;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>
    /// The runtime takes the number of a closed descriptor for a pipe of its own. That one is set to close on exec, as
    /// no inherited one can be.
    /// </summary>
    public static bool IsOpen(int descriptor) =>
        OperatingSystem.IsWindows()
        || (Fcntl(descriptor, GetFlags) is >= 0 and int flags && (flags & CloseOnExec) == 0);

    /// <exception cref="IOException">It is closed.</exception>
    public static Stream Open(int descriptor)
    {
        if (OperatingSystem.IsWindows())
        {
            return descriptor switch
            {
                StandardInput => Console.OpenStandardInput(),
                StandardOutput => Console.OpenStandardOutput(),
                _ => Console.OpenStandardError(),
            };
        }

        string name = descriptor == StandardOutput ? "standard output" : $"descriptor {descriptor}";
        return IsOpen(descriptor) ? new DescriptorStream(descriptor) : throw new IOException($"{name} is closed");
    }

    public override int Read(Span<byte> buffer)
    {
        // The pointer is pinned for the call, which writes no more than the buffer's length.
        fixed (byte* start = buffer)
        {
            nint count;
            while ((count = ReadBytes(descriptor, start, buffer.Length)) < 0)
            {
                WaitOrThrow(Readable);
            }

            return (int)count;
        }
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            fixed (byte* start = buffer)
            {
                nint count = WriteBytes(descriptor, start, buffer.Length);
                if (count < 0)
                {
                    WaitOrThrow(Writable);
                }

                buffer = buffer[(int)Math.Max(count, 0)..];
            }
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    private static partial nint ReadBytes(int descriptor, byte* buffer, nint count);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint WriteBytes(int descriptor, byte* buffer, nint count);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(PollRequest* requests, nuint count, int milliseconds);

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int Fcntl(int descriptor, int command);

    /// <summary>After a failed call, returns once it is worth trying again. If poll fails, so will that try.</summary>
    private void WaitOrThrow(short readiness)
    {
        int error = Marshal.GetLastPInvokeError();
        if (error == WouldBlock)
        {
            var request = new PollRequest(descriptor, readiness, Returned: 0);
            _ = Poll(&request, 1, milliseconds: -1);
        }
        else if (error != Interrupted)
        {
            throw new IOException(Marshal.GetPInvokeErrorMessage(error), error);
        }
    }

    /// <summary>C's struct pollfd.</summary>
    private readonly record struct PollRequest(int Descriptor, short Events, short Returned);
}
