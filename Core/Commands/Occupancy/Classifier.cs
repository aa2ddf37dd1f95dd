using System.Collections.Concurrent;

namespace FastKin;

/// <summary>Finds which populations a run's structure counts for. Threads share it.</summary>
internal sealed class Classifier
{
    /// <summary>The most structures whose local minimum is remembered.</summary>
    private const int MostRemembered = 50_000;

    private readonly int length;

    /// <summary>
    /// For each structure of the job's named states, the names that it has. Null if the job names none.
    /// </summary>
    private readonly ILookup<string, string>? names;

    /// <summary>One record for each structure that is reported, which all runs that were in it share.</summary>
    private readonly ConcurrentDictionary<Structure, SeenState> shared = [];

    /// <summary>The local minimum below each structure that was lately seen.</summary>
    private readonly ConcurrentDictionary<Structure, SeenState> minima = [];

    private int descents;

    public Classifier(Job job)
    {
        length = job.Rna.Length;
        Require.That(
            job.States.DistinctBy(set => set.Name).Count() == job.States.Count,
            "two states have the same name; join or rename them"
        );
        if (job.States.Count > 0)
        {
            names = job
                .States.SelectMany(set => set.Structures.Select(text => (Structure: Read(job, set, text), set.Name)))
                .Distinct()
                .ToLookup(member => member.Structure, member => member.Name);
        }
    }

    /// <summary>The current structure with the named states that hold it, or else the local minimum below it.</summary>
    public SeenState Look(Simulation simulation)
    {
        var structure = new Structure(simulation.Words);
        if (names is not null)
        {
            return shared.GetOrAdd(structure, _ => new SeenState(
                simulation.State,
                simulation.Energy,
                [.. names[Padded(simulation.State)]]
            ));
        }

        if (!minima.TryGetValue(structure, out SeenState? minimum))
        {
            minimum = Descend(structure, simulation);
            if (Interlocked.Increment(ref descents) % MostRemembered == 0)
            {
                minima.Clear();
            }

            minima[structure] = minimum;
        }

        return minimum;
    }

    private SeenState Descend(Structure structure, Simulation simulation)
    {
        (Structure minimum, int delta) = SteepestDescent.From(structure, simulation.Lister);
        double energy = (Math.Round(simulation.Energy * 100) + delta) / 100;
        return shared.GetOrAdd(minimum, _ => new SeenState(minimum.ToString(), energy, [Padded(minimum.ToString())]));
    }

    /// <summary>
    /// A growing chain's structure counts as that of the whole chain with the missing bases unpaired.
    /// </summary>
    private string Padded(string structure) => structure.PadRight(length, '.');

    private string Read(Job job, StateSet set, string text)
    {
        try
        {
            return Structure.Parse(job.Transcribe is null ? text : Padded(text), job.Rna).ToString();
        }
        catch (InputException error)
        {
            throw error.At($"state {InputException.Show(set.Name)}");
        }
    }
}
