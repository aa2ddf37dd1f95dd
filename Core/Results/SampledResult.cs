namespace FastKin;

/// <summary>What summaries of runs need besides the runs. A shard stores it, so merging needs no model.</summary>
/// <param name="Runs">The runs of the whole job.</param>
/// <param name="Shard">The part of them at hand, if not all.</param>
internal sealed record Design(int Runs, Shard? Shard)
{
    public IReadOnlyList<string> Targets { get; init; } = [];

    /// <summary>⟨N⟩, for a comparison.</summary>
    public double? Degree { get; init; }

    public IReadOnlyList<double> Times { get; init; } = [];

    /// <summary>The states that an occupancy follows, or none for the most visited.</summary>
    public IReadOnlyList<string> States { get; init; } = [];

    public int Top { get; init; }
}

/// <summary>A result made of many trajectories.</summary>
public abstract class SampledResult : Result
{
    private protected SampledResult(Origin origin, Design design, Outcome[] outcomes)
        : base(origin)
    {
        Design = design;
        Outcomes = outcomes;
        int planned = RunTable.RowsOf(design.Runs, design.Shard ?? new Shard(1, 1));
        if (Partial = outcomes.Length < planned)
        {
            AllWarnings.Add(
                $"partial result: {outcomes.Length} of {planned} runs finished, and short runs finish first"
            );
        }

        if (outcomes.Count(outcome => outcome.Stop == StopReason.Stuck) is > 0 and int stuck)
        {
            AllWarnings.Add(
                $"{stuck} of {outcomes.Length} runs ended early, in a state with no move out of it whose rate is above 0"
            );
        }
    }

    /// <summary>The finished runs, in order.</summary>
    public IReadOnlyList<Outcome> Outcomes { get; }

    /// <summary>The number of finished runs.</summary>
    public int Runs => Outcomes.Count;

    /// <summary>Whether the work was stopped before all runs had finished.</summary>
    public bool Partial { get; }

    internal Design Design { get; }

    internal static SampledResult Of(Origin origin, Design design, Outcome[] outcomes) =>
        origin.Command switch
        {
            Command.Run => new RunResult(origin, design, outcomes),
            Command.Mfpt => new MfptResult(origin, design, outcomes),
            Command.Compare => new CompareResult(origin, design, outcomes),
            _ => new OccupancyResult(origin, design, outcomes),
        };
}

/// <summary>Trajectories of a given length. Each of the <see cref="SampledResult.Outcomes"/> has its last state.</summary>
public sealed class RunResult : SampledResult
{
    internal RunResult(Origin origin, Design design, Outcome[] outcomes)
        : base(origin, design, outcomes) { }
}
