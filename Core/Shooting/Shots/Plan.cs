using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace FastKin;

/// <summary>How often a source is picked.</summary>
/// <param name="Source">The source.</param>
/// <param name="Frequency">Its share of the picks, in any unit.</param>
/// <param name="Draws">The excursions that a pick of an anchor is expected to make; 1 for a level.</param>
internal readonly record struct Quota(Source Source, double Frequency, double Draws);

/// <summary>All that is fixed during one stage of shooting. Threads share it.</summary>
internal sealed class Plan
{
    private readonly Source[] sources;
    private readonly double[] cumulative;
    private readonly double[] plannedDraws;
    private readonly double[] drawsPerPick;

    /// <param name="model">The walk.</param>
    /// <param name="anchors">All anchors, the targets first.</param>
    /// <param name="quotas">Every source that a path's exposure is wanted for, even if it is never picked.</param>
    /// <param name="longestLeg">A leg is given up after so many steps.</param>
    public Plan(ShootingModel model, Anchor[] anchors, IReadOnlyList<Quota> quotas, long longestLeg)
    {
        LongestLeg = longestLeg;
        Model = model;
        Anchors = anchors;
        Halting = model.HaltingAt(anchors);
        IEnumerable<BridgeLevel> levels = quotas.Select(quota => quota.Source).OfType<BridgeLevel>();
        Bridges = new BridgeSet([
            .. levels.GroupBy(level => (level.Partition, level.IsBinding), (_, same) => same.ToArray()),
        ]);

        sources = [.. quotas.Select(quota => quota.Source)];
        cumulative = new double[quotas.Count];
        plannedDraws = new double[sources.Concat(anchors).Max(source => source.Id) + 1];
        drawsPerPick = new double[plannedDraws.Length];
        double total = quotas.Sum(quota => quota.Frequency);
        double sum = 0;
        foreach ((int k, (Source source, double frequency, double draws)) in quotas.Index())
        {
            sum += frequency;
            cumulative[k] = sum / total;
            plannedDraws[source.Id] = draws;
            drawsPerPick[source.Id] = draws * frequency / total;
        }
    }

    public ShootingModel Model { get; }

    public Anchor[] Anchors { get; }

    public long LongestLeg { get; }

    /// <summary>
    /// The links that are left to excursions. Shots do not count there, so those links' paths need no weighing.
    /// </summary>
    public IReadOnlySet<Link> CommonLinks { get; init; } = new HashSet<Link>();

    public IReadOnlyList<Source> Sources => sources;

    /// <summary>
    /// Tells this plan from any other, short of a chance of one in 2^64. A path is kept as its random stream, so a plan
    /// for other walks is another plan.
    /// </summary>
    public ulong Digest =>
        XxHash64.HashToUInt64(
            MemoryMarshal.AsBytes(cumulative.AsSpan()),
            LongestLeg ^ (Trajectory.Edition << 56) ^ (PackedTally.Edition << 48)
        );

    /// <summary>The model whose walks halt at the anchors, and number them as this does.</summary>
    public KineticModel Halting { get; }

    public BridgeSet Bridges { get; }

    /// <summary>The source that a number in [0, 1) picks.</summary>
    public Source Pick(double point)
    {
        int place = Array.BinarySearch(cumulative, point);
        return sources[Math.Min(place < 0 ? ~place : place, sources.Length - 1)];
    }

    public double PlannedDraws(Source source) => plannedDraws[source.Id];

    /// <summary>How often a pick makes a path that has these exposures, over the path's flow.</summary>
    public double Density(ReadOnlySpan<Exposure> exposures)
    {
        double density = 0;
        foreach ((int source, double value) in exposures)
        {
            density += drawsPerPick[source] * value;
        }

        return density;
    }
}
