namespace FastKin.Tests;

/// <summary>The project's files, and the reference tables.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>An optional folder beside the checkout, with whole reference tables and parameter files.</summary>
    public static string Shared { get; } = Path.Combine(Root, "..", "shared", "data");

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    public static Network Network(string name) =>
        NetworkFile.Parse(File.ReadAllText(PathOf($"examples/{name}.network")), name);

    /// <summary>The whole table if it lies beside the checkout, and else the project's sample of it.</summary>
    public static Row[] Table(string name)
    {
        string whole = Path.Combine(Shared, "reference", name + ".tsv");
        string path = File.Exists(whole) ? whole : PathOf($"Tests/Data/{name}.tsv");
        string[][] lines = [.. File.ReadLines(path).Select(line => line.Split('\t'))];
        Assert.True(lines.Length > 1);
        string[] header = lines[0];
        return [.. lines.Skip(1).Select((cells, k) => new Row(k, header.Zip(cells).ToDictionary()))];
    }

    /// <summary>The refolding of one of the example switches, from its first structure to its second.</summary>
    public static Job Switch(string name)
    {
        string[] lines = File.ReadAllLines(PathOf("examples/switches.fa"));
        int header = Array.FindIndex(lines, line => line.Split(' ')[0] == ">" + name);
        return new Job(lines[header + 1]) { Start = lines[header + 2], Targets = [lines[header + 3]] };
    }

    public static TheoryData<int> RowNumbers(string name) => [.. Table(name).Select(row => row.Index)];

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Fast.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
