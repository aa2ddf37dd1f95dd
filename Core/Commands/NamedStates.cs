namespace FastKin;

/// <summary>Finds which of a job's named sets hold a structure of the whole chain. Threads may share it.</summary>
internal sealed class NamedStates
{
    /// <summary>The name of the population that is in none of the sets.</summary>
    public const string Other = "(other)";

    /// <summary>The members that are single structures, with the places of their sets.</summary>
    private readonly ILookup<Structure, int> structures;

    private readonly (Motif Motif, int Set)[] motifs;

    public NamedStates(Job job)
    {
        Names = [.. job.States.Select(set => set.Name)];
        (Motif Motif, int Set)[] members =
        [
            .. job.States.SelectMany((set, k) => Read(job, set).Select(member => (member, k))),
        ];
        structures = members
            .Where(member => member.Motif.IsOneStructure)
            .ToLookup(member => member.Motif.Core, member => member.Set);
        motifs = [.. members.Where(member => !member.Motif.IsOneStructure)];
    }

    public IReadOnlyList<string> Names { get; }

    /// <summary>What the populations of these sets count, or of basins if there are none, as results word it.</summary>
    public static string KindOf(IEnumerable<string> members)
    {
        if (!members.Any())
        {
            return "basins";
        }

        return members.Any(Motif.IsMotif) ? "motifs" : "structures";
    }

    /// <summary>A set's members. During transcription they may be written for a shorter chain.</summary>
    public static Motif[] Read(Job job, StateSet set)
    {
        static char Filler(string text) => Motif.IsMotif(text) ? Motif.Anything : '.';
        string Padded(string text) => job.Transcribe is null ? text : text.PadRight(job.Rna.Length, Filler(text));
        try
        {
            return [.. set.Structures.Select(text => Motif.Parse(Padded(text), job.Rna))];
        }
        catch (InputException error)
        {
            throw error.At($"state {InputException.Show(set.Name)}");
        }
    }

    /// <summary>The places of the sets that hold a structure, in order.</summary>
    public IEnumerable<int> SetsOf(ReadOnlySpan<ulong> words)
    {
        List<int> sets = [.. structures[new Structure(words)]];
        foreach ((Motif motif, int set) in motifs)
        {
            if (motif.Matches(words))
            {
                sets.Add(set);
            }
        }

        return sets.Count > 1 ? sets.Distinct().Order() : sets;
    }
}
