using System.Text.Json;

namespace FastKin;

/// <summary>
/// Per-run values as shards and checkpoints store them. A row is [run, stop, target, steps, time, Gillespie time, sightings],
/// and its sightings are indices into one table of [state, energy, names].
/// </summary>
internal static class OutcomeJson
{
    public static Fields Write(IReadOnlyList<Outcome> outcomes)
    {
        string[] stops = [.. Enum.GetValues<StopReason>().Select(Words.Of)];
        var seen = new OrderedDictionary<string, Sighting>();
        foreach (Sighting sighting in outcomes.SelectMany(outcome => outcome.Sightings ?? []))
        {
            seen.TryAdd(sighting.State, sighting);
        }

        return new Fields
        {
            ["sightings"] = seen.Values.Select(sighting =>
                new object[] { sighting.State, sighting.Energy, sighting.Names }
            ),
            ["rows"] = outcomes.Select(run =>
                new object?[]
                {
                    run.Run,
                    stops[(int)run.Stop],
                    run.Target,
                    run.Steps,
                    run.Time,
                    run.GillespieTime,
                    run.Sightings?.Select(sighting => seen.IndexOf(sighting.State)),
                }
            ),
        };
    }

    public static Outcome[] Read(JsonElement stored)
    {
        Dictionary<string, StopReason> stops = Enum.GetValues<StopReason>().ToDictionary(Words.Of);
        Sighting[] seen =
        [
            .. stored
                .GetProperty("sightings")
                .EnumerateArray()
                .Select(row => new Sighting(Text(row[0]), Finite(row[1]), Texts(row[2]))),
        ];
        return
        [
            .. stored
                .GetProperty("rows")
                .EnumerateArray()
                .Select(row => new Outcome
                {
                    Run = row[0].GetInt32(),
                    Stop = stops[Text(row[1])],
                    Target = row[2].GetInt32(),
                    Steps = row[3].GetInt64(),
                    Time = Finite(row[4]),
                    GillespieTime = Finite(row[5]),
                    Sightings =
                        row[6].ValueKind == JsonValueKind.Null
                            ? null
                            : [.. row[6].EnumerateArray().Select(index => seen[index.GetInt32()])],
                }),
        ];
    }

    public static string Text(JsonElement element) => element.GetString() ?? throw new FormatException();

    public static string[] Texts(JsonElement list) => [.. list.EnumerateArray().Select(Text)];

    public static double Finite(JsonElement element) =>
        element.GetDouble() is var number && double.IsFinite(number) ? number : throw new FormatException();
}
