using System.Collections.Concurrent;

namespace FastKin.Interop;

/// <summary>Handles are numbers that are never used twice, and never addresses, so a stale or invented one is found out.</summary>
internal static class Handles
{
    private static readonly ConcurrentDictionary<nint, object> Live = [];
    private static long last = 0x464b_0000_0000;

    public static nint Add(object value)
    {
        nint handle = (nint)Interlocked.Add(ref last, 16);
        Live[handle] = value;
        return handle;
    }

    public static T Get<T>(nint handle, string kind)
        where T : class =>
        Live.TryGetValue(handle, out object? value) && value is T wanted ? wanted
        : handle == 0 ? throw new AbiException(Status.Null, $"the {kind} is NULL")
        : throw new AbiException(
            Status.Handle,
            value is null ? $"the {kind} has been freed, or never was a handle" : $"the handle is not a {kind}"
        );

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
