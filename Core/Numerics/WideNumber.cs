using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CommunityToolkit.HighPerformance;

namespace FastKin;

/// <summary>
/// A non-negative number with an exponent of its own: Mantissa × 2^Exponent. Parts of one partition function can differ by
/// thousands of orders of magnitude, so no single scale factor keeps them all within a double.
/// </summary>
internal readonly record struct WideNumber(double Mantissa, int Exponent)
{
    /// <summary>So far down that a zero never outweighs a number, yet products of a few zeros do not wrap round.</summary>
    private const int ZeroExponent = -(1 << 28);

    public static WideNumber Zero => new(0, ZeroExponent);

    public static WideNumber One => new(1, 0);

    public bool IsZero => Mantissa == 0;

    public static WideNumber Exp(double x) => new(PortableMath.Exp(x, out int exponent), exponent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideNumber operator *(WideNumber a, WideNumber b) =>
        new(a.Mantissa * b.Mantissa, a.Exponent + b.Exponent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideNumber operator +(WideNumber a, WideNumber b) =>
        a.Exponent >= b.Exponent
            ? new(a.Mantissa + b.Mantissa * PowerOfTwo(b.Exponent - a.Exponent), a.Exponent)
            : new(b.Mantissa + a.Mantissa * PowerOfTwo(a.Exponent - b.Exponent), b.Exponent);

    /// <summary>The sum of the products of two equally long lists, each given as mantissas and exponents.</summary>
    public static WideNumber Dot(
        ReadOnlySpan<double> a,
        ReadOnlySpan<int> aExponents,
        ReadOnlySpan<double> b,
        ReadOnlySpan<int> bExponents
    )
    {
        int count = a.Length;
        int whole = count & ~7;
        int top = 2 * ZeroExponent;
        ref double x = ref a.DangerousGetReference();
        ref double y = ref b[..count].DangerousGetReference();
        ref int ex = ref aExponents[..count].DangerousGetReference();
        ref int ey = ref bExponents[..count].DangerousGetReference();
        var tops = Vector256.Create(top);
        for (nuint k = 0; k < (nuint)whole; k += 8)
        {
            tops = Vector256.Max(tops, Vector256.LoadUnsafe(ref ex, k) + Vector256.LoadUnsafe(ref ey, k));
        }

        top = Lanes.Max(tops);
        for (int k = whole; k < count; k++)
        {
            top = Math.Max(top, aExponents[k] + bExponents[k]);
        }

        Vector256<double> low = default;
        Vector256<double> high = default;
        for (nuint k = 0; k < (nuint)whole; k += 8)
        {
            var biased =
                Vector256.LoadUnsafe(ref ex, k) + Vector256.LoadUnsafe(ref ey, k) + Vector256.Create(1023 - top);
            var (lower, upper) = Vector256.Widen(Vector256.Max(biased, Vector256<int>.Zero));
            low += Vector256.LoadUnsafe(ref x, k) * Vector256.LoadUnsafe(ref y, k) * (lower << 52).AsDouble();
            high += Vector256.LoadUnsafe(ref x, k + 4) * Vector256.LoadUnsafe(ref y, k + 4) * (upper << 52).AsDouble();
        }

        double sum = Lanes.Sum(low + high);
        for (int k = whole; k < count; k++)
        {
            sum += a[k] * b[k] * PowerOfTwo(aExponents[k] + bExponents[k] - top);
        }

        return new WideNumber(sum, top).Normalized();
    }

    /// <summary>The same number with its mantissa in [1, 2).</summary>
    public WideNumber Normalized()
    {
        if (IsZero)
        {
            return Zero;
        }

        int shift = (int)(BitConverter.DoubleToInt64Bits(Mantissa) >> 52) - 1023;
        return new WideNumber(Mantissa * PowerOfTwo(-shift), Exponent + shift);
    }

    /// <summary>This part as a fraction of a whole that contains it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ShareOf(WideNumber whole) => Mantissa / whole.Mantissa * PowerOfTwo(Exponent - whole.Exponent);

    public double Log() => PortableMath.Log(Mantissa) + Exponent * PortableMath.Ln2;

    /// <summary>2^exponent for an exponent up to 1023, and 0 below the range of a double.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double PowerOfTwo(int exponent) =>
        BitConverter.Int64BitsToDouble((long)Math.Max(exponent + 1023, 0) << 52);
}
