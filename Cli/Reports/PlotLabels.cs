namespace FastKin.Cli;

/// <summary>The words that the plots of all results share.</summary>
internal static class PlotLabels
{
    /// <param name="result">A result.</param>
    /// <param name="index">Its place among those of one plot, from 0.</param>
    public static string Name(Result result, int index = 0) => result.Name ?? result.Sequence ?? $"record {index + 1}";

    public static string Time(Result result) => TextReport.InSeconds(result) ? "time (s)" : "time (units of 1/k0)";
}
