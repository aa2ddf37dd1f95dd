namespace FastKin.Tests;

/// <summary>All structures of a short RNA with their neighbours, by brute force, lowest first.</summary>
internal sealed class PlainLandscape
{
    private readonly Dictionary<string, string[]> neighbors;

    public PlainLandscape(Job job)
    {
        string sequence = job.Sequence!.ToString();
        Energies = Plain.Enumerate(sequence, job.Moves).ToDictionary(x => x, x => Plain.Energy(job, x));
        Structures = [.. Energies.Keys.OrderBy(x => Energies[x]).ThenBy(x => x, StringComparer.Ordinal)];
        neighbors = Structures.ToDictionary(x => x, x => Plain.Neighbors(sequence, x, job.Moves));
    }

    public List<string> Structures { get; }

    public Dictionary<string, double> Energies { get; }

    public string[] Neighbors(string structure) => neighbors[structure];

    /// <summary>For each structure, the least over all paths from a start of the path's highest energy.</summary>
    public Dictionary<string, double> Saddles(string start)
    {
        var saddles = new Dictionary<string, double>();
        var shore = new PriorityQueue<string, double>([(start, Energies[start])]);
        while (shore.TryDequeue(out string? x, out double level))
        {
            if (saddles.TryAdd(x, level))
            {
                shore.EnqueueRange(neighbors[x].Select(y => (y, Math.Max(level, Energies[y]))));
            }
        }

        return saddles;
    }

    /// <summary>A short random RNA with many pairs, under random energy settings.</summary>
    public static Job RandomJob(int seed, MoveSet moves)
    {
        var random = new Random(seed);
        var model = new EnergyModel(dangles: random.Next(3), multiloop: (Multiloop)random.Next(2));
        int length = moves == MoveSet.NoLp ? 19 : 14;
        return new Job(Rnas.Random(seed, length, "GGCCAU")) { Model = model, Moves = moves };
    }
}
