using System.Runtime.InteropServices;
using static FastKin.Interop.Boundary;

namespace FastKin.Interop;

/// <summary>Versions, errors, options and energy models. native/fastkin.h documents them.</summary>
internal static unsafe class ModelExports
{
    private static readonly nint VersionText = Marshal.StringToCoTaskMemUTF8(BuildInfo.Version);

    [UnmanagedCallersOnly(EntryPoint = "fastkin_abi_version")]
    public static int AbiVersion() => 1;

    [UnmanagedCallersOnly(EntryPoint = "fastkin_version")]
    public static nint Version() => VersionText;

    [UnmanagedCallersOnly(EntryPoint = "fastkin_error")]
    public static byte* Error() => Message;

    [UnmanagedCallersOnly(EntryPoint = "fastkin_model_options_init")]
    public static int InitModelOptions(ModelOptions* options, nuint size) =>
        Guard(() =>
        {
            CheckSize<ModelOptions>(size);
            *Required(options, "options") = ModelOptions.Defaults;
        });

    [UnmanagedCallersOnly(EntryPoint = "fastkin_options_init")]
    public static int InitOptions(JobOptions* options, nuint size) =>
        Guard(() =>
        {
            CheckSize<JobOptions>(size);
            *Required(options, "options") = JobOptions.Defaults;
        });

    [UnmanagedCallersOnly(EntryPoint = "fastkin_model_create")]
    public static int Create(ModelOptions* options, nint* model) =>
        Guard(() =>
        {
            ref nint slot = ref Slot(model, "the place for the model");
            CheckSize<ModelOptions>(options == null ? (nuint)sizeof(ModelOptions) : options->Size);
            slot = Handles.Add(options == null ? EnergyModel.Default : options->ToModel());
        });

    [UnmanagedCallersOnly(EntryPoint = "fastkin_model_free")]
    public static int Free(nint model) => Guard(() => Handles.Free<EnergyModel>(model, "model"));

    [UnmanagedCallersOnly(EntryPoint = "fastkin_energy")]
    public static int Energy(nint model, byte* sequence, byte* structure, double* energy) =>
        Guard(() =>
        {
            var job = new Job(Text(sequence, "the sequence"))
            {
                Model = Handles.Get<EnergyModel>(model, "model"),
                Structures = [Text(structure, "the structure")],
            };
            *Required(energy, "the place for the energy") = Experiment.Eval(job).Energies[0];
        });
}
