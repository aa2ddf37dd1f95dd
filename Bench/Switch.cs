namespace FastKin.Bench;

/// <summary>An RNA that refolds from one structure to another.</summary>
internal sealed record Switch(string Name, string Sequence, string Start, string Target)
{
    /// <summary>The switches of examples/switches.fa, shortest first.</summary>
    public static Switch[] All { get; } =
    [
        .. File.ReadLines("examples/switches.fa")
            .Where(line => !line.StartsWith(';'))
            .Chunk(4)
            .Select(lines => new Switch(lines[0][1..].Split(' ')[0], lines[1], lines[2], lines[3])),
    ];

    /// <summary>The switch as fastkin reads it.</summary>
    public string Record => $">{Name}\n{Sequence}\n{Start}\n{Target}\n";

    public static Switch Named(string name) => All.Single(rna => rna.Name == name);
}
