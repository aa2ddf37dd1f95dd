namespace FastKin;

/// <summary>
/// Floods from the heavy traps to both ends of the passage. Shots find only the ways near their bridges, and the lowest
/// way into a trap or out of it may be far from those.
/// </summary>
internal sealed class LowWays(Terrain terrain, Atlas atlas, Guesses guesses, Meter meter)
{
    /// <summary>The MB that the first flood may fill, and each later one.</summary>
    private const int FirstMemory = 32;

    private const int LaterMemory = 2;

    /// <summary>
    /// A later flood with its search of the direct paths takes as long as so many steps for each base.
    /// </summary>
    private const int StepsPerBase = 2500;

    /// <summary>A trap is heavy if its mass could make up this share of an answer.</summary>
    private const double Heavy = 0.1;

    private readonly List<IReadOnlyList<Motif>> ends = [];
    private readonly HashSet<int> flooded = [];

    /// <summary>The cost of its work so far.</summary>
    public long Steps { get; private set; }

    /// <summary>Sets the two ends, and returns the way between them.</summary>
    public Route Between(Structure from, IReadOnlyList<Motif> to)
    {
        ends.AddRange(to, [Motif.Parse(from.ToString(), terrain.Model.Sequence)]);
        flooded.Add(atlas.AnchorAt(from));
        return Find(from, to, FirstMemory);
    }

    /// <summary>
    /// Follows the ways from the traps that matter most, as long as fewer than so many steps are spent.
    /// </summary>
    public void Explore(Stakes stakes, long steps)
    {
        long last = Steps + steps;
        double mostPerMass = stakes.Network.Masses.Select((_, anchor) => stakes.PerMass(anchor)).Max();
        IEnumerable<Anchor> heavy =
            from anchor in atlas.Anchors.Take(stakes.Network.Masses.Length).Skip(atlas.Targets)
            where stakes.Network.Masses[anchor.Index].Value * mostPerMass >= Heavy && !flooded.Contains(anchor.Index)
            orderby stakes.OfMass(anchor.Index) descending
            select anchor;
        foreach (Anchor trap in heavy.ToArray().TakeWhile(_ => Steps < last && !atlas.IsFull))
        {
            flooded.Add(trap.Index);
            foreach (IReadOnlyList<Motif> end in ends)
            {
                Steps += StepsPerBase * terrain.Length;
                guesses.Follow(Find(trap.Structure, end, LaterMemory).Structures);
            }
        }
    }

    private Route Find(Structure from, IReadOnlyList<Motif> to, int memory) =>
        LowestPath.Find(terrain.Energies, terrain.Model.Moves, from, to, memory, meter).Route;
}
