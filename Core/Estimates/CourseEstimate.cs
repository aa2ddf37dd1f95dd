namespace FastKin;

/// <summary>One population over time. Where it is unknown, its value is NaN.</summary>
internal sealed record Curve(string Name, Estimate[] Shares);

/// <summary>Populations that were estimated to a precision.</summary>
/// <param name="Verdict">How the work ended.</param>
/// <param name="States">The states that are followed.</param>
/// <param name="Other">All the rest.</param>
/// <param name="DirectUntil">Up to this time they are from direct runs, and later from the network of traps.</param>
internal sealed record CourseEstimate(Verdict Verdict, Curve[] States, Curve Other, double DirectUntil)
    : Finding(Verdict)
{
    public static Estimate Unknown => new(double.NaN, double.NaN);

    /// <summary>The greatest error of any share that is known.</summary>
    public static double WorstError(IEnumerable<Curve> curves) =>
        curves
            .SelectMany(curve => curve.Shares)
            .Select(share => share.Error)
            .Where(double.IsFinite)
            .DefaultIfEmpty()
            .Max();

    /// <summary>The mean of some shards' populations. A basin that not all of them follow joins the rest.</summary>
    public static CourseEstimate Merge(IReadOnlyList<CourseEstimate> shards, double precision)
    {
        string[] common =
        [
            .. shards.Select(shard => shard.States.Select(state => state.Name)).Aggregate(Enumerable.Intersect),
        ];
        Curve Pooled(string name, Func<CourseEstimate, int, Estimate> shareOf) =>
            new(
                name,
                [
                    .. shards[0]
                        .Other.Shares.Select(
                            (_, t) => Estimate.Pool([.. shards.Select(shard => (shareOf(shard, t), 1.0))])
                        ),
                ]
            );
        Estimate RestOf(CourseEstimate shard, int t)
        {
            Estimate[] parts =
            [
                shard.Other.Shares[t],
                .. shard.States.ExceptBy(common, state => state.Name).Select(state => state.Shares[t]),
            ];
            return new Estimate(parts.Sum(part => part.Value), parts.Sum(part => part.Variance));
        }

        Curve[] states =
        [
            .. common.Select(name =>
                Pooled(name, (shard, t) => shard.States.First(state => state.Name == name).Shares[t])
            ),
        ];
        Curve other = Pooled(shards[0].Other.Name, RestOf);
        var verdict = Verdict.Merged(
            [.. shards.Select(shard => shard.Verdict)],
            WorstError([.. states, other]),
            precision
        );
        return new CourseEstimate(verdict, states, other, shards.Min(shard => shard.DirectUntil));
    }
}
