namespace FastKin.Bench;

/// <summary>The algorithms that need no trajectory.</summary>
internal static class Ensembles
{
    public static void Measure(Report report) => report.Table(["job", "s", "peak MB", "over RNAfold's time"], Rows());

    private static IEnumerable<string[]> Rows()
    {
        string trna = Workload.Named("trna").Sequence;
        string thousand = Workload.Named("random1000").Sequence;

        // With log multiloops, fold makes the same MFE fold and no partition function.
        yield return Row("MFE of random1000", "fold --multiloop log", thousand, peerFlags: "");
        yield return Row(
            "`fold` of random1000, with the ensemble, beside `RNAfold -p0`",
            "fold",
            thousand,
            peerFlags: "-p0"
        );
        yield return Row(
            "`fold` of 10,000 30-mers, beside `RNAfold -p0`",
            "fold --threads 1",
            Workload.ThirtyMers(10_000),
            peerFlags: "-p0"
        );
        yield return Row("`fold` of 100,000 30-mers", "fold --threads 1", Workload.ThirtyMers(100_000));
        yield return Row("`degree` of trna", "degree", trna);
        yield return Row("`degree` of random1000, beside `RNAfold -p`", "degree", thousand, peerFlags: "-p --noDP");
        yield return Row("`degree --samples 1e5` of trna", "degree --samples 1e5", trna);
        yield return Row(
            "`fold` of 3,000 nt of GC at 0 °C",
            "fold --temperature 0",
            new Random(1).GetString("GC", 3000)
        );
        yield return Row("`exact` on secis, 971,299 states", "exact", Workload.Named("secis").Sequence);
    }

    /// <summary>Times one command. Given flags for RNAfold, it also times that on the same input.</summary>
    private static string[] Row(string job, string command, string input, string? peerFlags = null)
    {
        (double seconds, double peak) = Programs.Measure(command, input);
        string overPeer = "";
        if (peerFlags is not null)
        {
            double? peerSeconds = Programs.RnaFold is null
                ? null
                : Programs.Time(Programs.RnaFold, "--noPS " + peerFlags, input + "\n");
            overPeer = Report.Number(seconds / peerSeconds);
        }

        return [job, Report.Number(seconds), Report.Number(peak), overPeer];
    }
}
