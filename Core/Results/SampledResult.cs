namespace FastKin;

/// <summary>A result made of many trajectories.</summary>
public abstract class SampledResult : Result
{
    private protected SampledResult(Origin origin, RunPlan plan, Outcome[] outcomes)
        : base(origin)
    {
        Plan = plan;
        Outcomes = outcomes;
        int planned = RunTable.RowsOf(plan.Runs, plan.Shard ?? new Shard(1, 1));
        Partial = outcomes.Length < planned;
        if (Partial)
        {
            Warn($"partial result: {outcomes.Length} of {planned} runs finished, and short runs finish first");
        }

        int stuck = outcomes.Count(outcome => outcome.Stop == StopReason.Stuck);
        if (stuck > 0)
        {
            Warn(
                $"{stuck} of {outcomes.Length} runs ended early, "
                    + "in a state with no move out of it whose rate is above 0"
            );
        }
    }

    /// <summary>The finished runs, in order.</summary>
    public IReadOnlyList<Outcome> Outcomes { get; }

    /// <summary>The number of finished runs.</summary>
    public int Runs => Outcomes.Count;

    /// <summary>Whether the work was stopped before all runs had finished.</summary>
    public bool Partial { get; }

    internal RunPlan Plan { get; }
}
