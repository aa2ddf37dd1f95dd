namespace FastKin;

/// <summary>
/// A tally as bytes, for a checkpoint. Witnesses are packed without their exposures, which are most of their size and
/// can be found again.
/// </summary>
internal static class PackedTally
{
    public static byte[] Pack(Tally tally)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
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
            writer.Write(entry.Value.Squares);
            WriteAll(entry.Value.Witnesses, witness => Write(writer, witness));
        });
        WriteAll(tally.Strays, stray =>
        {
            Write(writer, stray.Bottom);
            writer.Write(stray.Origin);
            WriteAll(stray.Path is null ? [] : new[] { stray.Path }, witness => Write(writer, witness));
        });
        WriteAll(tally.Uncounted, draw =>
        {
            Write(writer, draw.Bottom);
            writer.Write(draw.Source);
            writer.Write(draw.Mass);
        });
        WriteAll(tally.Sightings, sighting =>
        {
            writer.Write(sighting.Anchor);
            WriteAll(sighting.Seen, structure => Write(writer, structure));
        });
        return stream.ToArray();
    }

    /// <summary>The tally that was packed under the plan which a crew follows.</summary>
    public static Tally Unpack(byte[] packed, Plan plan, Crew<Shooter> crew)
    {
        Tally tally = Read(new Reader(packed, plan.Terrain.Model.Sequence));
        crew.Do(tally.Paths.Count, (shooter, k) =>
        {
            (PathKind kind, PathSums sums) = tally.Paths.GetAt(k);
            for (int place = 0; place < sums.Witnesses.Count; place++)
            {
                sums.Witnesses[place] = shooter.Restore(sums.Witnesses[place], kind.From, kind.To);
            }
        });
        crew.Do(tally.Strays.Count, (shooter, k) =>
        {
            if (tally.Strays[k] is { Path: { } path } stray)
            {
                tally.Strays[k] = stray with { Path = shooter.Restore(path, stray.Origin, Scout.Lost) };
            }
        });
        return tally;
    }

    private static Tally Read(Reader reader)
    {
        var tally = new Tally();
        foreach ((int source, Usage usage) in reader.All(() => (reader.ReadInt32(), reader.Usage())))
        {
            tally.Add(source, usage);
        }

        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            var kind = new PathKind(reader.ReadInt32(), reader.ReadInt32(), reader.ReadBoolean());
            tally.Of(kind).Add(reader.ReadDouble(), reader.ReadDouble(), reader.All(reader.Witness));
        }

        tally.Strays.AddRange(
            reader.All(() =>
                new Stray(reader.Structure(), reader.ReadInt32(), reader.All(reader.Witness).SingleOrDefault())
            )
        );
        tally.Uncounted.AddRange(
            reader.All(() => new Uncounted(reader.Structure(), reader.ReadInt32(), reader.ReadDouble()))
        );
        tally.Sightings.AddRange(reader.All(() => new Sighting(reader.ReadInt32(), [.. reader.All(reader.Structure)])));
        return tally;
    }

    private static void Write(BinaryWriter writer, Structure structure) => writer.Write(structure.ToString());

    private static void Write(BinaryWriter writer, int source, Usage usage)
    {
        writer.Write(source);
        Array.ForEach([usage.Picks, usage.Draws, usage.Steps, usage.Time, usage.TimeSquares], writer.Write);
    }

    private static void Write(BinaryWriter writer, Witness witness)
    {
        writer.Write(witness.Weight);
        writer.Write(witness.Lot);
        Write(writer, witness.Trail.Origin);
        Write(writer, witness.Trail.Forward);
        writer.Write(witness.Trail.Backward is not null);
        if (witness.Trail.Backward is { } backward)
        {
            Write(writer, backward);
        }
    }

    private static void Write(BinaryWriter writer, Leg leg)
    {
        foreach (UInt128 number in new[] { leg.Jumps.State, leg.Jumps.Increment })
        {
            writer.Write((ulong)(number >> 64));
            writer.Write((ulong)number);
        }

        writer.Write(leg.Steps);
    }

    private sealed class Reader(byte[] packed, RnaSequence sequence) : BinaryReader(new MemoryStream(packed))
    {
        public List<T> All<T>(Func<T> read) => [.. Enumerable.Range(0, ReadInt32()).Select(_ => read())];

        public Structure Structure() => FastKin.Structure.Parse(ReadString(), sequence);

        public Usage Usage() => new(ReadDouble(), ReadDouble(), ReadDouble(), ReadDouble(), ReadDouble());

        public Witness Witness() =>
            new(ReadDouble(), ReadDouble(), [], new Trail(Structure(), Leg(), ReadBoolean() ? Leg() : null));

        private Leg Leg() => new(new Pcg(Wide(), Wide()), ReadInt64());

        private UInt128 Wide() => new(ReadUInt64(), ReadUInt64());
    }
}
