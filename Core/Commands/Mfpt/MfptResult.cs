namespace FastKin;

/// <summary>First passage times. If any run hit its cap, the mean is unknown and is null.</summary>
public sealed class MfptResult : SampledResult
{
    internal MfptResult(Origin origin, Design design, Outcome[] outcomes)
        : base(origin, design, outcomes)
    {
        double[] times = [.. outcomes.Select(outcome => outcome.Time)];
        double[] reached =
        [
            .. outcomes.Where(outcome => outcome.Stop == StopReason.Target).Select(outcome => outcome.Time),
        ];
        Reached = reached.Length;
        if (Reached == Runs)
        {
            Mean = Statistics.Mean(times);
            Stderr = Statistics.StandardError(times);
            Ci95 = Statistics.MeanInterval(times);
        }
        else
        {
            MeanLowerBound = Statistics.Mean(times);
            AllWarnings.Add(
                $"{Runs - Reached} of {Runs} runs did not reach a target, so the mean is unknown"
                    + (
                        outcomes.Any(outcome => outcome.Stop is StopReason.Steps or StopReason.Time)
                            ? "; raise --steps or --time"
                            : ""
                    )
            );
        }

        // The median is known if no run was cut off before it.
        Array.Sort(reached);
        if (
            Runs / 2 < Reached
            && outcomes.All(outcome => outcome.Stop == StopReason.Target || outcome.Time >= reached[Runs / 2])
        )
        {
            Median = (reached[(Runs - 1) / 2] + reached[Runs / 2]) / 2;
        }
    }

    /// <summary>The targets.</summary>
    public IReadOnlyList<string> Targets => Design.Targets;

    /// <summary>How many runs reached one.</summary>
    public int Reached { get; }

    /// <summary>The mean first passage time.</summary>
    public double? Mean { get; }

    /// <summary>Its standard error.</summary>
    public double? Stderr { get; }

    /// <summary>Its 95% confidence interval.</summary>
    public Interval? Ci95 { get; }

    /// <summary>The median first passage time.</summary>
    public double? Median { get; }

    /// <summary>If runs hit their cap, the mean with each of those counted at the time when it was cut off.</summary>
    public double? MeanLowerBound { get; }
}
