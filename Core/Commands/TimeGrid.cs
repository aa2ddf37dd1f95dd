using System.Globalization;

namespace FastKin;

/// <summary>The times at which populations are given.</summary>
internal static class TimeGrid
{
    /// <summary>By default the grid ends so many time units after the chain is whole.</summary>
    private const double DefaultTime = 1e4;

    /// <summary>It begins at so many time units, or earlier if it would otherwise span under three decades.</summary>
    private const double FirstTime = 0.1;

    private const double PointsPerDecade = 10;

    private static readonly double Ln10 = PortableMath.Log(10);

    /// <summary>The job's times, or else a logarithmic grid that ends at its time.</summary>
    public static IReadOnlyList<double> Of(Job job)
    {
        if (job.Times.Count > 0)
        {
            return job.Times;
        }

        double end = job.Time ?? Transcription.Duration(job) + DefaultTime / job.K0;
        Require.That(end >= 1e-200, "time must be above 0");
        double firstDecade = PortableMath.Log(Math.Min(FirstTime / job.K0, end / 1000)) / Ln10;
        int firstPoint = (int)Math.Round(firstDecade * PointsPerDecade);
        return [.. Enumerable.InfiniteSequence(firstPoint, 1).Select(Point).TakeWhile(time => time < end), end];
    }

    /// <summary>The grid's first point from a time on.</summary>
    public static double? RoundedUp(double? time) =>
        time is { } value
            ? Math.Min(
                RealNumber.LatestTime,
                Point((int)Math.Ceiling(PortableMath.Log(value) / Ln10 * PointsPerDecade))
            )
            : null;

    /// <summary>10^(k/10). Four digits keep the points distinct and readable.</summary>
    private static double Point(int k)
    {
        double time = PortableMath.Exp(k / PointsPerDecade * Ln10);
        return double.Parse(time.ToString("G4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }
}
