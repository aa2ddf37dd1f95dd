using System.Runtime.InteropServices;

namespace FastKin;

/// <summary>Owns blocks of native memory, each aligned to a cache line, and frees them together.</summary>
internal sealed unsafe partial class NativePool : IDisposable
{
    private const int CacheLine = 64, HugePage = 2 << 20, AdviseHugePages = 14;

    private readonly List<nint> blocks = [];

    ~NativePool() => FreeAll();

    /// <summary>A buffer of zeros.</summary>
    public Buffer<T> Take<T>(int length) where T : unmanaged
    {
        nuint bytes = (nuint)length * (nuint)sizeof(T);
        byte* block = Reserve(bytes, smallPages: 0);
        NativeMemory.Clear(block, bytes);
        return new Buffer<T>((T*)block, length);
    }

    public Buffer<T> Copy<T>(ReadOnlySpan<T> values) where T : unmanaged
    {
        Buffer<T> buffer = Take<T>(values.Length);
        values.CopyTo(buffer.Span);
        return buffer;
    }

    /// <summary>
    /// Uninitialised memory, which takes no RAM until it is written. Past its first <paramref name="smallPages"/> bytes it asks for
    /// huge pages: caches are read at random, and with small pages they spend their time in page faults and TLB misses.
    /// </summary>
    public byte* Reserve(nuint bytes, nuint smallPages)
    {
        byte* block = (byte*)NativeMemory.AlignedAlloc(bytes + CacheLine, CacheLine);
        blocks.Add((nint)block);
        nuint from = ((nuint)block + smallPages + HugePage - 1) & ~(nuint)(HugePage - 1), to = (nuint)block + bytes;
        if (OperatingSystem.IsLinux() && from + HugePage <= to)
        {
            // Only advice: if the kernel declines, the memory works all the same.
            _ = Advise(from, (to - from) & ~(nuint)(HugePage - 1), AdviseHugePages);
        }

        return block;
    }

    public void Free<T>(Buffer<T> buffer) where T : unmanaged
    {
        blocks.Remove((nint)buffer.At(0, 0));
        NativeMemory.AlignedFree(buffer.At(0, 0));
    }

    public void Dispose()
    {
        FreeAll();
        GC.SuppressFinalize(this);
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nuint address, nuint length, int advice);

    private void FreeAll()
    {
        blocks.ForEach(block => NativeMemory.AlignedFree((void*)block));
        blocks.Clear();
    }
}
