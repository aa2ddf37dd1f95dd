using System.Text;

namespace FastKin.Cli;

/// <summary>A result as a short report for people. Scripts should read the JSON.</summary>
internal sealed class TextReport
{
    private const int StationaryByDefault = 10;

    private readonly StringBuilder text = new();

    /// <summary>Follows a time.</summary>
    private readonly string unit;

    private TextReport(Result result) => unit = InSeconds(result) ? " s" : "";

    public static bool InSeconds(Result result) =>
        result.Settings.TryGetValue("k0", out object? k0) && Convert.ToDouble(k0) != 1;

    /// <summary>Seven digits, with an exponent only for the very large and the very small.</summary>
    public static string Number(double? value) =>
        value switch
        {
            null => "n/a",
            >= 1e6 and < 1e12 => value.Value.ToString("F0"),
            _ => value.Value.ToString("g7"),
        };

    public static string Size(long states, long edges) => $"{Count(states, "state")}, {Count(edges, "edge")}";

    public static string Of(Result result, bool loops, int? top)
    {
        var report = new TextReport(result);
        report.Line(result.Name is null ? null : ">" + result.Name).Line(result.Sequence);
        _ = result switch
        {
            SampledResult { Runs: 0 } => report,
            EvalResult eval => report.Add(eval, loops),
            FoldResult fold => report.Add(fold),
            NeighborsResult neighbors => report.Add(neighbors),
            DegreeResult degree => report.Add(degree),
            RunResult run => report.Add(run),
            MfptResult mfpt => report.Add(mfpt),
            CompareResult compare => report.Add(compare),
            OccupancyResult occupancy => report.Add(occupancy),
            _ => report.Add((ExactResult)result, top ?? StationaryByDefault),
        };
        report.Row(
            "PARTIAL",
            result is SampledResult { Partial: true } partial ? $"interrupted after {partial.Runs} finished runs" : null
        );
        return report
            .Row("settings", result is EvalResult or FoldResult { Samples: null } ? null : Summary(result))
            .text.ToString();
    }

    private static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>The settings that are plain values and in effect.</summary>
    private static string Summary(Result result) =>
        string.Join(
            ", ",
            result
                .Settings.Where(setting =>
                    setting
                        is { Key: not ("command" or "start" or "top" or "samples"), Value: IConvertible and not false }
                )
                .Where(setting =>
                    !setting.Key.EndsWith("checksum", StringComparison.Ordinal)
                    && (setting.Key != "k0" || InSeconds(result))
                )
                .Select(setting =>
                    setting.Value is true ? setting.Key
                    : setting is { Value: string word, Key: not ("multiloop" or "shard") } ? word
                    : $"{setting.Key} {setting.Value}"
                )
        );

    private TextReport Line(string? line)
    {
        text.Append(line is null ? "" : SafeText.Printable(line) + "\n");
        return this;
    }

    private TextReport Row(string label, string? value) => Line(value is null ? null : $"{label, -20} {value}");

    private TextReport Rows(string label, IEnumerable<string> values) =>
        values.Aggregate(this, (report, value) => report.Row(label, value));

    /// <summary>Right-aligned columns. The last one is left as it is, since it may be a long structure.</summary>
    private TextReport Table(string[] header, IEnumerable<string[]> body)
    {
        string[][] rows = [header, .. body];
        int[] widths =
        [
            .. header.Select((_, column) => column + 1 < header.Length ? rows.Max(row => row[column].Length) : 0),
        ];
        return rows.Aggregate(this, (report, row) =>
            report.Line(string.Join("  ", row.Select((cell, column) => cell.PadLeft(widths[column]))))
        );
    }

    private string Time(double? value) => Number(value) + (value is null ? "" : unit);

    private string Mean(double? value, double? error) =>
        Time(value) + (error is null ? "" : $" +/- {error:g4} (standard error)");

    private string? Range(Interval? interval) =>
        interval is { } ends ? $"{Number(ends.Low)} to {Time(ends.High)}" : null;

    private TextReport Add(EvalResult eval, bool loops)
    {
        for (int k = 0; k < eval.Structures.Count; k++)
        {
            Line($"{eval.Structures[k]} ({eval.Energies[k], 6:F2})");
            foreach (LoopTerm loop in loops ? eval.Loops[k] : [])
            {
                Line($"  {loop.Kind, -10}{(loop.I == 0 ? "" : $"{loop.I}-{loop.J}"), 12}{loop.Energy, 9:F2}");
            }
        }

        return this;
    }

    private TextReport Add(FoldResult fold) =>
        (fold.Samples ?? []).Aggregate(
            Line($"{fold.Structure} ({fold.Energy, 6:F2})")
                .Line(fold.EnsembleEnergy is { } energy ? $"# ensemble free energy {energy:F4} kcal/mol" : null),
            (report, sample) => report.Line(sample)
        );

    private TextReport Add(NeighborsResult near) =>
        Line($"{near.Structure} ({near.Energy, 6:F2})")
            .Table(
                ["delta", "rate", "structure"],
                near.Neighbors.Select(y => new[] { $"{y.Delta:F2}", $"{y.Rate:g6}", y.Structure })
            )
            .Row("degree", $"{near.Neighbors.Count}")
            .Row("flux", Number(near.Flux));

    private TextReport Add(DegreeResult degree)
    {
        Row("Boltzmann degree", Number(degree.Boltzmann)).Row("uniform degree", Number(degree.Uniform));
        if (degree.Histogram is not { } bars)
        {
            return this;
        }

        int width = (bars[^1].Degree - bars[0].Degree) / 20 + 1;
        var bins = bars.GroupBy(
                bar => bar.Degree / width * width,
                (from, members) => (From: from, Count: members.Sum(bar => bar.Count))
            )
            .ToList();
        string samples = Count(bins.Sum(bin => bin.Count), "sample");
        return Row("sampled", $"mean {Number(degree.SampleMean)}, sd {Number(degree.Sd)}, {samples}")
            .Table(
                ["degree", "samples", ""],
                bins.Select(bin =>
                    new[]
                    {
                        width == 1 ? $"{bin.From}" : $"{bin.From}-{bin.From + width - 1}",
                        $"{bin.Count}",
                        new string('#', (int)(40L * bin.Count / bins.Max(top => top.Count))),
                    }
                )
            );
    }

    private TextReport Add(RunResult run) =>
        Table(
            ["run", "steps", unit == "" ? "time" : "time (s)", "energy", "state"],
            run.Outcomes.Select(end =>
                new[] { $"{end.Run + 1}", $"{end.Steps}", Number(end.Time), $"{end.Energy:F2}", end.State! }
            )
        );

    private TextReport Add(MfptResult mfpt) =>
        Row("start", $"{mfpt.Settings["start"]}")
            .Rows("target", mfpt.Targets)
            .Row("reached", $"{mfpt.Reached} of {mfpt.Runs} runs")
            .Row(
                mfpt.Settings["recurrence"] is true ? "mean recurrence time" : "MFPT",
                mfpt.MeanLowerBound is { } bound
                    ? $"unknown, since not all runs arrived; at least {Time(bound)}"
                    : Mean(mfpt.Mean, mfpt.Stderr)
            )
            .Row("95% interval", Range(mfpt.Ci95))
            .Row("median", Time(mfpt.Median));

    private TextReport Add(CompareResult compare) =>
        Rows("target", compare.Targets)
            .Row("Monte Carlo time", Mean(compare.Mc, compare.McStderr))
            .Row("Gillespie time", Mean(compare.Gillespie, compare.GillespieStderr))
            .Row("ratio", Number(compare.Ratio))
            .Row("expected degree <N>", Number(compare.Degree))
            .Row(
                "correlation",
                compare.Pearson is null ? null : $"Pearson {compare.Pearson:F6}, Spearman {compare.Spearman:F6}"
            )
            .Row(
                "MC - <N> x Gillespie",
                compare.PValue is null
                    ? null
                    : $"{Time(compare.Difference)}, 95% interval {Range(compare.DifferenceCi95)}, "
                        + $"p {(compare.PValue < 1e-300 ? "< 1e-300" : $"= {compare.PValue:g3}")}"
            );

    private TextReport Add(OccupancyResult occupancy)
    {
        Population[] columns = [.. occupancy.States, occupancy.Other];
        double widest = columns
            .SelectMany(state => state.Ci95)
            .Select(ends => ends.High - ends.Low)
            .DefaultIfEmpty()
            .Max();
        string[] times = [.. occupancy.Times.Select(time => Number(time))];
        times = times.Distinct().Count() == times.Length ? times : [.. occupancy.Times.Select(time => $"{time}")];
        return occupancy
            .States.Index()
            .Aggregate(this, (report, state) => report.Row($"state {state.Index + 1}", state.Item.Name))
            .Table(
                [
                    unit == "" ? "time" : "time (s)",
                    .. Enumerable.Range(1, occupancy.States.Count).Select(k => $"{k}"),
                    "other",
                ],
                times.Select((time, t) => (string[])[time, .. columns.Select(state => $"{state.Occupancy[t]:F4}")])
            )
            .Row("95% intervals", $"at most {widest:F4} wide; --out and --json give each one");
    }

    private TextReport Add(ExactResult exact, int top)
    {
        string Three(MeanTimes times) =>
            $"Gillespie {Time(times.Gillespie)}, Monte Carlo {Time(times.Mc)}, Hastings {Time(times.Hastings)}";
        MeanTimes residual = exact.MfptResidual;
        return Row("start", $"{exact.Settings["start"]}")
            .Rows("target", exact.Targets)
            .Row("network", Size(exact.States, exact.Edges))
            .Row("degree", $"Boltzmann {Number(exact.Degree)}, uniform {Number(exact.UniformDegree)}")
            .Row("time per step", Time(exact.TimePerStep))
            .Row("MFPT", Three(exact.Mfpt))
            .Row(
                "  residual",
                (residual.Gillespie ?? residual.Hastings) is null
                    ? null
                    : $"{residual.Gillespie:g2}, Hastings {residual.Hastings:g2}"
            )
            .Row("recurrence time", Three(exact.Recurrence))
            .Rows(
                "target occupancy",
                exact.Times.Zip(exact.TargetOccupancy, (time, share) => $"{share:F6} at time {time}{unit}")
            )
            .Row("  residual", exact.OccupancyResidual?.ToString("g2"))
            .Table(
                ["Boltzmann", "MC chain", "degree", "energy", "most probable states"],
                exact
                    .Stationary.Take(top)
                    .Select(x =>
                        new[]
                        {
                            $"{x.Boltzmann:F6}",
                            x.Chain?.ToString("F6") ?? "n/a",
                            $"{x.Degree}",
                            $"{x.Energy:F2}",
                            x.State,
                        }
                    )
            );
    }
}
