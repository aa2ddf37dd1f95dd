namespace FastKin.Interop;

// These mirror native/fastkin.h field by field, and a test holds them to it. They no longer grow.

internal unsafe struct ModelOptions
{
    public nuint Size;
    public byte* Params;
    public double Temperature;
    public int Dangles;
    public int Multiloop;

    public static ModelOptions Defaults =>
        new()
        {
            Size = (nuint)sizeof(ModelOptions),
            Params = null,
            Temperature = EnergyModel.DefaultTemperature,
            Dangles = EnergyModel.DefaultDangles,
            Multiloop = 0,
        };

    public readonly EnergyModel ToModel()
    {
        ParameterSet parameters = ParameterSource.Load(Boundary.Optional(Params), Boundary.Files);
        return new EnergyModel(parameters, Dangles, Temperature, (Multiloop)Multiloop);
    }
}

internal readonly record struct PauseEntry(double Duration, long Position);

internal readonly record struct Member(nint Name, nint Structure);

internal readonly record struct SimulationState(
    nuint Size,
    long Steps,
    double Time,
    double Energy,
    double Flux,
    int Degree,
    int Target
);

#pragma warning disable CS0649 // The caller writes these fields.
internal unsafe struct JobOptions
{
    public nuint Size;
    public byte* Name;
    public byte* Network;
    public byte* Start;
    public nint* Targets;
    public nuint TargetCount;
    public nint* Structures;
    public nuint StructureCount;
    public double* Times;
    public nuint TimeCount;
    public Member* States;
    public nuint StateCount;
    public PauseEntry* Pauses;
    public nuint PauseCount;
    public delegate* unmanaged<double, void*, int> Progress;
    public void* User;
    public ulong Seed;
    public long Steps;
    public double Time;
    public double K0;
    public double Transcribe;
    public int InitialLength;
    public int Moves;
    public int Rates;
    public int Algorithm;
    public int Hastings;
    public int Recurrence;
    public int Unsynchronized;
    public int Runs;
    public int Samples;
    public int Top;
    public int Threads;
    public int Memory;
#pragma warning restore CS0649

    public static JobOptions Defaults =>
        new()
        {
            Size = (nuint)sizeof(JobOptions),
            Seed = Job.DrawSeed(),
            Steps = -1,
            Time = -1,
            K0 = Job.Defaults.K0,
            Memory = Job.Defaults.Memory,
        };

    /// <summary>A copy of the caller's options, or the defaults for NULL.</summary>
    public static JobOptions From(JobOptions* given)
    {
        Boundary.CheckSize<JobOptions>(given == null ? (nuint)sizeof(JobOptions) : given->Size);
        return given == null ? Defaults : *given;
    }

    public readonly Job ToJob(nint model, byte* sequence)
    {
        EnergyModel energies = Handles.Get<EnergyModel>(model, "model");
        return Subject(sequence) with
        {
            Model = energies,
            Name = Boundary.Optional(Name),
            Start = Boundary.Optional(Start),
            Targets = [.. Boundary.Array(Targets, TargetCount, "targets").Select(text => Text(text, "a target"))],
            Structures =
            [
                .. Boundary.Array(Structures, StructureCount, "structures").Select(text => Text(text, "a structure")),
            ],
            Times = Boundary.Array(Times, TimeCount, "times"),
            States = ReadStates(),
            Pauses = ReadPauses(),
            Seed = Seed,
            Steps = Steps == -1 ? null : Steps,
            Time = Time == -1 ? null : Time,
            K0 = K0,
            Transcribe = Transcribe == 0 ? null : Transcribe,
            InitialLength = Given(InitialLength),
            Moves = (MoveSet)Moves,
            Rates = (RateRule)Rates,
            Algorithm = (Algorithm)Algorithm,
            Hastings = Hastings != 0,
            Recurrence = Recurrence != 0,
            Unsynchronized = Unsynchronized != 0,
            Runs = Given(Runs),
            Samples = Samples,
            Top = Given(Top),
            Threads = Given(Threads),
            Memory = Memory,
        };
    }

    /// <summary>A count of 0 stands for the default.</summary>
    private static int? Given(int value) => value == 0 ? null : value;

    private static string Text(nint text, string name) => Boundary.Text((byte*)text, name);

    /// <summary>The RNA or the network, with no settings yet.</summary>
    private readonly Job Subject(byte* sequence)
    {
        if (Boundary.Optional(Network) is not { } path)
        {
            return new Job(Boundary.Text(sequence, "the sequence"));
        }

        Require.That(sequence == null, "a network takes the place of a sequence; give one or the other");
        return new Job(NetworkFile.Parse(Boundary.Files.Text(path), path));
    }

    private readonly StateSet[] ReadStates()
    {
        var byName = Boundary
            .Array(States, StateCount, "states")
            .GroupBy(
                member => Text(member.Name, "a state's name"),
                member => Text(member.Structure, "a state's structure")
            );
        return [.. byName.Select(structures => new StateSet(structures.Key, [.. structures]))];
    }

    private readonly Pause[] ReadPauses()
    {
        PauseEntry[] entries = Boundary.Array(Pauses, PauseCount, "pauses");
        return [.. entries.Select(entry => new Pause(int.CreateSaturating(entry.Position), entry.Duration))];
    }
}
