namespace FastKin.Tests;

/// <summary>One row of a reference table, with its cells by column name.</summary>
internal sealed record Row(int Index, Dictionary<string, string> Cells)
{
    public string this[string column] => Cells[column];

    /// <summary>The job that the row describes. A setting that has no column keeps its default.</summary>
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
