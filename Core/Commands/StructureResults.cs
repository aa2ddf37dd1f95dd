namespace FastKin;

/// <summary>One loop's share of a structure's energy.</summary>
/// <param name="Kind">exterior, hairpin, stack, bulge, interior or multiloop.</param>
/// <param name="I">The closing pair's 5' position, counted from 1; 0 for the exterior loop.</param>
/// <param name="J">Its 3' position; 0 for the exterior loop.</param>
/// <param name="Energy">The loop's energy.</param>
public readonly record struct LoopTerm(string Kind, int I, int J, double Energy);

/// <summary>A structure one move away.</summary>
/// <param name="Structure">The structure.</param>
/// <param name="Delta">The energy change.</param>
/// <param name="Rate">The move's rate.</param>
public readonly record struct Neighbor(string Structure, double Delta, double Rate);

/// <summary>One bar of a histogram of degrees.</summary>
/// <param name="Degree">A number of neighbours.</param>
/// <param name="Count">How many samples have it.</param>
public readonly record struct DegreeCount(int Degree, int Count);

/// <summary>Energies of given structures.</summary>
public sealed class EvalResult : Result
{
    internal EvalResult(Origin origin)
        : base(origin) { }

    /// <summary>The structures.</summary>
    public IReadOnlyList<string> Structures { get; internal init; } = [];

    /// <summary>Their energies.</summary>
    public IReadOnlyList<double> Energies { get; internal init; } = [];

    /// <summary>Each structure's loops, whose energies add up to its own.</summary>
    public IReadOnlyList<IReadOnlyList<LoopTerm>> Loops { get; internal init; } = [];
}

/// <summary>The MFE structure and the ensemble.</summary>
public sealed class FoldResult : Result
{
    internal FoldResult(Origin origin)
        : base(origin) { }

    /// <summary>A structure of minimum free energy.</summary>
    public string Structure { get; internal init; } = "";

    /// <summary>Its energy.</summary>
    public double Energy { get; internal init; }

    /// <summary>−RT ln Z, where the model has an exact partition function.</summary>
    public double? EnsembleEnergy { get; internal init; }

    /// <summary>Structures drawn from the Boltzmann distribution.</summary>
    public IReadOnlyList<string>? Samples { get; internal init; }
}

/// <summary>The moves out of one structure.</summary>
public sealed class NeighborsResult : Result
{
    internal NeighborsResult(Origin origin)
        : base(origin) { }

    /// <summary>The structure.</summary>
    public string Structure { get; internal init; } = "";

    /// <summary>Its energy.</summary>
    public double Energy { get; internal init; }

    /// <summary>The sum of the rates.</summary>
    public double Flux => Neighbors.Sum(neighbor => neighbor.Rate);

    /// <summary>Its neighbours, lowest first.</summary>
    public IReadOnlyList<Neighbor> Neighbors { get; internal init; } = [];
}

/// <summary>The expected number of neighbours.</summary>
public sealed class DegreeResult : Result
{
    internal DegreeResult(Origin origin)
        : base(origin) { }

    /// <summary>⟨N⟩, the exact Boltzmann mean, where the model has an exact partition function.</summary>
    public double? Boltzmann { get; internal init; }

    /// <summary>The exact mean over all structures.</summary>
    public double Uniform { get; internal init; }

    /// <summary>The mean of the Boltzmann samples.</summary>
    public double? SampleMean { get; internal init; }

    /// <summary>Their standard deviation.</summary>
    public double? Sd { get; internal init; }

    /// <summary>Their histogram, by rising degree.</summary>
    public IReadOnlyList<DegreeCount>? Histogram { get; internal init; }
}
