namespace FastKin;

/// <summary>One mean time under three clocks. The Monte Carlo times do not exist for Kawasaki rates.</summary>
/// <param name="Gillespie">For the Markov process.</param>
/// <param name="Mc">For the Monte Carlo chain.</param>
/// <param name="Hastings">For the chain with Hastings' correction.</param>
public readonly record struct MeanTimes(double? Gillespie, double? Mc, double? Hastings);

/// <summary>One state at equilibrium.</summary>
/// <param name="State">The structure, or the state's name.</param>
/// <param name="Energy">Its energy.</param>
/// <param name="Degree">Its number of neighbours.</param>
/// <param name="Boltzmann">Its stationary probability in the process and in the Hastings chain.</param>
/// <param name="Chain">Its stationary probability in the Monte Carlo chain.</param>
public readonly record struct StationaryState(string State, double Energy, int Degree, double Boltzmann, double? Chain);

/// <summary>A whole network, solved.</summary>
public sealed class ExactResult : Result
{
    internal ExactResult(Origin origin, Network network)
        : base(origin) => Network = network;

    /// <summary>The network, with the job's start and targets as its defaults.</summary>
    public Network Network { get; }

    /// <summary>The number of states.</summary>
    public int States => Network.States;

    /// <summary>The number of edges.</summary>
    public int Edges => Network.Edges;

    /// <summary>The targets.</summary>
    public IReadOnlyList<string> Targets { get; internal init; } = [];

    /// <summary>⟨N⟩, the Boltzmann mean degree.</summary>
    public double Degree { get; internal init; }

    /// <summary>The mean degree over all states.</summary>
    public double UniformDegree { get; internal init; }

    /// <summary>The process's mean time per step at equilibrium.</summary>
    public double? TimePerStep { get; internal init; }

    /// <summary>Mean first passage times from the start to any target.</summary>
    public MeanTimes Mfpt { get; internal init; }

    /// <summary>
    /// For each of those that was found by iteration, the probability flow that it leaves unbalanced. Direct solutions
    /// have none.
    /// </summary>
    public MeanTimes MfptResidual { get; internal init; }

    /// <summary>Mean times from entering the first target to entering it again after leaving.</summary>
    public MeanTimes Recurrence { get; internal init; }

    /// <summary>The most probable states.</summary>
    public IReadOnlyList<StationaryState> Stationary { get; internal init; } = [];

    /// <summary>The times asked for.</summary>
    public IReadOnlyList<double> Times { get; internal init; } = [];

    /// <summary>The probability that the process is in a target at each of them.</summary>
    public IReadOnlyList<double> TargetOccupancy { get; internal init; } = [];

    /// <summary>An estimate of their absolute error.</summary>
    public double? OccupancyResidual { get; internal init; }

    internal override Fields Keys() =>
        new()
        {
            ["targets"] = Targets,
            ["states"] = States,
            ["edges"] = Edges,
            ["degree"] = Degree,
            ["uniform_degree"] = UniformDegree,
            ["time_per_step"] = TimePerStep,
            ["mfpt"] = KeysOf(Mfpt),
            ["mfpt_residual"] = KeysOf(MfptResidual),
            ["recurrence"] = KeysOf(Recurrence),
            ["times"] = Times,
            ["target_occupancy"] = TargetOccupancy,
            ["occupancy_residual"] = OccupancyResidual,
            ["stationary"] = Stationary.Select(KeysOf),
        };

    private static Fields KeysOf(MeanTimes times) =>
        new()
        {
            ["gillespie"] = times.Gillespie,
            ["mc"] = times.Mc,
            ["hastings"] = times.Hastings,
        };

    private static Fields KeysOf(StationaryState state) =>
        new()
        {
            ["state"] = state.State,
            ["energy"] = state.Energy,
            ["degree"] = state.Degree,
            ["boltzmann"] = state.Boltzmann,
            ["chain"] = state.Chain,
        };
}
