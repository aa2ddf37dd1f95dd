namespace FastKin.Bench;

/// <summary>A slow passage of an RNA that is short enough for exact.</summary>
/// <param name="Family">What kind of landscape it was made to have.</param>
/// <param name="Temperature">Its temperature.</param>
/// <param name="Rna">The RNA, with its start and its target.</param>
internal sealed record SlowCase(string Family, int Temperature, Switch Rna)
{
    public static SlowCase[] All { get; } =
    [
        .. File.ReadLines("Bench/slow-cases.tsv")
            .Skip(1)
            .Select(line => line.Split('\t'))
            .Select(row => new SlowCase(row[0], int.Parse(row[1]), new Switch(row[0], row[2], row[3], row[4]))),
    ];
}
