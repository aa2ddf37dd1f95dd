using System.Collections.Concurrent;
using System.Globalization;

namespace FastKin;

/// <summary>When an occupancy looks at its runs, and which state it counts each structure for. Threads share it.</summary>
internal sealed class Populations
{
    private const double DefaultTime = 1e4;
    private const double FirstTime = 0.1;
    private const double PointsPerDecade = 10;

    /// <summary>The most structures whose local minimum is remembered.</summary>
    private const int Remembered = 50_000;

    private readonly int length;
    private readonly ILookup<string, string>? members;
    private readonly ConcurrentDictionary<Structure, Sighting> interned = [];
    private readonly ConcurrentDictionary<Structure, Sighting> basins = [];
    private int basinCount;

    public Populations(Job job)
    {
        length = job.Rna.Length;
        Require.That(
            job.States.DistinctBy(set => set.Name).Count() == job.States.Count,
            "two states have the same name; join or rename them"
        );
        members =
            job.States.Count == 0
                ? null
                : job
                    .States.SelectMany(set =>
                        set.Structures.Select(text => (Structure: Read(job, set, text), set.Name))
                    )
                    .Distinct()
                    .ToLookup(member => member.Structure, member => member.Name);
    }

    /// <summary>The job's times, or else a logarithmic grid that ends at its time.</summary>
    public static IReadOnlyList<double> Grid(Job job)
    {
        if (job.Times.Count > 0)
        {
            return job.Times;
        }

        double transcription =
            (job.Transcribe ?? 0) * (job.Rna.Length - (job.InitialLength ?? 1))
            + job.Pauses.Sum(pause => pause.Duration);
        double end = job.Time ?? transcription + DefaultTime / job.K0;
        Require.That(end >= 1e-200, "time must be above 0");
        double ln10 = PortableMath.Log(10);
        double first = PortableMath.Log(Math.Min(FirstTime / job.K0, end / 1000)) / ln10;

        // Four digits keep the points distinct and readable.
        double Point(int k) =>
            double.Parse(
                PortableMath.Exp(k / PointsPerDecade * ln10).ToString("G4", CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            );
        return
        [
            .. Enumerable
                .InfiniteSequence((int)Math.Round(first * PointsPerDecade), 1)
                .Select(Point)
                .TakeWhile(time => time < end),
            end,
        ];
    }

    /// <summary>The current structure with the named states that hold it, or else the local minimum below it.</summary>
    public Sighting Sight(Simulation simulation)
    {
        var structure = new Structure(simulation.Words);
        if (members is not null)
        {
            return interned.GetOrAdd(structure, _ => new Sighting(
                simulation.State,
                simulation.Energy,
                [.. members[Padded(simulation.State)]]
            ));
        }

        if (!basins.TryGetValue(structure, out Sighting? basin))
        {
            (Structure minimum, int drop) = SteepestDescent.From(structure, simulation.Lister);
            double energy = (Math.Round(simulation.Energy * 100) + drop) / 100;
            basin = interned.GetOrAdd(minimum, _ => new Sighting(
                minimum.ToString(),
                energy,
                [Padded(minimum.ToString())]
            ));
            if (Interlocked.Increment(ref basinCount) % Remembered == 0)
            {
                basins.Clear();
            }

            basins[structure] = basin;
        }

        return basin;
    }

    /// <summary>A growing chain's structure counts as that of the whole chain with the missing bases unpaired.</summary>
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
