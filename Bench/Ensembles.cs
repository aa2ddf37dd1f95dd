namespace FastKin.Bench;

/// <summary>The algorithms that need no trajectory.</summary>
internal static class Ensembles
{
    public static void Measure(Report report) => report.Table(["job", "s", "peak MB", "over RNAfold's time"], Rows());

    private static IEnumerable<string[]> Rows()
    {
        string trna = Workload.Named("trna").Sequence;
        string thousand = Workload.Named("random1000").Sequence;
        static string[] Row(
            string job,
            string command,
            string sequence,
            double? most = null,
            string? peer = null,
            double? mostRatio = null
        )
        {
            (double seconds, double peak) = Programs.Peak(command, sequence);
            double? ratio =
                peer is null || Programs.RnaFold is null
                    ? null
                    : seconds / Programs.Time(Programs.RnaFold, "--noPS " + peer, sequence + "\n");
            return
            [
                job,
                most is null ? Report.Number(seconds) : Report.Against(seconds, most.Value, atMost: true),
                Report.Number(peak),
                peer is null ? ""
                : mostRatio is null ? Report.Number(ratio)
                : Report.Against(ratio, mostRatio.Value, atMost: true),
            ];
        }

        // With log multiloops, fold makes the same MFE fold and no partition function.
        yield return Row("MFE of random1000", "fold --multiloop log", thousand, peer: "", mostRatio: 1);
        yield return Row(
            "`fold` of random1000, with the ensemble, beside `RNAfold -p0`",
            "fold",
            thousand,
            peer: "-p0"
        );
        yield return Row("`degree` of trna", "degree", trna, 0.1);
        yield return Row(
            "`degree` of random1000, beside `RNAfold -p`",
            "degree",
            thousand,
            peer: "-p --noDP",
            mostRatio: 5
        );
        yield return Row("`degree --samples 1e5` of trna", "degree --samples 1e5", trna, 2);
        yield return Row(
            "`fold` of 3,000 nt of GC at 0 °C",
            "fold --temperature 0",
            new Random(1).GetString("GC", 3000)
        );
        yield return Row("`exact` on secis, 971,299 states", "exact", Workload.Named("secis").Sequence, 60);
    }
}
