namespace FastKin;

/// <summary>First passage times. If any run hit its cap, the mean is unknown and is null.</summary>
public sealed class MfptResult : SampledResult
{
    internal MfptResult(Origin origin, RunPlan plan, Outcome[] outcomes)
        : base(origin, plan, outcomes)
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
            bool wasCapped = outcomes.Any(outcome => outcome.Stop is StopReason.Steps or StopReason.Time);
            string cure = wasCapped ? "; raise --steps or --time" : "";
            Warn($"{Runs - Reached} of {Runs} runs did not reach a target, so the mean is unknown{cure}");
        }

        Median = MedianOf(reached);
    }

    /// <summary>The targets.</summary>
    public IReadOnlyList<string> Targets => Plan.Targets;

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

    internal override Fields Keys() =>
        new()
        {
            ["targets"] = Targets,
            ["runs"] = Runs,
            ["reached"] = Reached,
            ["mean"] = Mean,
            ["stderr"] = Stderr,
            ["ci95"] = Ci95,
            ["median"] = Median,
            ["mean_lower_bound"] = MeanLowerBound,
        };

    internal override ResultTable Table() => ResultTable.Of("run\treached\ttarget\tsteps\ttime", Outcomes, RowOf);

    private static FormattableString RowOf(Outcome run)
    {
        int reached = run.Stop == StopReason.Target ? 1 : 0;
        return $"{run.Run + 1}\t{reached}\t{run.Target + 1}\t{run.Steps}\t{run.Time}";
    }

    /// <summary>The median is known if over half of the runs arrived, and no run was cut off before it.</summary>
    private double? MedianOf(double[] arrivals)
    {
        if (Reached <= Runs / 2)
        {
            return null;
        }

        Array.Sort(arrivals);
        double lower = arrivals[(Runs - 1) / 2];
        double upper = arrivals[Runs / 2];
        bool anyCutEarlier = Outcomes.Any(run => run.Stop != StopReason.Target && run.Time < upper);
        return anyCutEarlier ? null : (lower + upper) / 2;
    }
}
