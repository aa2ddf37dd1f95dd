using System.Runtime.CompilerServices;

namespace FastKin;

/// <summary>Bases as the numbers 0 to 3 (A, C, G, U), and pair types as 0 to 5 (CG, GC, GU, UG, AU, UA).</summary>
internal static class Bases
{
    public const string Letters = "ACGU";
    public const int A = 0;
    public const int C = 1;
    public const int G = 2;
    public const int U = 3;

    /// <summary>No base: beyond an end of the chain, or not allowed to dangle.</summary>
    public const int None = 4;

    public const int PairTypes = 6;

    /// <summary>The least j − i of a pair, which leaves three bases in a hairpin.</summary>
    public const int MinSpan = 4;

    private const sbyte No = -1;

    private static ReadOnlySpan<sbyte> Types => [No, No, No, 4, No, No, 0, No, No, 1, No, 2, 5, No, 3, No];

    /// <summary>The type of the pair with these 5' and 3' bases, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int PairType(int five, int three) => Types[(five * 4 + three) & 15];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool CanPair(int a, int b) => PairType(a, b) >= 0;

    /// <summary>The type of the same pair, seen from the loop on its other side.</summary>
    public static int Reversed(int type) => type ^ 1;

    /// <summary>A bit for each code that can pair with a base.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Complements(int code) => (0b0101_1010_0100_1000 >> (4 * code)) & 15;
}
