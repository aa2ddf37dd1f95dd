namespace FastKin.Tests;

/// <summary>The cases of theories that several classes run.</summary>
public static class Cases
{
    /// <summary>Every combination of move set, dangles, multiloop energy and rate rule.</summary>
    public static IEnumerable<object[]> Models =>
        from moves in Enum.GetValues<MoveSet>()
        from dangles in new[] { 0, 1, 2 }
        from multiloop in Enum.GetValues<Multiloop>()
        from rates in Enum.GetValues<RateRule>()
        select new object[] { moves, dangles, multiloop, rates };

    /// <summary>The row numbers of the reference table of networks.</summary>
    public static TheoryData<int> NetworkRows => Checkout.RowNumbers("networks");

    public static TheoryData<MoveSet> MoveSets => [.. Enum.GetValues<MoveSet>()];
}
