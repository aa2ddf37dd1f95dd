using System.Globalization;
using System.IO.Hashing;
using System.Text;
using System.Text.Json;

namespace FastKin;

/// <summary>Stores a checkpoint as one line of JSON, followed by a line with that line's XXH64 in hexadecimal.</summary>
public sealed class CheckpointFile
{
    private const string Magic = "fastkin-checkpoint";
    private const int Format = 1;
    private const int TrailerLength = 18;

    private readonly JsonElement[] records;

    private CheckpointFile(JsonElement[] records)
    {
        this.records = records;
        Seed = records[0].GetProperty("settings").GetProperty("seed").GetUInt64();
    }

    /// <summary>The seed of the stored run, for a command that resumes without one.</summary>
    public ulong Seed { get; }

    /// <summary>The checkpoint as it stands. The jobs may be running.</summary>
    public static ReadOnlyMemory<byte> Write(Checkpoint checkpoint)
    {
        using var stream = new MemoryStream();
        Json.Write(
            stream,
            new Fields
            {
                [Magic] = Format,
                ["version"] = BuildInfo.Version,
                ["records"] = checkpoint.Entries.Select(Record),
            }
        );
        stream.Write(Trailer(stream.GetBuffer().AsSpan(0, (int)stream.Length)));
        return stream.GetBuffer().AsMemory(0, (int)stream.Length);
    }

    /// <summary>Reads a stored checkpoint.</summary>
    /// <exception cref="InputException">It is damaged, or from a later release.</exception>
    public static CheckpointFile Read(ReadOnlyMemory<byte> content) =>
        Guard(() =>
        {
            ReadOnlyMemory<byte> body = content[..Math.Max(0, content.Length - TrailerLength)];
            JsonElement root = content.Span[body.Length..].SequenceEqual(Trailer(body.Span))
                ? JsonElement.Parse(body.Span)
                : throw new FormatException();
            int format = root.GetProperty(Magic).GetInt32();
            Require.That(format == Format, $"checkpoint format {format} is unknown to this release; upgrade fastkin");
            return new CheckpointFile([.. root.GetProperty("records").EnumerateArray()]);
        });

    /// <summary>Puts the stored progress into a new checkpoint of the same command and jobs.</summary>
    /// <exception cref="InputException">The input or a setting differs.</exception>
    public void Restore(Checkpoint checkpoint)
    {
        const string Cure = "; use the same command, or another checkpoint file";
        Require.That(
            records.Length == checkpoint.Entries.Count,
            $"the checkpoint is for {records.Length} records, not {checkpoint.Entries.Count}{Cure}"
        );
        foreach ((JsonElement stored, Checkpoint.Entry entry) in records.Zip(checkpoint.Entries))
        {
            entry.Restored = Guard(() =>
            {
                OrderedDictionary<string, object?> now = Identity(entry);
                Dictionary<string, string> then = stored
                    .GetProperty("settings")
                    .EnumerateObject()
                    .ToDictionary(key => key.Name, key => key.Value.GetRawText());
                string? difference = now
                    .Keys.Union(then.Keys)
                    .FirstOrDefault(key =>
                        Json.Text(now.GetValueOrDefault(key)) != then.GetValueOrDefault(key, "null")
                    );
                Require.That(
                    difference is null,
                    $"the checkpoint was made with other settings, and differs in '{difference}'{Cure}"
                );
                Outcome[] soFar = OutcomeJson.Read(stored.GetProperty("paused"));
                return (
                    OutcomeJson.Read(stored.GetProperty("finished")),
                    stored.GetProperty("positions").EnumerateArray().Zip(soFar, Position).ToArray()
                );
            });
        }
    }

    /// <summary>A file is known by its checksum and not by its path, which may differ on the node that resumes.</summary>
    private static OrderedDictionary<string, object?> Identity(Checkpoint.Entry entry)
    {
        var identity = new OrderedDictionary<string, object?>(entry.Settings)
        {
            ["name"] = entry.Job.Network is null ? entry.Job.Name : null,
            ["sequence"] = entry.Job.Sequence?.ToString(),
        };
        identity.Remove(identity.ContainsKey("params_checksum") ? "params" : "network");
        return identity;
    }

    private static Fields Record(Checkpoint.Entry entry)
    {
        (Outcome[] finished, Snapshot[] paused) = entry.Progress();
        return new Fields
        {
            ["settings"] = Identity(entry),
            ["finished"] = OutcomeJson.Write(finished),
            ["paused"] = OutcomeJson.Write([.. paused.Select(snapshot => snapshot.SoFar)]),
            ["positions"] = paused.Select(Position),
        };
    }

    private static Fields Position(Snapshot snapshot)
    {
        static string[] Hex(Pcg stream) =>
            [
                .. new[] { stream.State, stream.Increment }.Select(part =>
                    part.ToString("x32", CultureInfo.InvariantCulture)
                ),
            ];
        Trajectory walk = snapshot.Trajectory;
        return new Fields
        {
            ["stage"] = snapshot.Stage,
            ["state"] = snapshot.State,
            ["steps"] = walk.Steps,
            ["time"] = walk.Time,
            ["gillespie_time"] = walk.GillespieTime,
            ["variate"] = walk.Variate,
            ["jumps"] = Hex(walk.Jumps),
            ["stays"] = Hex(walk.Stays),
        };
    }

    private static Snapshot Position(JsonElement stored, Outcome soFar)
    {
        static UInt128 Hex(JsonElement text) =>
            UInt128.Parse(OutcomeJson.Text(text), NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        Pcg Stream(string key) => new(Hex(stored.GetProperty(key)[0]), Hex(stored.GetProperty(key)[1]));
        var walk = new Trajectory
        {
            Steps = stored.GetProperty("steps").GetInt64(),
            Time = stored.GetProperty("time").GetDouble(),
            GillespieTime = stored.GetProperty("gillespie_time").GetDouble(),
            Variate = stored.GetProperty("variate").GetDouble(),
            Jumps = Stream("jumps"),
            Stays = Stream("stays"),
        };
        return new Snapshot(
            stored.GetProperty("stage").GetInt32(),
            soFar,
            walk,
            OutcomeJson.Text(stored.GetProperty("state"))
        );
    }

    private static byte[] Trailer(ReadOnlySpan<byte> body) =>
        Encoding.ASCII.GetBytes($"\n{XxHash64.HashToUInt64(body):x16}\n");

    private static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (Json.IsMalformed(error))
        {
            throw new InputException(
                "the checkpoint is damaged, or is no checkpoint; restore it from a copy, or name another file"
            );
        }
    }
}
