using System.IO.Hashing;
using System.Text;
using System.Text.Json;

namespace FastKin;

/// <summary>Merges shards: the JSON results of jobs that each did a part of the runs.</summary>
public static class ShardFile
{
    private const int Format = 1;

    /// <summary>
    /// The results of the whole jobs, equal to the last bit to those of unsharded runs. The order of the files does not matter.
    /// </summary>
    /// <param name="files">Each shard's name, for messages, and its UTF-8 content.</param>
    /// <exception cref="InputException">A shard is missing, repeated, damaged, unfinished or from another run.</exception>
    public static IReadOnlyList<SampledResult> Merge(IEnumerable<(string Name, ReadOnlyMemory<byte> Content)> files)
    {
        List<Part> parts = [.. files.SelectMany(file => Read(file.Name, file.Content))];
        Require.That(parts.Count > 0, "there is no shard to merge; name the files");

        // The odd one out is the one that disagrees with the most.
        Part usual = parts.GroupBy(part => (part.Records, part.Shard.Count)).MaxBy(group => group.Count())!.First();
        if (parts.Find(part => (part.Records, part.Shard.Count) != (usual.Records, usual.Shard.Count)) is { } odd)
        {
            throw Foreign(odd, usual, odd.Records != usual.Records ? "number of records" : "number of shards");
        }

        ILookup<int, Part> byRecord = parts.ToLookup(part => part.Record);
        foreach (
            IGrouping<(string File, int Index), Part> shard in parts.GroupBy(part => (part.File, part.Shard.Index))
        )
        {
            Require.That(
                shard.DistinctBy(part => part.Record).Count() == usual.Records,
                $"{shard.Key.File}: the shard is truncated, with {shard.Count()} of its {usual.Records} records; run it again"
            );
        }

        return [.. Enumerable.Range(0, usual.Records).Select(record => Join([.. byRecord[record]]))];
    }

    /// <summary>What a result's JSON holds, under "shard", for a later merge.</summary>
    internal static Fields Block(SampledResult result, int record, int records) =>
        new()
        {
            ["format"] = Format,
            ["index"] = result.Design.Shard!.Value.Index,
            ["count"] = result.Design.Shard.Value.Count,
            ["record"] = record,
            ["records"] = records,
            ["runs"] = result.Design.Runs,
            ["targets"] = result.Design.Targets,
            ["degree"] = result.Design.Degree,
            ["times"] = result.Design.Times,
            ["states"] = result.Design.States,
            ["top"] = result.Design.Top,
            ["notes"] = result.Origin.Notes,
            ["outcomes"] = OutcomeJson.Write(result.Outcomes),
            ["checksum"] = Checksum(result.Outcomes),
        };

    /// <summary>A digest of the values, not of their text, so that it survives a tool that reformats the JSON.</summary>
    private static string Checksum(IEnumerable<Outcome> outcomes)
    {
        var hash = new XxHash64();
        foreach (Outcome run in outcomes)
        {
            ReadOnlySpan<double> numbers = [run.Run, (int)run.Stop, run.Target, run.Steps, run.Time, run.GillespieTime];
            hash.Append(System.Runtime.InteropServices.MemoryMarshal.AsBytes(numbers));
            foreach (Sighting seen in run.Sightings ?? [])
            {
                hash.Append(Encoding.UTF8.GetBytes(string.Join('\n', [seen.State, .. seen.Names])));
                hash.Append(BitConverter.GetBytes(seen.Energy + 0.0));
            }
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    private static List<Part> Read(string file, ReadOnlyMemory<byte> content)
    {
        var parts = new List<Part>();
        try
        {
            var reader = new Utf8JsonReader(
                content.Span.TrimStart("\uFEFF"u8),
                new JsonReaderOptions { AllowMultipleValues = true }
            );
            while (reader.Read())
            {
                using var document = JsonDocument.ParseValue(ref reader);
                parts.Add(ReadPart(file, document.RootElement));
            }
        }
        catch (Exception error) when (Json.IsMalformed(error))
        {
            throw new InputException(
                $"{file}: the shard is truncated or damaged, or is not the --json output of a run with --shard; run it again"
            );
        }

        return parts.Count > 0 ? parts : throw new InputException($"{file}: the shard is empty; run it again");
    }

    private static Part ReadPart(string file, JsonElement root)
    {
        Require.That(
            root.TryGetProperty("shard", out JsonElement block),
            $"{file}: this is not a shard; make shards with --shard K/N --json"
        );
        int Whole(string key) => block.GetProperty(key).GetInt32();
        Require.That(
            Whole("format") == Format,
            $"{file}: shard format {Whole("format")} is unknown to this release; upgrade fastkin"
        );
        var shard = new Shard(Whole("index"), Whole("count"));
        var settings =
            (OrderedDictionary<string, object?>)
                Json.Read(
                    root.GetProperty("settings") is { ValueKind: JsonValueKind.Object } stored
                        ? stored
                        : throw new FormatException()
                )!;
        settings.Remove("shard");
        Command command = Enum.GetValues<Command>().First(value => Words.Of(value).Equals(settings["command"]));
        var origin = new Origin(
            command,
            root.GetProperty("name").GetString(),
            root.GetProperty("sequence").GetString(),
            settings,
            OutcomeJson.Texts(block.GetProperty("notes"))
        );
        var design = new Design(Whole("runs"), null)
        {
            Targets = OutcomeJson.Texts(block.GetProperty("targets")),
            Degree = block.GetProperty("degree") is { ValueKind: not JsonValueKind.Null } degree
                ? OutcomeJson.Finite(degree)
                : null,
            Times = [.. block.GetProperty("times").EnumerateArray().Select(OutcomeJson.Finite)],
            States = OutcomeJson.Texts(block.GetProperty("states")),
            Top = Whole("top"),
        };
        Outcome[] outcomes = OutcomeJson.Read(block.GetProperty("outcomes"));
        Require.That(
            !root.GetProperty("partial").GetBoolean(),
            $"{file}: shard {shard.Index}/{shard.Count} was interrupted, and is partial; run it to its end"
        );

        int sightings = command == Command.Run ? 1 : design.Times.Count;
        bool whole =
            command is Command.Run or Command.Mfpt or Command.Compare or Command.Occupancy
            && shard.Index >= 1
            && shard.Index <= shard.Count
            && design.Runs >= 1
            && Whole("record") >= 0
            && Whole("record") < Whole("records")
            && outcomes.Length == RunTable.RowsOf(design.Runs, shard)
            && block.GetProperty("checksum").ValueEquals(Checksum(outcomes))
            && outcomes
                .Index()
                .All(row =>
                    row.Item.Run == (long)row.Index * shard.Count + shard.Index - 1
                    && (row.Item.Sightings?.Length ?? 0) == sightings
                )
            && (
                command != Command.Occupancy
                || design.States.Count > 0
                || outcomes.All(run => run.Sightings?.All(seen => seen.Names.Count == 1) == true)
            );
        return whole
            ? new Part(file, shard, Whole("record"), Whole("records"), origin, design, outcomes)
            : throw new FormatException();
    }

    private static SampledResult Join(Part[] parts)
    {
        Part usual = parts.GroupBy(part => Json.Text(part.Identity)).MaxBy(group => group.Count())!.First();
        var byIndex = new Dictionary<int, Part>();
        foreach (Part part in parts)
        {
            if (
                part
                    .Identity.Keys.Union(usual.Identity.Keys)
                    .FirstOrDefault(key =>
                        Json.Text(part.Identity.GetValueOrDefault(key))
                        != Json.Text(usual.Identity.GetValueOrDefault(key))
                    ) is
                { } difference
            )
            {
                throw Foreign(part, usual, difference);
            }

            Require.That(
                byIndex.TryAdd(part.Shard.Index, part),
                $"{part.File}: shard {part.Shard.Index}/{part.Shard.Count} is repeated, "
                    + $"and also in {byIndex[part.Shard.Index].File}; give each once"
            );
        }

        int count = usual.Shard.Count;
        string missing = string.Join(
            ", ",
            Enumerable
                .Range(1, count)
                .Where(index => !byIndex.ContainsKey(index))
                .Take(10)
                .Select(index => $"{index}/{count}")
        );
        Require.That(
            byIndex.Count == count,
            $"missing shard {missing}{(count - byIndex.Count > 10 ? " and more" : "")}; give the files of all {count}"
        );
        return SampledResult.Of(
            usual.Origin,
            usual.Design,
            [.. Enumerable.Range(0, usual.Design.Runs).Select(run => byIndex[run % count + 1].Outcomes[run / count])]
        );
    }

    private static InputException Foreign(Part part, Part usual, string difference) =>
        new(
            $"{part.File}: the shard is from another run than {usual.File}, and differs in '{difference}'; merge only shards of one command"
        );

    /// <summary>One record of one shard.</summary>
    private sealed record Part(
        string File,
        Shard Shard,
        int Record,
        int Records,
        Origin Origin,
        Design Design,
        Outcome[] Outcomes
    )
    {
        /// <summary>All that the shards of one record must have in common.</summary>
        public OrderedDictionary<string, object?> Identity { get; } =
            new(Origin.Settings)
            {
                ["name"] = Origin.Name,
                ["sequence"] = Origin.Sequence,
                ["design"] = new object?[]
                {
                    Design.Runs,
                    Design.Targets,
                    Design.Degree,
                    Design.Times,
                    Design.States,
                    Design.Top,
                },
            };
    }
}
