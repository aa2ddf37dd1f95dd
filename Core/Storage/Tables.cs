using static System.FormattableString;

namespace FastKin;

/// <summary>Writes results as tables. Numbers have all their digits.</summary>
public static class Tables
{
    /// <summary>
    /// A tab-separated row for each run, or for an occupancy for each state and time. Runs and targets count from 1, and target 0 means
    /// none.
    /// </summary>
    /// <param name="result">The result.</param>
    /// <param name="writer">Where to write.</param>
    /// <param name="header">Whether to begin with the columns' names.</param>
    public static void Write(SampledResult result, TextWriter writer, bool header)
    {
        (string columns, IEnumerable<string> rows) = result switch
        {
            OccupancyResult occupancy => (
                "state\ttime\toccupancy\tlow\thigh",
                occupancy
                    .States.Append(occupancy.Other)
                    .SelectMany(state =>
                        occupancy.Times.Select(
                            (time, t) =>
                                Invariant(
                                    $"{SafeText.Cell(state.Name)}\t{time}\t{state.Occupancy[t]}\t{state.Ci95[t].Low}\t{state.Ci95[t].High}"
                                )
                        )
                    )
            ),
            CompareResult => (
                "run\tsteps\tmc\tgillespie",
                result.Outcomes.Select(run => Invariant($"{run.Run + 1}\t{run.Steps}\t{run.Time}\t{run.GillespieTime}"))
            ),
            RunResult => (
                "run\tsteps\ttime\tenergy\tstructure",
                result.Outcomes.Select(run =>
                    Invariant($"{run.Run + 1}\t{run.Steps}\t{run.Time}\t{run.Energy}\t{SafeText.Cell(run.State!)}")
                )
            ),
            _ => (
                "run\treached\ttarget\tsteps\ttime",
                result.Outcomes.Select(run =>
                    Invariant(
                        $"{run.Run + 1}\t{(run.Stop == StopReason.Target ? 1 : 0)}\t{run.Target + 1}\t{run.Steps}\t{run.Time}"
                    )
                )
            ),
        };
        writer.Write(header ? $"name\t{columns}\n" : "");
        string name = SafeText.Cell(result.Name ?? "");
        foreach (string row in rows)
        {
            writer.Write($"{name}\t{row}\n");
        }
    }

    /// <summary>DrForna's format: every structure seen at each time. A structure keeps its id as the chain grows.</summary>
    public static void WriteDrf(OccupancyResult result, TextWriter writer)
    {
        var ids = new Dictionary<string, int>();
        writer.Write("id time occupancy structure energy\n");
        foreach ((int t, double time) in result.Times.Index())
        {
            foreach ((Sighting seen, int count) in result.Census[t])
            {
                string key = seen.State.TrimEnd('.');
                ids.TryAdd(key, ids.Count);
                writer.Write(
                    Invariant($"{ids[key]} {time} {(double)count / result.Runs} {seen.State} {seen.Energy:F2}\n")
                );
            }
        }
    }
}
