using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;

namespace FastKin;

/// <summary>How a multiloop's energy grows with its unpaired bases.</summary>
public enum Multiloop
{
    /// <summary>In proportion.</summary>
    Linear,

    /// <summary>In proportion up to six, and with their logarithm beyond.</summary>
    Log,
}

/// <summary>A parameter set at one temperature, with a rule for dangling ends. It is immutable, and threads may share it.</summary>
public sealed class EnergyModel
{
    internal const double DefaultTemperature = 37;

    private const double GasConstant = 0.00198717;
    private const double ZeroCelsius = 273.15;

    /// <summary>A stem's terms: exterior, then multiloop; by pair type, 5' neighbour and 3' neighbour, each of which may be None.</summary>
    private readonly int[] stems = new int[2 * Bases.PairTypes * 25];

    private readonly int[] values = new int[ParameterTable.Total];
    private readonly double loopGrowth;

    /// <summary>Scales the parameters to the temperature.</summary>
    /// <param name="parameters">The parameter set; Turner 2004 if null.</param>
    /// <param name="dangles">0: no dangling ends. 1: an unpaired base dangles on one stem at most. 2: both neighbours always count.</param>
    /// <param name="temperature">In °C, from −200 to 500.</param>
    /// <param name="multiloop">The multiloop rule.</param>
    /// <exception cref="InputException">A setting is out of range.</exception>
    public EnergyModel(
        ParameterSet? parameters = null,
        int dangles = 2,
        double temperature = DefaultTemperature,
        Multiloop multiloop = Multiloop.Linear
    )
    {
        Parameters = parameters ?? ParameterSet.BuiltIn(ParameterSet.Names[0]);
        Dangles = dangles is >= 0 and <= 2 ? dangles : throw new InputException("dangles must be 0, 1 or 2");
        Temperature = temperature is >= -200 and <= 500
            ? temperature
            : throw new InputException("temperature must be a number from -200 to 500, in degrees Celsius");
        Multiloop = Enum.IsDefined(multiloop) ? multiloop : throw new InputException("multiloop must be linear or log");

        double warmth = (temperature + ZeroCelsius) / (37 + ZeroCelsius);
        int Scale(int energy, int enthalpy) =>
            Math.Max(energy, enthalpy) >= ParameterSet.Forbidden
                ? energy
                : (int)(enthalpy - (enthalpy - energy) * warmth);

        for (int k = 0; k < values.Length; k++)
        {
            values[k] = Scale(Parameters.Energies[k], Parameters.Enthalpies[k]);
        }

        SpecialHairpins = Parameters.SpecialHairpins.ToDictionary(
            loop => loop.Key,
            loop => Scale(loop.Value.Energy, loop.Value.Enthalpy)
        );
        loopGrowth = Parameters.LoopGrowth * warmth;
        for (int k = 0; k < stems.Length; k++)
        {
            stems[k] = StemTerm(
                multi: k >= stems.Length / 2,
                type: k / 25 % Bases.PairTypes,
                five: k / 5 % 5,
                three: k % 5
            );
        }
    }

    /// <summary>Turner 2004 with dangles 2 and linear multiloops, at 37 °C.</summary>
    public static EnergyModel Default => Defaults.Model;

    /// <summary>The parameters before scaling.</summary>
    public ParameterSet Parameters { get; }

    /// <summary>The rule for dangling ends: 0, 1 or 2.</summary>
    public int Dangles { get; }

    /// <summary>The temperature in °C.</summary>
    public double Temperature { get; }

    /// <summary>The multiloop rule.</summary>
    public Multiloop Multiloop { get; }

    /// <summary>The thermal energy in kcal/mol.</summary>
    public double RT => GasConstant * (Temperature + ZeroCelsius);

    internal Dictionary<string, int> SpecialHairpins { get; }

    /// <summary>A scaled parameter. The index is an offset of <see cref="ParameterTable"/> plus valid pair types and bases.</summary>
    internal int this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => values[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int ExteriorStem(int type, int five, int three) =>
        stems.DangerousGetReferenceAt(type * 25 + five * 5 + three);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int MultiStem(int type, int five, int three) => ExteriorStem(type + Bases.PairTypes, five, three);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int Mismatch(int table, int type, int first, int second) => this[table + type * 16 + first * 4 + second];

    /// <summary>The penalty for ending a helix with anything but a GC pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int Terminal(int type) => type >= 2 ? this[ParameterTable.TerminalAU] : 0;

    /// <summary>The size term of a hairpin, bulge or interior loop.</summary>
    internal int Size(int table, int size) =>
        size <= ParameterTable.LongestLoop
            ? this[table + size]
            : this[table + ParameterTable.LongestLoop] + Growth(size / (double)ParameterTable.LongestLoop);

    /// <summary>The term of a multiloop that depends on its unpaired bases alone, with the closing penalty.</summary>
    internal int MultiSize(int unpaired) =>
        this[ParameterTable.MultiClosing]
        + (
            Multiloop == Multiloop.Log && unpaired > 6
                ? 6 * this[ParameterTable.MultiUnpaired] + Growth(unpaired / 6.0)
                : unpaired * this[ParameterTable.MultiUnpaired]
        );

    private int Growth(double ratio) => (int)(loopGrowth * PortableMath.Log(ratio));

    private int StemTerm(bool multi, int type, int five, int three)
    {
        int dangle = (five, three) switch
        {
            _ when Dangles == 0 => 0,
            (Bases.None, Bases.None) => 0,
            (_, Bases.None) => this[ParameterTable.Dangle5 + type * 4 + five],
            (Bases.None, _) => this[ParameterTable.Dangle3 + type * 4 + three],
            _ => Mismatch(multi ? ParameterTable.MultiMismatch : ParameterTable.ExteriorMismatch, type, five, three),
        };

        // A base that would destabilise a stem does not dangle.
        return Math.Min(dangle, 0) + Terminal(type) + (multi ? this[ParameterTable.MultiBranch] : 0);
    }

    private static class Defaults
    {
        public static readonly EnergyModel Model = new();
    }
}
