using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using static FastKin.Interop.Boundary;

namespace FastKin.Interop;

/// <summary>A result, with its JSON made when it is first asked for.</summary>
internal sealed class HeldResult(Result result)
{
    private readonly Lazy<JsonElement> json = new(() => JsonElement.Parse(ResultJson.Text(result)));

    /// <summary>A list's entries, since a JsonElement finds one by walking past all those before it.</summary>
    private readonly System.Collections.Concurrent.ConcurrentDictionary<string, JsonElement[]> lists = [];

    public Result Result => result;

    public JsonElement this[string key]
    {
        get
        {
            JsonElement value = json.Value;
            string path = "";
            foreach (string part in key.Length == 0 ? [] : key.Split('.'))
            {
                JsonElement[] list =
                    value.ValueKind == JsonValueKind.Array
                        ? lists.GetOrAdd(path, (_, whole) => [.. whole.EnumerateArray()], value)
                        : [];
                value =
                    value.ValueKind == JsonValueKind.Object && value.TryGetProperty(part, out JsonElement field) ? field
                    : int.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out int index)
                    && index < list.Length
                        ? list[index]
                    : throw new AbiException(Status.NoValue, $"the result has no '{key}'");
                path += "." + part;
            }

            return value.ValueKind != JsonValueKind.Null
                ? value
                : throw new AbiException(Status.NoValue, $"'{key}' is null; see 'warnings'");
        }
    }
}

/// <summary>Reading results. native/fastkin.h documents it.</summary>
internal static unsafe class ResultExports
{
    [UnmanagedCallersOnly(EntryPoint = "fastkin_result_number")]
    public static int Number(nint result, byte* key, double* value) =>
        Guard(() =>
            *Required(value, "the place for the value") = At(result, key) switch
            {
                { ValueKind: JsonValueKind.Number } number => number.GetDouble(),
                { ValueKind: JsonValueKind.True or JsonValueKind.False } flag => flag.GetBoolean() ? 1 : 0,
                _ => throw new AbiException(Status.NoValue, $"'{Optional(key)}' is not a number"),
            }
        );

    [UnmanagedCallersOnly(EntryPoint = "fastkin_result_length")]
    public static int Length(nint result, byte* key, nuint* length) =>
        Guard(() =>
            *Required(length, "the place for the length") = At(result, key) is { ValueKind: JsonValueKind.Array } list
                ? (nuint)list.GetArrayLength()
                : throw new AbiException(Status.NoValue, $"'{Optional(key)}' is not a list")
        );

    [UnmanagedCallersOnly(EntryPoint = "fastkin_result_text")]
    public static int TextOf(nint result, byte* key, byte* text, nuint capacity, nuint* needed) =>
        Guard(() =>
        {
            JsonElement value = At(result, key);
            Give(
                value.ValueKind == JsonValueKind.String ? value.GetString()! : value.GetRawText(),
                text,
                capacity,
                needed
            );
        });

    [UnmanagedCallersOnly(EntryPoint = "fastkin_result_runs")]
    public static int Runs(nint result, byte* column, double* values, nuint capacity, nuint* needed) =>
        Guard(() =>
        {
            SampledResult sampled =
                Handles.Get<HeldResult>(result, "result").Result as SampledResult
                ?? throw new AbiException(Status.NoValue, "the result has no runs");
            Func<Outcome, double> read = Text(column, "the column") switch
            {
                "time" => run => run.Time,
                "steps" => run => run.Steps,
                "target" => run => run.Target,
                "gillespie_time" when sampled is CompareResult => run => run.GillespieTime,
                string other => throw new AbiException(Status.NoValue, $"the result has no column '{other}'"),
            };
            Span<double> room = Room(values, capacity, needed, sampled.Runs);
            for (int run = 0; run < room.Length; run++)
            {
                room[run] = read(sampled.Outcomes[run]);
            }
        });

    [UnmanagedCallersOnly(EntryPoint = "fastkin_result_free")]
    public static int Free(nint result) => Guard(() => Handles.Free<HeldResult>(result, "result"));

    private static JsonElement At(nint result, byte* key) =>
        Handles.Get<HeldResult>(result, "result")[Text(key, "the key")];
}
