using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FastKin;

/// <summary>
/// A move that has been taken before: its part of a flux, and the loops that it makes. A few moves carry nearly all of
/// a flux, so records keep a linked list of these, widest part first, instead of listing every move.
/// </summary>
internal struct Choice
{
    /// <summary>The lowest point of the flux at which the move is taken.</summary>
    public double Low;

    /// <summary>The lowest point above that at which it is not.</summary>
    public double High;

    /// <summary>The opening base of the pair that the move adds, or 0.</summary>
    public ushort I;

    /// <summary>The closing base of that pair, or 0.</summary>
    public ushort J;

    /// <summary>The loop outside that pair, or after a deletion the merged loop.</summary>
    public uint Outer;

    /// <summary>The loop inside the added pair or helix, or 0.</summary>
    public uint Inner;

    /// <summary>The next narrower choice, or 0.</summary>
    public uint Next;

    /// <summary>
    /// Whether Low ≤ point &lt; High. Doubles that are not negative are ordered as their bits are, so one unsigned
    /// comparison checks both ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Holds(double point) => Bits(point) - Bits(Low) < Bits(High) - Bits(Low);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Bits(double x) => BitConverter.DoubleToUInt64Bits(x);
}

/// <summary>
/// An interned loop with the flux of its insertions: a pure function of its rim. It lives in an arena, where it is
/// followed by the rest of its <see cref="Rim"/>, by its <see cref="Prices"/> and by its <see cref="RowEnds"/>.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct LoopRecord
{
    /// <summary>The <see cref="RimLength"/> of a loop without branches.</summary>
    public const int RimOfNoBranch = 2;

    /// <summary>The <see cref="RimLength"/> of a loop with one branch.</summary>
    public const int RimOfOneBranch = 4;

    /// <summary>The offset of <see cref="Opening"/>, in bytes.</summary>
    private const int RimOffset = 50;

    /// <summary>The head of the list of the insertions that were taken before.</summary>
    public Choice First;

    public double Flux;
    public int Degree;
    public int Energy;
    public ushort RimLength;

    /// <summary>The first position of the rim. The others follow it in memory.</summary>
    public ushort Opening;

    public readonly ushort* Rim => (ushort*)((byte*)Unsafe.AsPointer(in this) + RimOffset);

    public readonly Loop Loop => new(new ReadOnlySpan<ushort>(Rim, RimLength));

    /// <summary>The last price of each branch, if the cache keeps prices for this loop.</summary>
    public readonly Price* Prices => (Price*)((byte*)Unsafe.AsPointer(in this) + Bytes(RimLength, prices: 0, rows: 0));

    /// <summary>For each unpaired base, the flux of the insertions that open there or before.</summary>
    public readonly double* RowEnds(int prices) => (double*)(Prices + prices);

    /// <summary>The size of a record. Its rim is padded, so that the doubles after it are aligned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Bytes(int rimLength, int prices, int rows)
    {
        const int Padding = sizeof(double) - 1;
        int upToPrices = (RimOffset + sizeof(ushort) * rimLength + Padding) & ~Padding;
        return upToPrices + sizeof(Price) * prices + sizeof(double) * rows;
    }
}

/// <summary>The number and flux of a branch's moves, for as long as <see cref="Inner"/> is the loop in it.</summary>
internal struct Price
{
    public uint Inner;
    public int Degree;
    public double Flux;
}

/// <summary>
/// The moves of the pair between two interned loops, its deletion and its shifts: a pure function of those loops.
/// </summary>
[StructLayout(LayoutKind.Sequential, Size = NativePool.CacheLine)]
internal struct Joint
{
    /// <summary>The outer loop's offset, then the inner loop's; 0 in an empty slot.</summary>
    public ulong Key;

    public double Flux;
    public int Degree;

    /// <summary>The head of the list of the moves that were taken before.</summary>
    public Choice First;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong KeyOf(uint outer, uint inner) => (ulong)outer << 32 | inner;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint OuterOf(ulong key) => (uint)(key >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint InnerOf(ulong key) => (uint)key;
}
