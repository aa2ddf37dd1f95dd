namespace FastKin.Tests;

/// <summary>The project's files, and the reference tables.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Shared { get; } = Path.Combine(Root, "..", "shared", "data");

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    public static Network Network(string name) =>
        NetworkFile.Parse(File.ReadAllText(PathOf($"examples/{name}.network")), name);

    /// <summary>The whole table if it lies beside the checkout, and else the project's sample of it.</summary>
    public static Row[] Table(string name)
    {
        string whole = Path.Combine(Shared, "reference", name + ".tsv");
        string[][] lines =
        [
            .. File.ReadLines(File.Exists(whole) ? whole : PathOf($"Tests/Data/{name}.tsv"))
                .Select(line => line.Split('\t')),
        ];
        Assert.True(lines.Length > 1);
        return [.. lines.Skip(1).Select((cells, k) => new Row(k, lines[0].Zip(cells).ToDictionary()))];
    }

    public static TheoryData<int> RowNumbers(string name) => [.. Table(name).Select(row => row.Index)];

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Fast.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}

internal sealed record Row(int Index, Dictionary<string, string> Cells)
{
    public string this[string column] => Cells[column];

    public Job Job =>
        new(this["sequence"])
        {
            Model = new EnergyModel(
                ParameterSet.BuiltIn(this["params"]),
                (int)Number("dangles")!,
                Cells.ContainsKey("temperature") ? Number("temperature")!.Value : 37,
                Word<Multiloop>("multiloop")
            ),
            Moves = Word<MoveSet>("moves"),
            Rates = Word<RateRule>("rates"),
            Targets = Cells.TryGetValue("target", out string? target) ? [target] : [],
        };

    public double? Number(string column) => this[column] == "NA" ? null : double.Parse(this[column]);

    private T Word<T>(string column)
        where T : struct, Enum => Cells.TryGetValue(column, out string? word) ? Words.Parse<T>(word, column) : default;
}
