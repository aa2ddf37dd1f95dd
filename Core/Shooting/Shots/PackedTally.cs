namespace FastKin;

/// <summary>
/// A tally as bytes, for a checkpoint. Kept paths are packed without their exposures, which are most of their size and
/// can be found again.
/// </summary>
internal static class PackedTally
{
    /// <summary>Rises with each change to what the bytes mean.</summary>
    public const long Edition = 2;

    public static byte[] Pack(Tally tally, Box box)
    {
        using var stream = new MemoryStream();
        using var writer = new Writer(stream, box);
        void WriteAll<T>(IReadOnlyCollection<T> items, Action<T> write)
        {
            writer.Write(items.Count);
            foreach (T item in items)
            {
                write(item);
            }
        }

        WriteAll(tally.Usages, entry => Write(writer, entry.Key, entry.Value));
        WriteAll(tally.Paths, entry =>
        {
            writer.Write(entry.Key.From);
            writer.Write(entry.Key.To);
            writer.Write(entry.Key.IsShot);
            writer.Write(entry.Value.Weights);
            writer.Write(entry.Value.Norm);
            WriteAll(entry.Value.Samples, path => Write(writer, path));
        });
        WriteAll(tally.FoundTraps, found =>
        {
            Write(writer, found.Bottom);
            writer.Write(found.Origin);
            WriteAll(found.Path is null ? [] : new[] { found.Path }, path => Write(writer, path));
        });
        WriteAll(tally.Unanchored, draw =>
        {
            Write(writer, draw.Bottom);
            writer.Write(draw.Source);
            writer.Write(draw.Mass);
        });
        WriteAll(tally.Compositions, sample =>
        {
            writer.Write(sample.Anchor);
            WriteAll(sample.Seen, structure => Write(writer, structure));
        });
        if (box.Strands > 1)
        {
            WriteAll(tally.Paths.Values, sums => writer.Write(sums.Durations));
        }

        return stream.ToArray();
    }

    /// <summary>The tally that was packed under the plan which the workers follow.</summary>
    public static Tally Unpack(byte[] packed, Plan plan, WorkerPool<Shooter> workers)
    {
        Tally tally = Read(new Reader(packed, plan.Model.Box), plan.Model.Box);
        workers.Do(tally.Paths.Count, (shooter, k) =>
        {
            (PathKind kind, PathSums sums) = tally.Paths.GetAt(k);
            for (int place = 0; place < sums.Samples.Count; place++)
            {
                sums.Samples[place] = shooter.Restore(sums.Samples[place], kind.From, kind.To);
            }
        });
        workers.Do(tally.FoundTraps.Count, (shooter, k) =>
        {
            if (tally.FoundTraps[k] is { Path: { } path } found)
            {
                tally.FoundTraps[k] = found with { Path = shooter.Restore(path, found.Origin, AnchorWalker.Lost) };
            }
        });
        return tally;
    }

    private static Tally Read(Reader reader, Box box)
    {
        var tally = new Tally();
        foreach ((int source, Usage usage) in reader.All(() => (reader.ReadInt32(), reader.Usage())))
        {
            tally.Add(source, usage);
        }

        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            var kind = new PathKind(reader.ReadInt32(), reader.ReadInt32(), reader.ReadBoolean());
            tally.Of(kind).Add(reader.ReadDouble(), reader.ReadDouble(), reader.All(reader.SampledPath));
        }

        tally.FoundTraps.AddRange(
            reader.All(() =>
                new FoundTrap(reader.Structure(), reader.ReadInt32(), reader.All(reader.SampledPath).SingleOrDefault())
            )
        );
        tally.Unanchored.AddRange(
            reader.All(() => new UnanchoredMass(reader.Structure(), reader.ReadInt32(), reader.ReadDouble()))
        );
        tally.Compositions.AddRange(
            reader.All(() => new CompositionSample(reader.ReadInt32(), [.. reader.All(reader.Structure)]))
        );
        foreach (
            (PathSums sums, double durations) in tally.Paths.Values.Zip(
                box.Strands > 1 ? reader.All(reader.ReadDouble) : []
            )
        )
        {
            sums.Durations = durations;
        }

        return tally;
    }

    private static void Write(Writer writer, Structure structure) => writer.Write(writer.Box.LabelOf(structure.Words));

    private static void Write(Writer writer, int source, Usage usage)
    {
        writer.Write(source);
        Array.ForEach([usage.Picks, usage.Draws, usage.Steps, usage.Time, usage.TimeSquares], writer.Write);
    }

    private static void Write(Writer writer, SampledPath path)
    {
        writer.Write(path.Weight);
        writer.Write(path.Lot);
        Write(writer, path.Walk.Origin);
        Write(writer, path.Walk.Forward);
        writer.Write(path.Walk.Backward is not null);
        if (path.Walk.Backward is { } backward)
        {
            Write(writer, backward);
        }

        if (writer.Box.Pocket is not null)
        {
            writer.Write(path.Walk.Twin is not null);
        }
    }

    private static void Write(Writer writer, Leg leg)
    {
        foreach (UInt128 number in new[] { leg.Jumps.State, leg.Jumps.Increment })
        {
            writer.Write((ulong)(number >> 64));
            writer.Write((ulong)number);
        }

        writer.Write(leg.Steps);
    }

    private sealed class Writer(Stream stream, Box box) : BinaryWriter(stream)
    {
        public Box Box => box;
    }

    private sealed class Reader(byte[] packed, Box box) : BinaryReader(new MemoryStream(packed))
    {
        public List<T> All<T>(Func<T> read) => [.. Enumerable.Range(0, ReadInt32()).Select(_ => read())];

        public Structure Structure() => box.Parse(ReadString());

        public Usage Usage() => new(ReadDouble(), ReadDouble(), ReadDouble(), ReadDouble(), ReadDouble());

        public SampledPath SampledPath() => new(ReadDouble(), ReadDouble(), [], Walk());

        private ReplayablePath Walk()
        {
            var walk = new ReplayablePath(Structure(), Leg(), ReadBoolean() ? Leg() : null);
            return box.Pocket is not null && ReadBoolean() ? walk with { Twin = box.TwinOf(walk.Origin.Words) } : walk;
        }

        private Leg Leg() => new(new Pcg(Wide(), Wide()), ReadInt64());

        private UInt128 Wide() => new(ReadUInt64(), ReadUInt64());
    }
}
