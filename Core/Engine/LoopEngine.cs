using System.Runtime.CompilerServices;

namespace FastKin;

/// <summary>
/// One structure as a tree of interned loops, with its energy, degree and flux kept current. A move replaces one or two loops,
/// and only their insertions and the pairs on their rims change rate. Everything is filed under the opening base of a pair,
/// or under 0 for the exterior loop: the rate tree's leaf there is the flux of the loop inside plus that of the pair's own moves.
/// The inlined methods take nolp as a constant, so that the other move sets are compiled without it.
/// </summary>
internal sealed unsafe partial class LoopEngine
{
    private readonly LoopCache cache;
    private readonly bool noLonelyPairs;

    /// <summary>Whether a branch's moves cost the same in every multiloop, and the same in every exterior loop of one chain.</summary>
    private readonly bool branchesAreIndependent;

    private readonly Buffer<Site> sites;
    private readonly Buffer<ushort> partners;
    private readonly Buffer<ushort> room;
    private readonly Buffer<ulong> words;
    private RateTree tree;

    public LoopEngine(KineticModel model, long budget, NativePool pool)
    {
        int size = model.Sequence.Length + 2;
        cache = new LoopCache(model, budget, pool);
        noLonelyPairs = model.Moves == MoveSet.NoLp;
        branchesAreIndependent =
            model.Moves == MoveSet.Ms1 && model.Energies.Model is { Dangles: not 1, Multiloop: Multiloop.Linear };
        sites = pool.Take<Site>(size);
        words = pool.Take<ulong>(Brackets.WordsFor(size - 2));
        tree = new RateTree(size, pool);
        partners = pool.Take<ushort>(size);
        room = pool.Take<ushort>(size);
        wanted = pool.Take<ushort>(size);
        changed = pool.Take<ushort>(size);
        arriving = pool.Take<uint>(size);
    }

    public int Degree { get; private set; }

    public int Energy { get; private set; }

    public double Flux => tree.Total;

    public ReadOnlySpan<ulong> Words => words.Span;

    public long Work => cache.Work;

    /// <summary>Takes the move that the top 53 bits select, and returns the part of the flux that it had, to within rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Low, double High) Jump(ulong bits) =>
        noLonelyPairs ? JumpWithoutLonelyPairs(bits) : Jump(bits, nolp: false);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private (double Low, double High) JumpWithoutLonelyPairs(ulong bits) => Jump(bits, nolp: true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Low, double High) Jump(ulong bits, bool nolp)
    {
        // Rounding leaves slivers of some 1e-16 of the flux that belong to no move. A point there is drawn again.
        for (; ; bits = Pcg.Mix(bits + 1))
        {
            double drawn = Pcg.Unit(bits) * tree.Total;
            double point = drawn;
            nint at = tree.Find(ref point);
            if (at >= sites.Length || sites[at].Inner == 0)
            {
                continue;
            }

            Choice* choice = null;
            int removed = 0;
            if (point < sites[at].LoopFlux)
            {
                choice = cache.ChooseInsertion(sites[at].Inner, point);
            }
            else if (sites[at].PairDegree > 0)
            {
                point -= sites[at].LoopFlux;
                removed = nolp ? LonelyPairs.Removable(partners.Span, (int)at) : 1;
                choice = cache.ChoosePairMove(sites[at].Outer, sites[nolp ? at + removed - 1 : at].Inner, point);
            }

            if (choice != null)
            {
                (double, double) part = (drawn - point + choice->Low, drawn - point + choice->High);
                Apply(at, removed, choice->I, choice->J, choice->Outer, choice->Inner, nolp);
                return part;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Apply(nint at, int removed, nint i, nint j, uint outer, uint inner, bool nolp)
    {
        if (removed > 0)
        {
            Unpair(at);
        }

        if (nolp && removed > 1)
        {
            Unpair(at + 1);
        }

        nint opening = Attach(outer);
        if (inner != 0)
        {
            Pair(i, j);
            if (Attach(inner) != i && nolp)
            {
                AddStack(i, j);
            }

            RefreshBranches(inner, nolp);
        }

        RefreshBranches(outer, nolp);
        Refresh(opening, nolp);
        if (nolp)
        {
            RefreshHelices(outer);
            RefreshHelices(inner);
        }

        Settle();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pair(nint i, nint j)
    {
        Brackets.TogglePair(words, i, j);
        partners[i] = (ushort)j;
        partners[j] = (ushort)i;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Unpair(nint i)
    {
        nint j = partners[i];
        Brackets.TogglePair(words, i, j);
        partners[i] = partners[j] = 0;
        Vacate(i);
    }

    /// <summary>Completes the insertion of a helix of two, whose outer pair and inner loop are in place.</summary>
    private void AddStack(nint i, nint j)
    {
        Pair(i + 1, j - 1);
        uint stack = cache.Intern(Loop.Read(partners.Span, (int)i, room.Span));
        Attach(stack);
        RefreshBranches(stack, nolp: true);
    }

    /// <summary>Puts a loop in the place of the one that opens at the same base, and returns that base.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nint Attach(uint loop)
    {
        LoopRecord* record = cache.At(loop);
        nint opening = record->Opening;
        ref Site site = ref sites[opening];
        Degree += record->Degree - site.LoopDegree;
        Energy += record->Energy - site.LoopEnergy;
        site.Inner = loop;
        site.LoopFlux = record->Flux;
        site.LoopDegree = record->Degree;
        site.LoopEnergy = record->Energy;
        site.IsHairpin = record->RimLength == 2;
        return opening;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Vacate(nint i)
    {
        ref Site site = ref sites[i];
        Degree -= site.LoopDegree + site.PairDegree;
        Energy -= site.LoopEnergy;
        site = default;
        tree.Set(i, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RefreshBranches(uint loop, bool nolp)
    {
        LoopRecord* record = cache.At(loop);
        if (record->RimLength == 4)
        {
            nint branch = record->Rim[1];
            ref Site site = ref sites[branch];
            site.Outer = loop;
            site.Context = Site.Unique;
            RefreshPair(branch, nolp);
        }
        else if (record->RimLength > 4)
        {
            RefreshJunction(loop, record);
        }
    }

    /// <summary>The branches of a loop that has several.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RefreshJunction(uint loop, LoopRecord* record)
    {
        ushort* p = record->Rim + 1;
        ushort* last = record->Rim + record->RimLength - 1;
        if (cache.KeepsPrices)
        {
            for (Price* price = record->Prices; p < last; p += 2, price++)
            {
                ref Site site = ref sites[*p];
                site.Outer = loop;
                cache.Update(price, loop, site.Inner);
                SetLeaf(*p, price->Degree, price->Flux);
            }

            return;
        }

        ushort context =
            !branchesAreIndependent ? Site.Unique
            : record->Opening == 0 ? *last
            : Site.AnyMultiloop;
        for (; p < last; p += 2)
        {
            // Opening a hairpin can turn a multiloop into an interior loop, so that move depends on the loop after all.
            ref Site site = ref sites[*p];
            bool unchanged = (context != Site.Unique) & (site.Context == context) & !site.IsHairpin;
            site.Outer = loop;
            site.Context = context;
            if (!unchanged)
            {
                RefreshPair(*p, noLonelyPairs);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Refresh(nint opening, bool nolp)
    {
        if (opening != 0)
        {
            RefreshPair(opening, nolp);
        }
        else
        {
            SetLeaf(0, 0, 0);
        }
    }

    /// <summary>Prices the moves of the pair that opens at i.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RefreshPair(nint i, bool nolp)
    {
        int removable = nolp ? LonelyPairs.Removable(partners.Span, (int)i) : 1;
        if (removable == 0)
        {
            SetLeaf(i, 0, 0);
            return;
        }

        Joint* joint = cache.Between(sites[i].Outer, sites[i + removable - 1].Inner);
        SetLeaf(i, joint->Degree, joint->Flux);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetLeaf(nint i, int pairDegree, double pairFlux)
    {
        ref Site site = ref sites[i];
        Degree += pairDegree - site.PairDegree;
        site.PairDegree = pairDegree;
        tree.Set(i, site.LoopFlux + pairFlux);
    }

    /// <summary>
    /// Whether a pair may go in nolp depends on the two next to it in its helix, so a change reaches one pair past a rim.
    /// </summary>
    private void RefreshHelices(uint loop)
    {
        if (loop == 0)
        {
            return;
        }

        Loop rim = cache.At(loop)->Loop;
        if (rim.I > 1 && partners[rim.I - 1] == rim.J + 1)
        {
            RefreshPair(rim.I - 1, nolp: true);
        }

        for (int b = 0; b < rim.Branches; b++)
        {
            if (partners[rim.P(b) + 1] == rim.Q(b) - 1)
            {
                RefreshPair(rim.P(b) + 1, nolp: true);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Settle()
    {
        tree.Resum();
        if (cache.IsFull)
        {
            StartAfresh();
        }
    }

    private struct Site
    {
        public const ushort Unique = 0;
        public const ushort AnyMultiloop = 1;

        public uint Inner;
        public uint Outer;
        public double LoopFlux;
        public int LoopDegree;
        public int LoopEnergy;
        public int PairDegree;

        /// <summary>The outer loops in which the pair's moves keep their price: one of the constants, or an exterior loop's end.</summary>
        public ushort Context;

        public bool IsHairpin;
    }
}
