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
    public double Low, High;

    /// <summary>The pair that the move adds, or zeros.</summary>
    public ushort I, J;

    /// <summary>The loop outside that pair, or after a deletion the merged loop.</summary>
    public uint Outer;

    /// <summary>The loop inside the added pair or helix, or 0.</summary>
    public uint Inner;

    /// <summary>The next narrower choice, or 0.</summary>
    public uint Next;
}

/// <summary>
/// An interned loop with the flux of its insertions: a pure function of its rim. It lives in an arena, where it is followed by the rest
/// of its rim and then by the running sum of the flux, one entry for each unpaired base.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct LoopRecord
{
    private const int RimOffset = 50;

    public Choice First;
    public double Flux;
    public int Degree, Energy;
    public ushort RimLength;
    public ushort Opening;

    public readonly ushort* Rim => (ushort*)((byte*)Unsafe.AsPointer(in this) + RimOffset);

    public readonly Loop Loop => new(new ReadOnlySpan<ushort>(Rim, RimLength));

    public readonly double* RowEnds => (double*)((byte*)Unsafe.AsPointer(in this) + Bytes(RimLength, 0));

    public static int Bytes(int rimLength, int rows) => ((RimOffset + 2 * rimLength + 7) & ~7) + 8 * rows;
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
}
