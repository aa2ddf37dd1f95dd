namespace FastKin;

/// <summary>How work towards a precision ended.</summary>
/// <param name="Method">The method that was taken.</param>
/// <param name="Shortfall">What keeps the answer from counting as converged, with what to try; or null.</param>
internal sealed record Verdict(Method Method, string? Shortfall)
{
    /// <summary>The steps of the budget that were spent.</summary>
    public long Steps { get; init; }

    /// <summary>Whether the work was stopped from outside.</summary>
    public bool WasInterrupted { get; init; }

    /// <summary>What else should be known when reading the answer, or null.</summary>
    public string? Caution { get; init; }

    /// <summary>Whether it falls short in nothing but its error, which more shards can mend.</summary>
    public bool IsSound { get; init; }

    public bool IsConverged => Shortfall is null;

    /// <summary>The same for an answer that has failed a check, which no number of shards can mend.</summary>
    public Verdict Failing(string check) => this with { Shortfall = "not converged: " + check, IsSound = false };

    /// <summary>That of an answer which has passed its checks.</summary>
    /// <param name="method">The method that was taken.</param>
    /// <param name="error">The error that it has.</param>
    /// <param name="precision">The error that is wanted.</param>
    /// <param name="haste">Why too little was done to trust that error, or null.</param>
    public static Verdict Of(Method method, double error, double precision, string? haste)
    {
        string imprecise = FormattableString.Invariant(
            $"not converged: the error is {error:G3} and not {precision:G3}; raise --budget"
        );
        return new Verdict(method, error <= precision ? haste : imprecise) { IsSound = haste is null };
    }

    /// <summary>The mean of some shards' positive answers with its relative error, or null if one is unknown.</summary>
    public static (double? Mean, double RelativeError) MeanOf(
        IReadOnlyList<(Verdict Verdict, double? Value, double RelativeError)> shards
    )
    {
        if (shards.Any(shard => shard.Value is null))
        {
            return (null, 0);
        }

        // In the unit of their mean, no square can overflow.
        double mean = shards.Average(shard => shard.Value!.Value);
        Estimate InUnit(double own, double relativeError)
        {
            double value = mean > 0 ? own / mean : 1;
            return new Estimate(value, value * relativeError * (value * relativeError));
        }

        // The errors of one calculation do not average out.
        double error = shards.All(shard => shard.Verdict.Method == Method.Exact)
            ? shards.Max(shard => shard.RelativeError)
            : Estimate.Pool([.. shards.Select(shard => (InUnit(shard.Value!.Value, shard.RelativeError), 1.0))]).Error;
        return (mean, error);
    }

    /// <summary>That of some shards together, given the error of their merged answer.</summary>
    public static Verdict Merged(IReadOnlyList<Verdict> shards, double error, double precision)
    {
        Method method = shards.Any(shard => shard.Method == Method.Shooting) ? Method.Shooting : shards[0].Method;
        string? unsound = shards
            .Select((shard, k) => shard.IsSound ? null : $"shard {k + 1}/{shards.Count}: {shard.Shortfall}")
            .FirstOrDefault(shortfall => shortfall is not null);
        Verdict verdict = Of(method, error, precision, unsound);
        return verdict with
        {
            Steps = shards.Sum(shard => shard.Steps),
            Shortfall = unsound ?? verdict.Shortfall,
            Caution = shards.Select(shard => shard.Caution).FirstOrDefault(caution => caution is not null),
        };
    }
}

/// <summary>The answer of work towards a precision.</summary>
internal abstract record Finding(Verdict Verdict)
{
    /// <summary>The direct runs that it is made of, if it is made of nothing else.</summary>
    public IReadOnlyList<Outcome> Runs { get; init; } = [];
}
