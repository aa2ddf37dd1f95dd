using System.Runtime.InteropServices;
using System.Text;

namespace FastKin.Interop;

internal enum Status
{
    Ok,
    Input,
    Null,
    Handle,
    Buffer,
    Cancelled,
    NoValue,
    Convergence,
    Memory,
    Busy,
    Internal,
}

/// <summary>A misuse of the ABI, with the status that it is reported by.</summary>
internal sealed class AbiException(Status status, string message) : Exception(message)
{
    public Status Status => status;
}

/// <summary>
/// What every export does at the border: check pointers, copy data across, and turn exceptions into statuses.
/// A pointer that is not null is trusted to be what the header asks for.
/// </summary>
internal static unsafe class Boundary
{
    private const int LongestMessage = 1024;

    /// <summary>
    /// The thread's last error. One pinned array serves them all, so that the pointer stays good and reporting
    /// allocates little.
    /// </summary>
    [ThreadStatic]
    private static byte[]? message;

    public static byte* Message => (byte*)Marshal.UnsafeAddrOfPinnedArrayElement(MessageBytes, 0);

    public static FileReader Files { get; } = new(RealPath.Exists, ReadFile);

    private static byte[] MessageBytes => message ??= GC.AllocateArray<byte>(LongestMessage, pinned: true);

    /// <summary>Does the work of an export, and returns its status.</summary>
    public static int Guard(Action work)
    {
        try
        {
            work();
            return (int)Status.Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    /// <summary>Keeps the message for fastkin_error, and returns the status.</summary>
    public static int Fail(Exception error)
    {
        try
        {
            System.Text.Unicode.Utf8.FromUtf16(
                SafeText.Printable(error.Message),
                MessageBytes.AsSpan(..^1),
                out _,
                out int length
            );
            MessageBytes[length] = 0;
        }
        catch (OutOfMemoryException)
        {
            return (int)Status.Memory;
        }

        return (int)(
            error switch
            {
                AbiException misuse => misuse.Status,
                InputException => Status.Input,
                OperationCanceledException => Status.Cancelled,
                OutOfMemoryException => Status.Memory,
                ArithmeticException and not OverflowException => Status.Convergence,
                _ => Status.Internal,
            }
        );
    }

    public static T* Required<T>(T* pointer, string name)
        where T : unmanaged => pointer != null ? pointer : throw new AbiException(Status.Null, $"{name} is NULL");

    /// <summary>Clears the place for a new handle, so that it is NULL after a failure.</summary>
    public static ref nint Slot(nint* handle, string name)
    {
        *Required(handle, name) = 0;
        return ref *handle;
    }

    public static string Text(byte* text, string name) => Optional(Required(text, name))!;

    public static string? Optional(byte* text) => Marshal.PtrToStringUTF8((nint)text);

    public static T[] Array<T>(T* items, nuint count, string name)
        where T : unmanaged
    {
        Require.That(count <= (nuint)Limits.Records, $"{name} has more than the limit of {Limits.Records} entries");
        return count == 0 ? [] : new ReadOnlySpan<T>(Required(items, name), (int)count).ToArray();
    }

    /// <summary>
    /// The caller's buffer, once it is known to hold <paramref name="count"/> items. It is empty if the caller only
    /// asks for the size.
    /// </summary>
    public static Span<T> Room<T>(T* buffer, nuint capacity, nuint* needed, int count)
        where T : unmanaged
    {
        if (needed != null)
        {
            *needed = (nuint)count;
        }

        if (buffer == null)
        {
            bool asksForSize = capacity == 0 && needed != null;
            return asksForSize ? default : throw new AbiException(Status.Null, "the buffer is NULL");
        }

        return capacity >= (nuint)count
            ? new Span<T>(buffer, count)
            : throw new AbiException(Status.Buffer, $"the buffer has room for {capacity} and needs {count}");
    }

    /// <summary>Copies text into the caller's buffer, with a final NUL.</summary>
    public static void Give(string text, byte* buffer, nuint capacity, nuint* needed)
    {
        if (Room(buffer, capacity, needed, Encoding.UTF8.GetByteCount(text) + 1) is { IsEmpty: false } room)
        {
            room[Encoding.UTF8.GetBytes(text, room)] = 0;
        }
    }

    /// <summary>Checks a struct's size field. Each struct has one layout, since new settings go by name.</summary>
    public static void CheckSize<T>(nuint size)
        where T : unmanaged
    {
        if (size != (nuint)sizeof(T))
        {
            throw new InputException(
                $"a struct gives its size as {size}, and this library knows {sizeof(T)}; "
                    + "use its _init function, or a newer library"
            );
        }
    }

    private static string ReadFile(string path)
    {
        try
        {
            using FileStream file = File.OpenRead(RealPath.ForOpening(path));
            return TextFile.Read(file);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentException or InputException)
        {
            throw new InputException($"cannot read {path}: {error.Message}");
        }
    }
}
