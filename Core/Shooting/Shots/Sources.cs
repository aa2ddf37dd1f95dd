namespace FastKin;

/// <summary>Something that paths are started from. Each has a number that is its own for good.</summary>
internal abstract record Source(int Id);

/// <summary>
/// A structure at which walks are cut into paths. Excursions start from it, and end at the next anchor.
/// </summary>
/// <param name="Id">Its number as a source.</param>
/// <param name="Index">Its number among the anchors, of which the targets come first.</param>
/// <param name="Structure">
/// Its structure. For a motif it is just one that has it, and no excursion starts there.
/// </param>
/// <param name="Energy">Its energy.</param>
/// <param name="Flow">How often it is left at equilibrium; 0 for a motif.</param>
internal sealed record Anchor(int Id, int Index, Structure Structure, int Energy, double Flow) : Source(Id)
{
    /// <summary>Its weight alone.</summary>
    public double Weight { get; init; }

    /// <summary>Its brackets by their places in the text, which can be compared across arrangements.</summary>
    public ulong[] Marks { get; init; } = [];

    /// <summary>That of any path which ends here, since an excursion could have made it backwards.</summary>
    public Exposure Exposure => new(Id, 1 / Flow);
}

/// <summary>Two anchors by their numbers, the lower first.</summary>
internal readonly record struct Link(int A, int B) : IComparable<Link>
{
    public static Link Of(int a, int b) => new(Math.Min(a, b), Math.Max(a, b));

    public int CompareTo(Link other) => (A, B).CompareTo((other.A, other.B));
}

/// <summary>
/// One level of a bridge. A shot draws a structure from it, and walks from there twice, each time to an anchor.
/// </summary>
/// <param name="Id">Its number as a source.</param>
/// <param name="Partition">The bridge, with its weights.</param>
/// <param name="Level">The level.</param>
/// <param name="Weight">The total weight of its structures.</param>
internal sealed record BridgeLevel(int Id, LevelPartition Partition, int Level, double Weight) : Source(Id)
{
    /// <summary>
    /// Whether its shots cross from a bound state to its twin: one walk begins with the ligand, and the other without.
    /// No walk then has to wait for it to bind or to let go.
    /// </summary>
    public bool IsBinding { get; init; }
}

/// <summary>
/// Looks for traps by their weight: it draws a structure, and sees whether a walk from there soon meets an anchor.
/// </summary>
/// <param name="Level">A level of a whole bridge, whose number it shares.</param>
internal sealed record TrapCensus(BridgeLevel Level) : Source(Level.Id);

/// <summary>
/// Makes excursions from an anchor, and looks at them at regular times, to see what its mass consists of.
/// </summary>
/// <param name="Anchor">The anchor. The number after its own is kept for this.</param>
/// <param name="Spacing">The time between two looks.</param>
internal sealed record CompositionProbe(Anchor Anchor, double Spacing) : Source(Anchor.Id + 1);

/// <summary>How often one draw from a source makes a path, over that path's equilibrium flow.</summary>
/// <param name="Source">The source's number.</param>
/// <param name="Value">That ratio.</param>
internal readonly record struct Exposure(int Source, double Value);
