using System.Runtime.CompilerServices;

namespace FastKin;

/// <summary>
/// Interned loops, the joints between them, and the choices made in both. All of it is a pure function of its key, so what the cache
/// holds never changes a result. Offsets and pointers are good until <see cref="Clear"/>, which the engine calls only between steps.
/// </summary>
internal sealed unsafe class LoopCache
{
    /// <summary>A choice is remembered if it has this share of its flux or more, which bounds the length of a list.</summary>
    private const double WorthKeeping = 1.0 / 512;

    private readonly LoopEnergies energies;
    private readonly RateTable rates;
    private readonly MoveScanner scanner;
    private readonly RecordIndex index;
    private readonly Buffer<ushort> merged;
    private readonly Buffer<ushort> room;

    /// <summary>Holds a choice that is not remembered.</summary>
    private readonly Buffer<Choice> passing;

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
        passing = pool.Take<Choice>(1);

        // All loops of one structure always fit, both in the budget and again in the slack.
        long structure = 96L * length + 1024;
        arena = new Arena(pool, Math.Max(budget * 4 / 10, 2 * structure), slack: 2 * structure);
        index = new RecordIndex(pool, Math.Max(budget / 10, (length + 2L) * RecordIndex.BytesPerRecord));
        joints = new JointTable(pool, budget / 2);
    }

    /// <summary>
    /// Whether a loop of several branches has their <see cref="LoopRecord.Prices"/>. With shifts, any change to such a loop changes
    /// the moves of all its branches, and their joints would lie scattered over the table.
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Joint* Between(uint outer, uint inner)
    {
        ulong key = Joint.KeyOf(outer, inner);
        Joint* joint = joints.Home(key);
        return joint->Key == key ? joint : FindJoint(key);
    }

    /// <summary>Makes a branch's price that for the loop now inside it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Update(Price* price, uint outer, uint inner)
    {
        if (price->Inner != inner)
        {
            Reprice(price, outer, inner);
        }
    }

    /// <summary>The insertion at a point of a loop's flux, or null if rounding left the point outside every move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Choice* ChooseInsertion(uint loop, double point)
    {
        Choice* known = Recall(&At(loop)->First, point);
        return known != null ? known : LearnInsertion(At(loop), point);
    }

    /// <summary>The same among the moves of a pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Choice* ChoosePairMove(uint outer, uint inner, double point)
    {
        Joint* joint = Between(outer, inner);
        Choice* known = Recall(&joint->First, point);
        return known != null ? known : LearnPairMove(joint, point);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Choice* Recall(Choice* choice, double point)
    {
        while (!choice->Holds(point))
        {
            if (choice->Next == 0)
            {
                return null;
            }

            choice = arena.At<Choice>(choice->Next);
        }

        return choice;
    }

    private int PricesOf(Loop loop) => KeepsPrices && loop.Branches > 1 ? loop.Branches : 0;

    private uint Build(Loop loop)
    {
        int energy = energies.Of(loop);
        int rows = scanner.Begin(loop, energy);
        int degree = 0;
        uint offset = arena.Allocate(LoopRecord.Bytes(loop.Rim.Length, PricesOf(loop), rows), 64);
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
            rowEnds[a] = flux += rates.Sum(row);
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
        if (joint->Key != key)
        {
            (double flux, int degree) = PriceJoint(key);
            joint = joints.Add(key);
            joint->Flux = flux;
            joint->Degree = degree;
        }

        return joint;
    }

    /// <summary>Most branches only ever have one loop inside, so the first price stays out of the table.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Reprice(Price* price, uint outer, uint inner)
    {
        Joint* joint = price->Inner == 0 ? null : Between(outer, inner);
        (price->Flux, price->Degree) =
            joint == null ? PriceJoint(Joint.KeyOf(outer, inner)) : (joint->Flux, joint->Degree);
        price->Inner = inner;
    }

    private (double Flux, int Degree) PriceJoint(ulong key)
    {
        ReadOnlySpan<int> deltas = ScanJoint(key);
        return (RateTable.Finite(rates.Sum(deltas)), deltas.Length);
    }

    private ReadOnlySpan<int> ScanJoint(ulong key)
    {
        LoopRecord* outer = At((uint)(key >> 32));
        LoopRecord* inner = At((uint)key);
        return scanner.PairMoves(outer->Loop, outer->Energy, inner->Loop, inner->Energy);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Choice* LearnInsertion(LoopRecord* record, double point)
    {
        if (!(point >= 0 && point < record->Flux))
        {
            return null;
        }

        double* rowEnds = record->RowEnds(PricesOf(record->Loop));
        int a = 0;
        while (rowEnds[a] <= point)
        {
            a++;
        }

        Work += scanner.Begin(record->Loop, record->Energy);
        return Learn(
            record->Loop,
            scanner.Row(a),
            a == 0 ? 0 : rowEnds[a - 1],
            rowEnds[a],
            point,
            &record->First,
            record->Flux
        );
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Choice* LearnPairMove(Joint* joint, double point)
    {
        Loop whole = At((uint)(joint->Key >> 32))->Loop.Merge(At((uint)joint->Key)->Loop, merged.Span);
        return point >= 0
            ? Learn(whole, ScanJoint(joint->Key), 0, joint->Flux, point, &joint->First, joint->Flux)
            : null;
    }

    /// <summary>
    /// Finds the point among the last scan's moves, which share the flux from low to end, and interns what that move makes.
    /// </summary>
    private Choice* Learn(
        Loop loop,
        ReadOnlySpan<int> deltas,
        double low,
        double end,
        double point,
        Choice* list,
        double flux
    )
    {
        for (int k = 0; k < deltas.Length; k++)
        {
            double high = Math.Min(low + rates[deltas[k]], end);
            if (point < high)
            {
                Move move = scanner.MoveAt(k);
                var choice = new Choice
                {
                    Low = low,
                    High = high,
                    I = move.I,
                    J = move.J,
                };
                choice.Outer = Intern(move.I == 0 ? loop : loop.Outside(move.I, move.J, room.Span));
                choice.Inner =
                    move.I == 0 ? 0 : Intern(loop.Inside(move.I + move.Pairs - 1, move.J - move.Pairs + 1, room.Span));
                passing[0] = choice;
                if (high - low >= flux * WorthKeeping)
                {
                    Remember(list, choice);
                }

                return passing.At(0, 1);
            }

            low = high;
        }

        return null;
    }

    private void Remember(Choice* at, Choice choice)
    {
        if (at->Outer == 0)
        {
            *at = choice;
            return;
        }

        double width = choice.High - choice.Low;
        while (at->High - at->Low >= width && at->Next != 0)
        {
            at = arena.At<Choice>(at->Next);
        }

        // The head lives in its record, so a wider choice takes the place of a narrower one, which moves out.
        uint added = arena.Allocate(sizeof(Choice), 32);
        bool wider = at->High - at->Low < width;
        *arena.At<Choice>(added) = wider ? *at : choice;
        *at = wider ? choice : *at;
        at->Next = added;
        IsFull |= arena.IsFull;
    }

    private readonly ref struct LoopKey(LoopCache cache, Loop loop) : IRecordKey
    {
        private readonly Loop loop = loop;

        public uint Hash { get; } = loop.Hash;

        public bool Matches(uint record) => cache.At(record)->Loop.Rim.SequenceEqual(loop.Rim);
    }
}
