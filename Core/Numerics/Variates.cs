using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;

namespace FastKin;

/// <summary>
/// Waiting times. Exponential variates come from Marsaglia and Tsang's ziggurat, which is exact and rarely needs an
/// exp: it covers the density with layers of equal area, and draws a point in a random layer.
/// </summary>
internal static class Variates
{
    private const int Layers = 256;
    private const double TailStart = 7.69711747013104972;
    private const double LayerArea = 0.0039496598225815571993;

    /// <summary>Where the densities start in <see cref="Ziggurat"/>.</summary>
    private const int Densities = Layers + 1;

    /// <summary>The lowest bit that <see cref="Pcg.Unit"/> reads. Setting it keeps the result above 0.</summary>
    private const ulong LowestUnitBit = 1 << 11;

    /// <summary>The width of each layer, falling to 0 at the top, and then the density at each such width.</summary>
    public static readonly double[] Ziggurat = BuildZiggurat();

    /// <summary>An exponential variate with mean 1. It is never 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Exponential(ref Pcg random) => Exponential(ref random, Ziggurat);

    /// <summary>The same, for a caller that draws many and so fetches <see cref="Ziggurat"/> only once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Exponential(ref Pcg random, double[] ziggurat)
    {
        ulong bits = random.Next();

        // The low byte picks the layer, and bits 12 to 63 the place in it.
        ref double width = ref ziggurat.DangerousGetReferenceAt((byte)bits);
        double x = Pcg.Unit(bits | LowestUnitBit) * width;

        // A layer's core, the part that is no wider than the next layer, lies wholly under the curve.
        double coreWidth = Unsafe.Add(ref width, 1);
        return x < coreWidth ? x : BeyondCore((byte)bits, x, ref random);
    }

    /// <summary>
    /// The number of trials up to the first success, made from an exponential variate. Infinite if none can succeed.
    /// </summary>
    public static double Geometric(double exponential, double success)
    {
        if (success >= 1)
        {
            return 1;
        }

        return success > 0 ? Math.Floor(exponential / -PortableMath.LogOneMinus(success)) + 1 : double.PositiveInfinity;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double BeyondCore(int layer, double x, ref Pcg random)
    {
        if (layer == 0)
        {
            return TailStart + Exponential(ref random);
        }

        double bottom = Ziggurat[Densities + layer];
        double top = Ziggurat[Densities + layer + 1];
        double share = random.NextUnit();
        double height = bottom + share * (top - bottom);
        double toEdge = Ziggurat[layer] - x;

        // The curve lies above its tangent and below its chord, which settles nearly every point.
        bool underTangent = height < bottom * (1 + toEdge);
        if (underTangent)
        {
            return x;
        }

        bool underChord = share * (Ziggurat[layer] - Ziggurat[layer + 1]) < toEdge;
        return underChord && height < PortableMath.Exp(-x) ? x : Exponential(ref random);
    }

    private static double[] BuildZiggurat()
    {
        double[] widths = new double[Layers + 1];
        widths[0] = LayerArea / PortableMath.Exp(-TailStart);
        widths[1] = TailStart;
        for (int layer = 2; layer < Layers; layer++)
        {
            widths[layer] = -PortableMath.Log(LayerArea / widths[layer - 1] + PortableMath.Exp(-widths[layer - 1]));
        }

        return [.. widths, .. widths.Select(width => PortableMath.Exp(-width))];
    }
}
