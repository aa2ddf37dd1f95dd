using System.Globalization;

namespace FastKin;

/// <summary>Builds the network of all structures of an RNA.</summary>
internal static class Enumeration
{
    /// <summary>
    /// Only the structures of the first so many bases are counted. That takes well under a second, and a longer
    /// sequence has at least as many.
    /// </summary>
    private const int LongestCounted = 1000;

    /// <summary>What a state costs in ms1 at the peak of an exact solution, links included.</summary>
    private const int BytesPerState = 700;

    /// <summary>The same in ms2, where shifts triple the links.</summary>
    private const int BytesPerStateWithShifts = 3 * BytesPerState;

    /// <summary>Smaller counts are shown digit for digit.</summary>
    private const double ShownInFullBelow = 1e15;

    /// <summary>The network, with its start and targets marked. Refuses at once one that would not fit.</summary>
    public static Network Of(
        LoopEnergies energies,
        MoveSet moves,
        Structure start,
        IEnumerable<Structure> targets,
        double rt,
        CancellationToken cancellation
    )
    {
        int count = Count(energies.Sequence, moves);
        using var pool = new NativePool();
        var lister = new MoveLister(energies, moves, pool);
        var structures = new List<Structure>(count) { Structure.Open(energies.Sequence.Length) };
        var numbers = new Dictionary<Structure, int>(count) { [structures[0]] = 0 };
        int[] levels = new int[count];
        int[] firstLinks = new int[count + 1];
        var links = new List<int>();
        for (int x = 0; x < structures.Count; x++)
        {
            cancellation.ThrowIfCancellationRequested();
            using PairTable pairs = structures[x].Unpack();
            foreach ((Move move, int delta) in lister.List(pairs))
            {
                Structure next = structures[x].After(move, pairs);
                if (!numbers.TryGetValue(next, out int y))
                {
                    y = structures.Count;
                    numbers[next] = y;
                    levels[y] = levels[x] + delta;
                    structures.Add(next);
                }

                links.Add(y);
            }

            firstLinks[x + 1] = links.Count;
        }

        return new Network(
            x => structures[x].ToString(),
            [.. levels.Select(level => level / EnergyModel.UnitsPerKcal)],
            firstLinks,
            [.. links]
        )
        {
            RT = rt,
            Start = numbers[start],
            Targets = [.. targets.Select(target => numbers[target])],
        };
    }

    /// <summary>The number of structures, if a network of that size fits.</summary>
    public static int Count(RnaSequence sequence, MoveSet moves)
    {
        int length = Math.Min(sequence.Length, LongestCounted);
        double count = StructureCount.Of(sequence, length, moves == MoveSet.NoLp);
        int bytesPerState = moves == MoveSet.Ms2 ? BytesPerStateWithShifts : BytesPerState;
        long fits = Math.Min(Limits.States, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / bytesPerState);
        if (count > fits)
        {
            string number = ShowCount(count, isLowerBound: length < sequence.Length);
            throw new InputException(
                $"the sequence has {number} structures, and at most {fits} fit; "
                    + "sample it with mfpt or occupancy instead"
            );
        }

        Limits.CheckLength(sequence.Length, LongestCounted, "an exact solution");
        return (int)count;
    }

    private static string ShowCount(double count, bool isLowerBound)
    {
        if (double.IsInfinity(count))
        {
            return "more than 1e308";
        }

        string number = count.ToString(count < ShownInFullBelow ? "0" : "0.###e0", CultureInfo.InvariantCulture);
        return isLowerBound ? "at least " + number : number;
    }
}
