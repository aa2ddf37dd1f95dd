namespace FastKin;

/// <summary>The experiments on single structures and on the ensemble.</summary>
internal static class Thermodynamics
{
    /// <summary>The streams of samples, apart from those of trajectories.</summary>
    private const int SamplingPurpose = 8;

    /// <summary>The characters that a list of neighbours or samples may hold.</summary>
    private const long LongestListing = 1_000_000_000;

    public static EvalResult Eval(Job job)
    {
        Require.That(
            job.Structures.Count > 0,
            "there is no structure to evaluate; add a dot-bracket line, or --structure"
        );
        var energies = new LoopEnergies(job.Model, job.Rna);
        Structure[] structures = [.. job.Structures.Select(text => Structure.Parse(text, job.Rna))];
        return new EvalResult(Origin.Of(job, Command.Eval, []))
        {
            Structures = job.Structures,
            Energies = [.. structures.Select(structure => energies.Of(structure) / 100.0)],
            Loops = [.. structures.Select(structure => Terms(energies, structure))],
        };
    }

    public static FoldResult Fold(Job job, CancellationToken cancellation)
    {
        job = job with { Seed = job.Seed ?? Job.DrawSeed() };
        Limits.CheckLength(job.Samples > 0 ? job.Rna.Length : 0, Limits.EnsembleLength, "samples");
        Require.That(
            (long)job.Samples * job.Rna.Length <= LongestListing,
            $"samples times length is over the limit of {LongestListing}; ask for fewer"
        );
        var energies = new LoopEnergies(job.Model, job.Rna);
        Structure mfe = MfeFold.Of(energies, job.Moves == MoveSet.NoLp, cancellation);
        List<string> notes =
            job.Model.Multiloop == Multiloop.Log
                ? ["the structure is the MFE of the linear multiloop model, with its energy under log multiloops"]
                : [];
        PartitionFunction? z = Ensemble(job, energies, "ensemble energy", notes, cancellation);
        return new FoldResult(Origin.Of(job, Command.Fold, notes))
        {
            Structure = mfe.ToString(),
            Energy = energies.Of(mfe) / 100.0,
            EnsembleEnergy = z?.Energy,
            Samples =
                z is null || job.Samples == 0
                    ? null
                    : [.. Draw(job, z, cancellation).Select(sample => sample.ToString())],
        };
    }

    public static NeighborsResult Neighbors(Job job)
    {
        var space = new RnaSpace(job, Aim.None, default);
        KineticModel model = space.Model;
        Structure start = space.StartStructure;
        int Degree(Structure structure) => Neighborhood.Degree(job.Rna, structure.Words, job.Moves);
        int degree = Degree(start);
        Require.That(
            (long)degree * job.Rna.Length <= LongestListing,
            $"the structure has {degree} neighbours, whose list is over the limit of {LongestListing} characters"
        );
        using var pool = new NativePool();
        using PairTable pairs = start.Unpack();
        var neighbors = new List<Neighbor>(degree);
        foreach ((Move move, int delta) in new MoveLister(model.Energies, job.Moves, pool).List(pairs))
        {
            Structure next = start.After(move, pairs);
            double rate = job.Hastings ? model.Rates.Hastings(delta, degree, Degree(next)) : model.Rates[delta];
            neighbors.Add(new Neighbor(next.ToString(), delta / 100.0, rate * job.K0));
        }

        return new NeighborsResult(Origin.Of(job with { Start = start.ToString() }, Command.Neighbors, []))
        {
            Structure = start.ToString(),
            Energy = model.Energies.Of(start) / 100.0,
            Neighbors =
            [
                .. neighbors
                    .OrderBy(neighbor => neighbor.Delta)
                    .ThenBy(neighbor => neighbor.Structure, StringComparer.Ordinal),
            ],
        };
    }

    public static DegreeResult Degree(Job job, CancellationToken cancellation)
    {
        Limits.CheckLength(job.Rna.Length, Limits.EnsembleLength, "the expected degree");
        job = job with { Seed = job.Seed ?? Job.DrawSeed() };
        var energies = new LoopEnergies(job.Model, job.Rna);
        bool shifts = job.Moves == MoveSet.Ms2;
        double uniform = ExpectedDegree.Of(
            new PartitionFunction(energies, uniform: true, cancellation),
            shifts,
            cancellation
        );
        List<string> notes = [];
        PartitionFunction? z = Ensemble(job, energies, "Boltzmann degree", notes, cancellation);
        double[] sample = z is null
            ? []
            : [.. Draw(job, z, cancellation).Select(x => (double)Neighborhood.Degree(job.Rna, x.Words, job.Moves))];
        return new DegreeResult(Origin.Of(job, Command.Degree, notes))
        {
            Boltzmann = z is null ? null : ExpectedDegree.Of(z, shifts, cancellation),
            Uniform = uniform,
            SampleMean = Statistics.Mean(sample),
            Sd = Statistics.StandardDeviation(sample),
            Histogram =
                sample.Length == 0
                    ? null
                    :
                    [
                        .. sample
                            .CountBy(x => (int)x)
                            .OrderBy(bar => bar.Key)
                            .Select(bar => new DegreeCount(bar.Key, bar.Value)),
                    ],
        };
    }

    /// <summary>The partition function, or null and a note of what is missing and why.</summary>
    public static PartitionFunction? Ensemble(
        Job job,
        LoopEnergies energies,
        string wanted,
        List<string> notes,
        CancellationToken cancellation
    )
    {
        string? obstacle = PartitionFunction.Obstacle(job.Model)
            ?? (
                job.Moves == MoveSet.NoLp ? "nolp has no partition function here; exact enumerates a short sequence"
                : job.Rna.Length > Limits.EnsembleLength
                    ? $"the partition function has a limit of {Limits.EnsembleLength} nt"
                : null
            );
        if (obstacle is null)
        {
            return new PartitionFunction(energies, uniform: false, cancellation);
        }

        notes.Add($"no {wanted}{(job.Samples > 0 ? " and no samples" : "")}: {obstacle}");
        return null;
    }

    private static IEnumerable<Structure> Draw(Job job, PartitionFunction z, CancellationToken cancellation)
    {
        var sampler = new BoltzmannSampler(z);
        for (int k = 0; k < job.Samples; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return sampler.Draw(Pcg.Stream(job.Seed!.Value, k, SamplingPurpose));
        }
    }

    private static List<LoopTerm> Terms(LoopEnergies energies, Structure structure)
    {
        using PairTable pairs = structure.Unpack();
        var terms = new List<LoopTerm>();
        for (int i = 0; i <= pairs.Length; i++)
        {
            if (pairs.Opens(i))
            {
                Loop loop = pairs.LoopAt(i);
                string kind =
                    loop.IsExterior ? "exterior"
                    : loop.Branches != 1
                        ? loop.Branches == 0 ? "hairpin"
                            : "multiloop"
                    : loop.Unpaired == 0 ? "stack"
                    : loop.P(0) == i + 1 || loop.Q(0) == loop.J - 1 ? "bulge"
                    : "interior";
                terms.Add(new LoopTerm(kind, i, i == 0 ? 0 : loop.J, energies.Of(loop) / 100.0));
            }
        }

        return terms;
    }
}
