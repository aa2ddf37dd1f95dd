using System.Collections.Concurrent;

namespace FastKin.Interop;

/// <summary>
/// Handles are numbers that are never used twice, and never addresses, so a stale or invented one is found out.
/// </summary>
internal static class Handles
{
    private static readonly ConcurrentDictionary<nint, object> Live = [];

    /// <summary>
    /// Handles start far from small numbers and step by 16, so that they look like the pointers that C declares.
    /// </summary>
    private static long last = 0x464b_0000_0000;

    public static nint Add(object value)
    {
        nint handle = (nint)Interlocked.Add(ref last, 16);
        Live[handle] = value;
        return handle;
    }

    public static T Get<T>(nint handle, string kind)
        where T : class
    {
        if (Live.TryGetValue(handle, out object? value))
        {
            return value as T ?? throw new AbiException(Status.Handle, $"the handle is not a {kind}");
        }

        throw handle == 0
            ? new AbiException(Status.Null, $"the {kind} is NULL")
            : new AbiException(Status.Handle, $"the {kind} has been freed, or never was a handle");
    }

    /// <summary>Forgets a handle of this kind. NULL is no error.</summary>
    public static void Free<T>(nint handle, string kind)
        where T : class
    {
        if (handle != 0)
        {
            Get<T>(handle, kind);
            Live.TryRemove(handle, out _);
        }
    }
}
