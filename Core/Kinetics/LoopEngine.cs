using System.Runtime.CompilerServices;

namespace FastKin;

/// <summary>
/// One structure as a tree of interned loops, with its energy, degree and flux kept current. A move replaces one or two loops,
/// and only their insertions and the pairs on their rims change rate. Everything is filed under the opening base of a pair,
/// or under 0 for the exterior loop: the rate tree's leaf there is the flux of the loop inside plus that of the pair's own moves.
/// </summary>
internal sealed unsafe class LoopEngine
{
    private readonly LoopCache cache;
    private readonly bool noLonelyPairs;

    /// <summary>Whether a branch's moves cost the same in every multiloop, and the same in every exterior loop of one chain.</summary>
    private readonly bool branchesAreIndependent;

    private readonly Buffer<Site> sites;
    private readonly Buffer<ushort> partners, wanted, room, changed;
    private readonly Buffer<ulong> words;
    private RateTree tree;

    public LoopEngine(KineticModel model, long budget, NativePool pool)
    {
        int size = model.Sequence.Length + 2;
        cache = new LoopCache(model, budget, pool);
        noLonelyPairs = model.Moves == MoveSet.NoLp;
        branchesAreIndependent = model.Moves == MoveSet.Ms1 && model.Energies.Model is { Dangles: not 1, Multiloop: Multiloop.Linear };
        (sites, words, tree) = (pool.Take<Site>(size), pool.Take<ulong>(Brackets.WordsFor(size - 2)), new RateTree(size, pool));
        (partners, wanted) = (pool.Take<ushort>(size), pool.Take<ushort>(size));
        (room, changed) = (pool.Take<ushort>(size), pool.Take<ushort>(size));
    }

    public int Degree { get; private set; }

    public int Energy { get; private set; }

    public double Flux => tree.Total;

    public ReadOnlySpan<ulong> Words => words.Span;

    public long Work => cache.Work;

    /// <summary>Takes the move that the top 53 bits select. It had the part of the flux from low to high, to within rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Jump(ulong bits, out double low, out double high)
    {
        // Rounding leaves slivers of some 1e-16 of the flux that belong to no move. A point there is drawn again.
        for (; ; bits = Pcg.Mix(bits + 1))
        {
            double drawn = Pcg.Unit(bits) * tree.Total, point = drawn;
            int at = tree.Find(ref point);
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
                removed = noLonelyPairs ? LonelyPairs.Removable(partners.Span, at) : 1;
                choice = cache.ChoosePairMove(sites[at].Outer, sites[at + removed - 1].Inner, point);
            }

            if (choice != null)
            {
                (low, high) = (drawn - point + choice->Low, drawn - point + choice->High);
                Apply(at, removed, choice->I, choice->J, choice->Outer, choice->Inner);
                return;
            }
        }
    }

    /// <summary>Changes to any structure, of any length, and replaces only the loops that differ.</summary>
    public void Become(ReadOnlySpan<ulong> structure)
    {
        structure.CopyTo(words.Span);
        Brackets.Unpack(structure, wanted.Span);
        int count = 0;
        for (int i = 0; (i += partners.Span[i..].CommonPrefixLength(wanted.Span[i..])) < partners.Length; i++)
        {
            if (partners[i] > i || wanted[i] > i)
            {
                Vacate(i);
                changed[count++] = (ushort)i;
            }

            partners[i] = wanted[i];
        }

        // A pair that came or went changes the loop around it, and one that came brings a loop of its own.
        for (int k = 0, came = count; k < came; k++)
        {
            int i = changed[k];
            if (partners[i] > i)
            {
                Attach(cache.Intern(Loop.Read(partners.Span, i, room.Span)));
            }

            int around = i == 0 ? 0 : Enclosing(i);
            if (!changed.First(count).Contains((ushort)around))
            {
                Attach(cache.Intern(Loop.Read(partners.Span, around, room.Span)));
                changed[count++] = (ushort)around;
            }
        }

        // Rising order, so that each loop has been told its outer loop before its closing pair is priced.
        changed.First(count).Sort();
        foreach (ushort i in changed.First(count))
        {
            if (partners[i] > i)
            {
                Refresh(i);
                RefreshBranches(sites[i].Inner);
            }
        }

        foreach (ushort i in changed.First(noLonelyPairs ? count : 0))
        {
            RefreshHelices(partners[i] > i ? sites[i].Inner : 0);
        }

        Settle();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Apply(int at, int removed, int i, int j, uint outer, uint inner)
    {
        for (int k = 0; k < removed; k++)
        {
            int closing = partners[at + k];
            Brackets.TogglePair(words.Span, at + k, closing);
            partners[at + k] = partners[closing] = 0;
            Vacate(at + k);
        }

        int opening = Attach(outer);
        if (inner != 0)
        {
            Pair(i, j);
            if (Attach(inner) != i)
            {
                AddStack(i, j);
            }

            RefreshBranches(inner);
        }

        RefreshBranches(outer);
        Refresh(opening);
        if (noLonelyPairs)
        {
            RefreshHelices(outer);
            RefreshHelices(inner);
        }

        Settle();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pair(int i, int j)
    {
        Brackets.TogglePair(words.Span, i, j);
        (partners[i], partners[j]) = ((ushort)j, (ushort)i);
    }

    /// <summary>Completes the insertion of a helix of two, whose outer pair and inner loop are in place.</summary>
    private void AddStack(int i, int j)
    {
        Pair(i + 1, j - 1);
        uint stack = cache.Intern(Loop.Read(partners.Span, i, room.Span));
        Attach(stack);
        RefreshBranches(stack);
    }

    /// <summary>Puts a loop in the place of the one that opens at the same base, and returns that base.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Attach(uint loop)
    {
        LoopRecord* record = cache.At(loop);
        ref Site site = ref sites[record->Opening];
        Degree += record->Degree - site.LoopDegree;
        Energy += record->Energy - site.LoopEnergy;
        (site.Inner, site.LoopFlux, site.LoopDegree, site.LoopEnergy) = (loop, record->Flux, record->Degree, record->Energy);
        site.IsHairpin = record->RimLength == 2;
        return record->Opening;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Vacate(int i)
    {
        Degree -= sites[i].LoopDegree + sites[i].PairDegree;
        Energy -= sites[i].LoopEnergy;
        sites[i] = default;
        tree.Set(i, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RefreshBranches(uint loop)
    {
        LoopRecord* record = cache.At(loop);
        ushort* last = record->Rim + record->RimLength - 1;
        ushort context = !branchesAreIndependent ? Site.Unique
            : record->Opening == 0 ? *last
            : record->RimLength > 4 ? Site.AnyMultiloop
            : Site.Unique;
        for (ushort* p = record->Rim + 1; p < last; p += 2)
        {
            // Opening a hairpin can turn a multiloop into an interior loop, so that move depends on the loop after all.
            ref Site site = ref sites[*p];
            bool unchanged = (context != Site.Unique) & (site.Context == context) & !site.IsHairpin;
            (site.Outer, site.Context) = (loop, context);
            if (!unchanged)
            {
                Refresh(*p);
            }
        }
    }

    /// <summary>Prices the moves of the pair that opens at i, and sets its leaf.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Refresh(int i)
    {
        ref Site site = ref sites[i];
        int removable = i == 0 ? 0 : noLonelyPairs ? LonelyPairs.Removable(partners.Span, i) : 1, degree = 0;
        double flux = site.LoopFlux;
        if (removable != 0)
        {
            Joint* joint = cache.Between(site.Outer, sites[i + removable - 1].Inner);
            (flux, degree) = (flux + joint->Flux, joint->Degree);
        }

        Degree += degree - site.PairDegree;
        site.PairDegree = degree;
        tree.Set(i, flux);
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
            Refresh(rim.I - 1);
        }

        for (int b = 0; b < rim.Branches; b++)
        {
            if (partners[rim.P(b) + 1] == rim.Q(b) - 1)
            {
                Refresh(rim.P(b) + 1);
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

    /// <summary>Empties the cache, and interns the current structure's loops again.</summary>
    private void StartAfresh()
    {
        cache.Clear();
        partners.Span.Clear();
        Become(words.Span);
    }

    /// <summary>The opening base of the loop in which position i lies, or from which its pair branches.</summary>
    private int Enclosing(int i)
    {
        for (i--; partners[i] <= i; i--)
        {
            i = partners[i] == 0 ? i : partners[i];
        }

        return i;
    }

    private struct Site
    {
        public const ushort Unique = 0, AnyMultiloop = 1;

        public uint Inner, Outer;
        public double LoopFlux;
        public int LoopDegree, LoopEnergy, PairDegree;

        /// <summary>The outer loops in which the pair's moves keep their price: one of the constants, or an exterior loop's end.</summary>
        public ushort Context;

        public bool IsHairpin;
    }
}
