namespace FastKin;

/// <summary>The structures of an RNA.</summary>
internal sealed class RnaSpace : StateSpace
{
    private readonly Job job;

    public RnaSpace(Job job, Aim aim, CancellationToken cancellation)
    {
        this.job = job;
        var energies = new LoopEnergies(job.Model, job.Rna);
        (string? start, Targets) = Ends(job, aim, () => [DefaultTarget(energies, cancellation)]);
        int length = job.Transcribe is null ? job.Rna.Length : job.InitialLength ?? 1;
        StartStructure = start is null ? Structure.Open(length) : Read(Shorten(start, length), length, "the start");
        TargetStructures =
        [
            .. Targets.Select(
                (target, k) => Read(target, job.Rna.Length, Targets.Count > 1 ? $"target {k + 1}" : "the target")
            ),
        ];
        Start = Padded(StartStructure);
        Model = new KineticModel(
            energies,
            job.Moves,
            new RateTable(job.Rates, job.Model.RT / job.Phi, job.Rna.Length),
            TargetStructures
        );

        // Fails here, and not in the middle of a run, if the energy is out of range.
        energies.Of(StartStructure);
    }

    public KineticModel Model { get; }

    public Structure StartStructure { get; }

    public IReadOnlyList<Structure> TargetStructures { get; }

    public override ulong[] Start { get; }

    public override IReadOnlyList<string> Targets { get; }

    public override Simulator Simulator(Algorithm algorithm, long budget) =>
        algorithm == Algorithm.McTime || job.Hastings
            ? new ListedRnaSimulator(Model, algorithm, job.Hastings, budget)
            : new RnaSimulator(Model, algorithm, budget);

    public override string Label(ReadOnlySpan<ulong> state) => new Structure(state).ToString();

    public override ulong[] Parse(string label) =>
        Padded(Read(label, Math.Clamp(label.Length, 1, job.Rna.Length), "a state"));

    private ulong[] Padded(Structure structure) =>
        [.. structure.Words, .. new ulong[Brackets.WordsFor(job.Rna.Length) - structure.Words.Length]];

    /// <summary>A growing chain's start may be written at full length, with dots for the bases to come.</summary>
    private string Shorten(string start, int length)
    {
        if (length == job.Rna.Length || start.Length != job.Rna.Length)
        {
            return start;
        }

        Require.That(
            !start.AsSpan(length).ContainsAnyExcept('.'),
            $"the start has pairs beyond the initial length of {length}; open them, or begin with a longer chain"
        );
        return start[..length];
    }

    private Structure Read(string text, int length, string role)
    {
        try
        {
            Structure structure = Structure.Parse(text, job.Rna, length);
            using PairTable pairs = structure.Unpack();
            int lonely = job.Moves == MoveSet.NoLp ? LonelyPairs.First(pairs.Partners) : 0;
            Require.That(
                lonely == 0,
                $"the pair at position {lonely} is lonely, and nolp has no such structures; open it, or use ms1"
            );
            return structure;
        }
        catch (InputException error)
        {
            throw error.At(role);
        }
    }

    private string DefaultTarget(LoopEnergies energies, CancellationToken cancellation)
    {
        if (job.Model.Multiloop == Multiloop.Log)
        {
            Notes.Add(
                "the target is the MFE structure of the linear multiloop model, as in Kinfold: log multiloops have no exact fold"
            );
        }

        return MfeFold.Of(energies, job.Moves == MoveSet.NoLp, cancellation).ToString();
    }
}
