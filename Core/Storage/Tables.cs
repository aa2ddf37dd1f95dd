using static System.FormattableString;

namespace FastKin;

/// <summary>Writes results as tables. Numbers have all their digits.</summary>
public static class Tables
{
    /// <summary>
    /// A tab-separated row for each run, or for an occupancy for each state and time. Runs and targets count from 1,
    /// and target 0 means none.
    /// </summary>
    /// <param name="result">The result.</param>
    /// <param name="writer">Where to write.</param>
    /// <param name="header">Whether to begin with the columns' names.</param>
    public static void Write(SampledResult result, TextWriter writer, bool header)
    {
        ResultTable table = result.Table();
        if (header)
        {
            writer.Write($"name\t{table.Columns}\n");
        }

        string name = SafeText.Cell(result.Name ?? "");
        foreach (FormattableString row in table.Rows)
        {
            writer.Write($"{name}\t{Invariant(row)}\n");
        }
    }

    /// <summary>
    /// DrForna's format: every structure seen at each time. A structure keeps its id as the chain grows.
    /// </summary>
    public static void WriteDrf(OccupancyResult result, TextWriter writer)
    {
        var ids = new Dictionary<string, int>();
        writer.Write("id time occupancy structure energy\n");
        foreach ((int t, double time) in result.Times.Index())
        {
            foreach ((SeenState seen, int runs) in result.Census[t])
            {
                string pairs = seen.State.TrimEnd('.');
                ids.TryAdd(pairs, ids.Count);
                double share = (double)runs / result.Runs;
                writer.Write(Invariant($"{ids[pairs]} {time} {share} {seen.State} {seen.Energy:F2}\n"));
            }
        }
    }
}
