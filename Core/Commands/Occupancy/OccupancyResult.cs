namespace FastKin;

/// <summary>One state's share of the runs over time.</summary>
/// <param name="Name">The state's name; for a local minimum, its structure at full length.</param>
/// <param name="Occupancy">Its share at each time.</param>
/// <param name="Ci95">Wilson's 95% interval for each share.</param>
public sealed record Population(string Name, IReadOnlyList<double> Occupancy, IReadOnlyList<Interval> Ci95);

/// <summary>Populations over time.</summary>
public sealed class OccupancyResult : SampledResult
{
    internal OccupancyResult(Origin origin, Design design, Outcome[] outcomes)
        : base(origin, design, outcomes)
    {
        // With no finished run there are no shares.
        Times = outcomes.Length > 0 ? design.Times : [];
        Census =
        [
            .. Enumerable
                .Range(0, Times.Count)
                .Select(t =>
                    outcomes
                        .CountBy(outcome => outcome.Sightings![t], SameState.Instance)
                        .Select(entry => (Sighting: entry.Key, Count: entry.Value))
                        .OrderBy(entry => entry.Sighting.Energy)
                        .ThenBy(entry => entry.Sighting.State, StringComparer.Ordinal)
                        .ToArray()
                ),
        ];
        IReadOnlyList<string> names =
            design.States.Count > 0
                ? design.States
                :
                [
                    .. Census
                        .SelectMany(seen => seen)
                        .AggregateBy(entry => entry.Sighting.Names[0], 0L, (visits, entry) => visits + entry.Count)
                        .OrderByDescending(entry => entry.Value)
                        .ThenBy(entry => entry.Key, StringComparer.Ordinal)
                        .Take(design.Top)
                        .Select(entry => entry.Key),
                ];
        HashSet<string> followed = [.. names];
        States = [.. names.Select(name => Share(name, sighting => sighting.Names.Contains(name)))];
        Other = Share("(other)", sighting => !sighting.Names.Any(followed.Contains));
    }

    /// <summary>The times of observation.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>The named states, or else the most visited local minima.</summary>
    public IReadOnlyList<Population> States { get; }

    /// <summary>The runs that are in none of those.</summary>
    public Population Other { get; }

    /// <summary>For each time, every structure seen and in how many runs, lowest first.</summary>
    internal IReadOnlyList<(Sighting Sighting, int Count)[]> Census { get; }

    private Population Share(string name, Func<Sighting, bool> belongs)
    {
        int[] counts =
        [
            .. Census.Select(seen => seen.Where(entry => belongs(entry.Sighting)).Sum(entry => entry.Count)),
        ];
        return new Population(
            name,
            [.. counts.Select(count => (double)count / Runs)],
            [.. counts.Select(count => Statistics.ProportionInterval(count, Runs))]
        );
    }

    private static class SameState
    {
        public static readonly EqualityComparer<Sighting> Instance = EqualityComparer<Sighting>.Create(
            (a, b) => a!.State == b!.State,
            sighting => sighting.State.GetHashCode(StringComparison.Ordinal)
        );
    }
}
