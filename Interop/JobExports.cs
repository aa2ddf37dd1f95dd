using System.Runtime.InteropServices;
using System.Text.Json;
using static FastKin.Interop.Boundary;

namespace FastKin.Interop;

/// <summary>
/// Settings and commands by their names, so that a new one needs nothing here. native/fastkin.h documents the
/// functions.
/// </summary>
internal static unsafe class JobExports
{
    [UnmanagedCallersOnly(EntryPoint = "fastkin_job_create")]
    public static int Create(byte* sequence, nint* job) =>
        Guard(() =>
        {
            ref nint slot = ref Slot(job, "the place for the job");
            slot = Handles.Add(new HeldJob(Optional(sequence) is { } letters ? new Job(letters) : Job.Defaults));
        });

    [UnmanagedCallersOnly(EntryPoint = "fastkin_job_create_repaired")]
    public static int CreateRepaired(byte* sequence, nint* job) =>
        Guard(() =>
        {
            ref nint slot = ref Slot(job, "the place for the job");
            var repairs = new Troubles();
            RnaSequence rna = RnaSequence.Parse(Text(sequence, "the sequence"), repairs);
            var held = new HeldJob(Job.Defaults.WithRepairs(repairs) with { Sequence = rna });
            held.Change(draft => draft.Set("repair", true));
            slot = Handles.Add(held);
        });

    [UnmanagedCallersOnly(EntryPoint = "fastkin_job_set")]
    public static int Set(nint job, byte* name, byte* text) =>
        Change(job, draft => draft.Set(Text(name, "the name"), Optional(text)));

    [UnmanagedCallersOnly(EntryPoint = "fastkin_job_set_number")]
    public static int SetNumber(nint job, byte* name, double number) =>
        Change(job, draft => draft.Set(Text(name, "the name"), number));

    [UnmanagedCallersOnly(EntryPoint = "fastkin_job_add")]
    public static int Add(nint job, byte* name, byte* text) =>
        Change(job, draft => draft.Add(Text(name, "the name"), Text(text, "the text")));

    [UnmanagedCallersOnly(EntryPoint = "fastkin_job_set_json")]
    public static int SetJson(nint job, byte* name, byte* json) =>
        Change(job, draft => SetFromJson(draft, Text(name, "the name"), Text(json, "the JSON")));

    [UnmanagedCallersOnly(EntryPoint = "fastkin_job_perform")]
    public static int Perform(
        nint job,
        byte* command,
        delegate* unmanaged<double, void*, int> progress,
        void* user,
        nint* result
    ) =>
        Guard(() =>
        {
            ref nint slot = ref Slot(result, "the place for the result");
            HeldJob held = Handles.Get<HeldJob>(job, "job");
            JobDraft draft = held.Draft;
            CommandDefinition definition = CommandDefinition.Named(Text(command, "the command"));
            Result done = Watched.Run(control => definition.Perform(draft, held.Record, control), progress, user);
            slot = Handles.Add(new HeldResult(done));
        });

    [UnmanagedCallersOnly(EntryPoint = "fastkin_job_simulate")]
    public static int Simulate(nint job, nint* simulation) =>
        Guard(() =>
        {
            ref nint slot = ref Slot(simulation, "the place for the simulation");
            HeldJob held = Handles.Get<HeldJob>(job, "job");
            slot = SimulationExports.Start(held.Draft.For(held.Record));
        });

    [UnmanagedCallersOnly(EntryPoint = "fastkin_job_free")]
    public static int Free(nint job) => Guard(() => Handles.Free<HeldJob>(job, "job"));

    private static int Change(nint job, Action<JobDraft> change) =>
        Guard(() => Handles.Get<HeldJob>(job, "job").Change(change));

    /// <summary>The empty name stands for an object of settings.</summary>
    private static void SetFromJson(JobDraft draft, string name, string json)
    {
        object? value = ParseJson(json);
        if (name.Length > 0)
        {
            draft.Set(name, value);
            return;
        }

        Fields settings = value as Fields ?? throw new InputException("with no name, the JSON must be an object");
        foreach ((string key, object? field) in settings)
        {
            draft.Set(key, field);
        }
    }

    private static object? ParseJson(string json)
    {
        try
        {
            return Json.Read(JsonElement.Parse(json));
        }
        catch (Exception error) when (Json.IsMalformed(error))
        {
            throw new InputException($"{InputException.Show(json)} is not valid JSON: {error.Message}");
        }
    }

    /// <summary>
    /// A change is made to a copy, which then takes the draft's place. So a failed change leaves the job as it was, and
    /// a command that is running never sees one.
    /// </summary>
    private sealed class HeldJob(Job record)
    {
        private readonly Lock changing = new();
        private volatile JobDraft draft = new(Files);

        public Job Record => record;

        public JobDraft Draft => draft;

        public void Change(Action<JobDraft> change)
        {
            lock (changing)
            {
                JobDraft copy = draft.Copy();
                change(copy);
                draft = copy;
            }
        }
    }
}
