using System.Runtime.InteropServices;

namespace FastKin;

/// <summary>Owns blocks of native memory, each aligned to a cache line, and frees them together.</summary>
internal sealed unsafe partial class NativePool : IDisposable
{
    private const int CacheLine = 64;
    private const int HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    /// <summary>What the C library returned for each block, by the block's aligned address.</summary>
    private readonly Dictionary<nint, nint> blocks = [];

    ~NativePool() => FreeAll();

    /// <summary>A buffer of zeros.</summary>
    public Buffer<T> Take<T>(int length)
        where T : unmanaged => new((T*)Allocate((nuint)length * (nuint)sizeof(T), 0, zeroed: true), length);

    public Buffer<T> Copy<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        Buffer<T> buffer = Take<T>(values.Length);
        values.CopyTo(buffer.Span);
        return buffer;
    }

    /// <summary>
    /// Uninitialised memory, which takes no RAM until it is written. Short jobs touch only its start, so that has small pages.
    /// </summary>
    public byte* Reserve(nuint bytes) => Allocate(bytes, smallPages: 256 << 10, zeroed: false);

    public void Free<T>(Buffer<T> buffer)
        where T : unmanaged
    {
        blocks.Remove((nint)buffer.At(0, 0), out nint block);
        NativeMemory.Free((void*)block);
    }

    public void Dispose()
    {
        FreeAll();
        GC.SuppressFinalize(this);
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nuint address, nuint length, int advice);

    /// <summary>Large blocks ask for huge pages: caches are read at random, and small pages cost them page faults and TLB misses.</summary>
    private byte* Allocate(nuint bytes, nuint smallPages, bool zeroed)
    {
        bool huge = OperatingSystem.IsLinux() && bytes >= smallPages + HugePage / 4;
        (nuint mask, nuint lead) = huge ? ((nuint)HugePage - 1, smallPages) : (CacheLine - 1, 0);
        nuint rest = (bytes - lead + mask) & ~mask;
        nuint block = (nuint)(
            zeroed ? NativeMemory.AllocZeroed(lead + mask + rest) : NativeMemory.Alloc(lead + mask + rest)
        );
        nuint aligned = (block + lead + mask) & ~mask;
        if (huge)
        {
            // Only advice: if the kernel declines, the memory works all the same.
            _ = Advise(aligned, rest, AdviseHugePages);
        }

        blocks[(nint)(aligned - lead)] = (nint)block;
        return (byte*)(aligned - lead);
    }

    private void FreeAll()
    {
        foreach (nint block in blocks.Values)
        {
            NativeMemory.Free((void*)block);
        }

        blocks.Clear();
    }
}
