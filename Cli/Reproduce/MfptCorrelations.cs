using MathNet.Numerics.Statistics;

namespace FastKin.Cli;

/// <summary>How the paper's eight series of MFPTs correlate over many sequences.</summary>
/// <param name="rows">A <see cref="Row"/> for each sequence.</param>
internal sealed class MfptCorrelations(double[][] rows)
{
    /// <summary>
    /// MC is Monte Carlo, G is Gillespie, and MC* is MC divided by ⟨N⟩. "syn" is synchronized, and "ns" is not.
    /// </summary>
    private static readonly string[] Series =
    [
        "MC (syn)",
        "MC (ns A)",
        "MC (ns B)",
        "G (syn)",
        "G (ns A)",
        "G (ns B)",
        "MC* (syn)",
        "MC* (ns A)",
    ];

    /// <summary>
    /// The paper's correlations above the diagonal, in the order of <see cref="Series"/>. NaN marks those that it
    /// lacks.
    /// </summary>
    private static readonly double[][] Published =
    [
        [0.994405, 0.981810, 0.857019, 0.871860, 0.880024, 0.985542, 0.978662],
        [0.989948, 0.810297, 0.830360, 0.839469, 0.981410, 0.985471],
        [0.783331, 0.809399, 0.814758, double.NaN, double.NaN],
        [0.996953, 0.996666, 0.853810, 0.805594],
        [0.998148, 0.871133, 0.827705],
        [double.NaN, double.NaN],
        [0.994563],
    ];

    /// <summary>One sequence's MFPTs, in the order of <see cref="Series"/>.</summary>
    public static double[] Row(CompareResult synchronized, CompareResult batchA, CompareResult batchB)
    {
        double?[] means =
        [
            synchronized.Mc,
            batchA.Mc,
            batchB.Mc,
            synchronized.Gillespie,
            batchA.Gillespie,
            batchB.Gillespie,
            synchronized.Mc / synchronized.Degree,
            batchA.Mc / batchA.Degree,
        ];
        return [.. means.Select(mean => mean!.Value)];
    }

    /// <summary>Every sequence's MFPT in one series.</summary>
    public double[] Times(string series)
    {
        int column = Series.IndexOf(series);
        return [.. rows.Select(row => row[column])];
    }

    public double Pearson(string a, string b) => Correlation.Pearson(Times(a), Times(b));

    public double Spearman(string a, string b) => Correlation.Spearman(Times(a), Times(b));

    /// <summary>Writes the Pearson correlations among some series, each with the paper's in brackets.</summary>
    public void WriteTable(Study study, string[] shown)
    {
        string Cell(string a, string b) => a == b ? "1" : $"{Pearson(a, b):F4} ({PublishedPearson(a, b):F4})";
        string[] Line(string a) => [a, .. shown.Select(b => Cell(a, b))];
        study.Table(["", .. shown], shown.Select(Line));
    }

    private static double PublishedPearson(string a, string b)
    {
        int row = Math.Min(Series.IndexOf(a), Series.IndexOf(b));
        int column = Math.Max(Series.IndexOf(a), Series.IndexOf(b));
        return Published[row][column - row - 1];
    }
}
