using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FastKin;

/// <summary>
/// A move that has been taken before: its part of a flux, and the loops that it makes. A few moves carry nearly all of a flux,
/// so records remember these, widest first, instead of listing every move.
/// </summary>
internal struct Choice
{
    /// <summary>The move is taken for points from Low up to High.</summary>
    public double Low;
    public double High;

    /// <summary>The pair that the move adds, or zeros.</summary>
    public ushort I;
    public ushort J;

    /// <summary>The loop outside that pair, or after a deletion the merged loop.</summary>
    public uint Outer;

    /// <summary>The loop inside the added pair or helix, or 0.</summary>
    public uint Inner;

    /// <summary>The next narrower choice, or 0.</summary>
    public uint Next;

    /// <summary>Doubles that are not negative are ordered as their bits are, so one unsigned comparison checks both ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Holds(double point) => Bits(point) - Bits(Low) < Bits(High) - Bits(Low);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Bits(double x) => BitConverter.DoubleToUInt64Bits(x);
}

/// <summary>
/// An interned loop with the flux of its insertions: a pure function of its rim. It lives in an arena, where it is followed by the rest
/// of its rim, by the last price of each branch, and by the running sum of the flux, one entry for each unpaired base.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct LoopRecord
{
    private const int RimOffset = 50;

    public Choice First;
    public double Flux;
    public int Degree;
    public int Energy;
    public ushort RimLength;
    public ushort Opening;

    public readonly ushort* Rim => (ushort*)((byte*)Unsafe.AsPointer(in this) + RimOffset);

    public readonly Loop Loop => new(new ReadOnlySpan<ushort>(Rim, RimLength));

    public readonly Price* Prices => (Price*)((byte*)Unsafe.AsPointer(in this) + Bytes(RimLength, 0, 0));

    public readonly double* RowEnds(int prices) => (double*)(Prices + prices);

    public static int Bytes(int rimLength, int prices, int rows) =>
        ((RimOffset + 2 * rimLength + 7) & ~7) + sizeof(Price) * prices + 8 * rows;
}

/// <summary>The number and flux of a branch's moves, while the loop inside that branch is <see cref="Inner"/>.</summary>
internal struct Price
{
    public uint Inner;
    public int Degree;
    public double Flux;
}

/// <summary>The moves of the pair between two interned loops, its deletion and its shifts: a pure function of those loops.</summary>
[StructLayout(LayoutKind.Sequential, Size = 64)]
internal struct Joint
{
    /// <summary>The outer loop's offset, then the inner loop's; 0 in an empty slot.</summary>
    public ulong Key;

    public double Flux;
    public int Degree;
    public Choice First;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong KeyOf(uint outer, uint inner) => (ulong)outer << 32 | inner;
}
