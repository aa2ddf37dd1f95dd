namespace FastKin;

/// <summary>
/// What a result says about fast-forward. The figures are those of ./build.sh bench forward-times.
/// </summary>
internal static class Approximation
{
    public const string Advice = "--fast-forward may give an approximate answer far sooner";

    /// <summary>Above this length, a basin has so many flickers that one of its structures may be rare in it.</summary>
    private const int LongRna = 100;

    public static IEnumerable<string> WarningsOf(int resolution, IEnumerable<Motif> targets, Box box)
    {
        yield return Of(resolution) + "; a greater --resolution checks that";
        if (box.Length > LongRna && targets.Any(target => target.IsOneStructure))
        {
            yield return "with fast-forward, one whole structure of a long RNA can take several times too long to hit; "
                + "a motif is a safer target";
        }
    }

    public static string Of(int resolution)
    {
        string error = "in tests, 87% of times were within 25%, and the worst was 3 times too long";
        return resolution < Slowdown.DefaultResolution
            ? "fast-forward is an approximation, whose error is unknown at so low a resolution"
            : $"fast-forward is an approximation: {error}";
    }
}
