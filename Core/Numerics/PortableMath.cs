namespace FastKin;

/// <summary>
/// Exp and log from IEEE additions, multiplications and divisions alone, good to a few units in the last place.
/// The C library's differ between machines in their last bits, and a trajectory must not.
/// </summary>
internal static class PortableMath
{
    public const double Ln2 = 0.6931471805599453;

    // ln 2 in two parts. The first has so few bits that its product with an exponent is exact.
    private const double Ln2High = 726817.0 / (1 << 20);
    private const double Ln2Low = 4.7493250390316726e-07;

    public static double Exp(double x)
    {
        if (Math.Abs(x) > 750)
        {
            return x > 0 ? double.PositiveInfinity : 0;
        }

        return Math.ScaleB(Exp(x, out int exponent), exponent);
    }

    /// <summary>e^x as the result times 2^exponent, for x beyond the range of a double too.</summary>
    public static double Exp(double x, out int exponent)
    {
        double k = Math.Round(x / Ln2);
        double r = x - k * Ln2High - k * Ln2Low;
        double tail =
            1.0 / 40320
            + r
                * (
                    1.0 / 362880
                    + r * (1.0 / 3628800 + r * (1.0 / 39916800 + r * (1.0 / 479001600 + r * (1.0 / 6227020800))))
                );
        exponent = (int)k;
        return 1
            + r
                * (
                    1
                    + r
                        * (
                            1.0 / 2
                            + r
                                * (
                                    1.0 / 6
                                    + r * (1.0 / 24 + r * (1.0 / 120 + r * (1.0 / 720 + r * (1.0 / 5040 + r * tail))))
                                )
                        )
                );
    }

    /// <summary>ln x, for finite x above 0.</summary>
    public static double Log(double x)
    {
        int exponent = Math.ILogB(x * Math.Sqrt(2));
        double mantissa = Math.ScaleB(x, -exponent);
        return exponent * Ln2High + (exponent * Ln2Low + LogOfRatio((mantissa - 1) / (mantissa + 1)));
    }

    /// <summary>ln(1 − p) for p in [0, 1), accurate also where p is tiny.</summary>
    public static double LogOneMinus(double p) => p < 0.29 ? LogOfRatio(-p / (2 - p)) : Log(1 - p);

    /// <summary>ln((1 + s) / (1 − s)) by its series, for |s| up to 0.172.</summary>
    private static double LogOfRatio(double s)
    {
        double z = s * s;
        double z2 = z * z;
        double z4 = z2 * z2;
        double head = 1.0 / 3 + z * (1.0 / 5) + z2 * (1.0 / 7 + z * (1.0 / 9));
        double tail = 1.0 / 11 + z * (1.0 / 13) + z2 * (1.0 / 15 + z * (1.0 / 17)) + z4 * (1.0 / 19 + z * (1.0 / 21));
        return 2 * (s + s * z * (head + z4 * tail));
    }
}
