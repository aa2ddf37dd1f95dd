namespace FastKin;

/// <summary>A path that is kept, to tell which sources would make others like it.</summary>
/// <param name="Weight">The flow that it stands for.</param>
/// <param name="Lot">A random number in (0, 1], which with the weight decides whether it stays.</param>
/// <param name="Exposures">The sources that can make it.</param>
/// <param name="Trail">The path itself.</param>
internal sealed record Witness(double Weight, double Lot, Exposure[] Exposures, Trail Trail)
{
    /// <summary>It keeps no more than so many of its exposures to ensembles, the greatest.</summary>
    private const int MostExposures = 128;

    private const int MostKept = 24;

    private double Priority => Weight / Lot;

    /// <summary>The exposures that are worth keeping, with those to the anchors at a path's ends.</summary>
    public static Exposure[] Greatest(IEnumerable<Exposure> toEnsembles, IEnumerable<Anchor> ends) =>
        [
            .. ends.Where(end => end.Flow > 0).Select(end => end.Exposure),
            .. toEnsembles.OrderByDescending(exposure => exposure.Value).Take(MostExposures),
        ];

    /// <summary>Keeps a list short, by dropping those of least priority (Duffield, Lund and Thorup).</summary>
    public static void Thin(List<Witness> witnesses)
    {
        if (witnesses.Count > 2 * MostKept)
        {
            Witness[] kept = [.. witnesses.OrderByDescending(witness => witness.Priority).Take(MostKept + 1)];
            witnesses.Clear();
            witnesses.AddRange(kept);
        }
    }

    /// <summary>
    /// A few of some witnesses, with their weights raised to a total, so that they stand for the others too.
    /// </summary>
    public static Witness[] Representatives(IEnumerable<Witness> witnesses, double total)
    {
        Witness[] ranked = [.. witnesses.OrderByDescending(witness => witness.Priority)];
        double least = ranked.Length > MostKept ? ranked[MostKept].Priority : 0;
        double WeightOf(Witness witness) => Math.Max(witness.Weight, least);
        double scale = total / ranked.Take(MostKept).Sum(WeightOf);
        return [.. ranked.Take(MostKept).Select(witness => witness with { Weight = scale * WeightOf(witness) })];
    }
}
