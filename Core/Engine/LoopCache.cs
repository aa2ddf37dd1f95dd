using System.Runtime.CompilerServices;

namespace FastKin;

/// <summary>
/// Interned loops, the joints between them, and the choices made in both. All of it is a pure function of its key, so
/// what the cache holds never changes a result. Offsets and pointers are good until <see cref="Clear"/>, which the
/// engine calls only between steps.
/// </summary>
internal sealed unsafe partial class LoopCache
{
    // The records of all loops of one structure take at most so many bytes for each base, and so many more.
    private const long StructureBytesPerBase = 96;
    private const long StructureExtraBytes = 1024;

    private readonly LoopEnergies energies;
    private readonly RateTable rates;
    private readonly MoveScanner scanner;
    private readonly RecordIndex index;
    private readonly Buffer<ushort> merged;
    private readonly Buffer<ushort> room;

    /// <summary>Holds the choice that was learnt last, which may not be worth a place in a list.</summary>
    private readonly Buffer<Choice> latest;

    private Arena arena;
    private JointTable joints;

    public LoopCache(KineticModel model, long budget, NativePool pool)
    {
        energies = model.Energies;
        rates = model.Rates;
        KeepsPrices = model.Moves == MoveSet.Ms2;
        int length = model.Sequence.Length;
        scanner = new MoveScanner(energies, model.Moves, pool);
        merged = pool.Take<ushort>(length + 2);
        room = pool.Take<ushort>(length + 2);
        latest = pool.Take<Choice>(1);

        // All loops of one structure always fit, both in the budget and again in the slack.
        long structure = StructureBytesPerBase * length + StructureExtraBytes;
        arena = new Arena(pool, Math.Max(budget * 4 / 10, 2 * structure), slack: 2 * structure);
        index = new RecordIndex(pool, Math.Max(budget / 10, (length + 2L) * RecordIndex.BytesPerRecord));
        joints = new JointTable(pool, budget / 2);
    }

    /// <summary>
    /// Whether a loop of several branches has their <see cref="LoopRecord.Prices"/>. With shifts, any change to such a
    /// loop changes the moves of all its branches, and their joints would lie scattered over the table.
    /// </summary>
    public bool KeepsPrices { get; }

    public bool IsFull { get; private set; }

    /// <summary>How many moves have been priced, as a measure of time spent.</summary>
    public long Work { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LoopRecord* At(uint loop) => arena.At<LoopRecord>(loop);

    public void Clear()
    {
        arena.Clear();
        index.Clear();
        joints.Clear();
        IsFull = false;
    }

    /// <summary>The offset of a loop's record, which is built if the loop is new.</summary>
    public uint Intern(Loop loop)
    {
        var key = new LoopKey(this, loop);
        uint offset = index.Find(key);
        if (offset == 0)
        {
            offset = Build(loop);
            index.Add(key.Hash, offset);
            IsFull = arena.IsFull || index.IsFull;
        }

        return offset;
    }

    /// <summary>The joint between two loops, which is priced if it is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Joint* Between(uint outer, uint inner)
    {
        ulong key = Joint.KeyOf(outer, inner);
        Joint* joint = joints.Home(key);
        return joint->Key == key ? joint : FindJoint(key);
    }

    /// <summary>Prices a branch again, if the loop inside it has changed since its last price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Update(Price* price, uint outer, uint inner)
    {
        if (price->Inner != inner)
        {
            Reprice(price, outer, inner);
        }
    }

    /// <summary>How many prices a loop's record has.</summary>
    private int PricesOf(Loop loop) => KeepsPrices && loop.Branches > 1 ? loop.Branches : 0;

    private uint Build(Loop loop)
    {
        int energy = energies.Of(loop);
        int rows = scanner.Begin(loop, energy);
        int degree = 0;
        uint offset = arena.Allocate(LoopRecord.Bytes(loop.Rim.Length, PricesOf(loop), rows), NativePool.CacheLine);
        LoopRecord* record = At(offset);
        *record = new LoopRecord { Energy = energy, RimLength = (ushort)loop.Rim.Length };
        loop.Rim.CopyTo(new Span<ushort>(record->Rim, loop.Rim.Length));
        new Span<Price>(record->Prices, PricesOf(loop)).Clear();
        double flux = 0;
        double* rowEnds = record->RowEnds(PricesOf(loop));
        for (int a = 0; a < rows; a++)
        {
            ReadOnlySpan<int> row = scanner.Row(a);
            degree += row.Length;
            flux += rates.Sum(row);
            rowEnds[a] = flux;
        }

        record->Flux = RateTable.Finite(flux);
        record->Degree = degree;
        Work += degree;
        return offset;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Joint* FindJoint(ulong key)
    {
        Joint* joint = joints.Probe(key);
        return joint->Key == key ? joint : AddJoint(key, ScanJoint(key));
    }

    /// <summary>Adds a joint that the table lacks, from the ΔE of its moves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Joint* AddJoint(ulong key, ReadOnlySpan<int> deltas)
    {
        double flux = FluxOf(deltas);
        Joint* joint = joints.Add(key);
        joint->Flux = flux;
        joint->Degree = deltas.Length;
        return joint;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Reprice(Price* price, uint outer, uint inner)
    {
        // Most branches only ever have one loop inside, so the first price stays out of the table of joints.
        if (price->Inner == 0)
        {
            ReadOnlySpan<int> deltas = ScanJoint(Joint.KeyOf(outer, inner));
            price->Flux = FluxOf(deltas);
            price->Degree = deltas.Length;
        }
        else
        {
            Joint* joint = Between(outer, inner);
            price->Flux = joint->Flux;
            price->Degree = joint->Degree;
        }

        price->Inner = inner;
    }

    private double FluxOf(ReadOnlySpan<int> deltas) => RateTable.Finite(rates.Sum(deltas));

    /// <summary>The ΔE of each move of a joint. It is valid until the next scan.</summary>
    private ReadOnlySpan<int> ScanJoint(ulong key)
    {
        LoopRecord* outer = At(Joint.OuterOf(key));
        LoopRecord* inner = At(Joint.InnerOf(key));
        return scanner.PairMoves(outer->Loop, outer->Energy, inner->Loop, inner->Energy);
    }

    private readonly ref struct LoopKey(LoopCache cache, Loop loop) : IRecordKey
    {
        private readonly Loop loop = loop;

        public uint Hash { get; } = loop.Hash;

        public bool Matches(uint record) => cache.At(record)->Loop.Rim.SequenceEqual(loop.Rim);
    }
}
