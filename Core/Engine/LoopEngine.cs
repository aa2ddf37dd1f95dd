using System.Runtime.CompilerServices;

namespace FastKin;

/// <summary>
/// One structure as a tree of interned loops, with its energy, degree and flux kept current. A move replaces one or two
/// loops, and only their insertions and the pairs on their rims change rate. Each loop is filed with its closing pair,
/// as a <see cref="Site"/> at that pair's opening base, or at 0 for the exterior loop. The rate tree's leaf there is
/// the flux of the loop's insertions plus that of the pair's own moves.
/// The inlined methods take nolp as a constant, so that the other move sets are compiled without it.
/// </summary>
internal sealed unsafe partial class LoopEngine
{
    private readonly KineticModel model;
    private readonly LoopCache cache;
    private readonly bool noLonelyPairs;

    /// <summary>
    /// Whether a branch's moves have the same rates in every multiloop, and the same in every exterior loop of one
    /// chain.
    /// </summary>
    private readonly bool branchesAreIndependent;

    private readonly Buffer<Site> sites;
    private readonly Buffer<ushort> partners;
    private readonly Buffer<ushort> room;
    private readonly Buffer<ulong> words;
    private RateTree tree;

    public LoopEngine(KineticModel model, long budget, NativePool pool)
    {
        this.model = model;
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

    /// <summary>The index of the first target that the structure is or has, or −1.</summary>
    public int Target
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => model.MayBeTarget(Energy) ? model.TargetAt(words.Span, partners.Span, Energy) : -1;
    }

    public long Work => cache.Work;

    /// <summary>
    /// Takes the move that the top 53 bits select. Returns its part of the flux before the move, to within rounding.
    /// </summary>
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
                nint innermost = nolp ? at + removed - 1 : at;
                choice = cache.ChoosePairMove(sites[at].Outer, sites[innermost].Inner, point);
            }

            if (choice != null)
            {
                // The choice's range is counted from the start of its loop's or its pair's flux.
                double start = drawn - point;
                (double, double) part = (start + choice->Low, start + choice->High);
                Apply(at, removed, choice->I, choice->J, choice->Outer, choice->Inner, nolp);
                return part;
            }
        }
    }

    /// <summary>
    /// Makes a move: removes so many pairs from <paramref name="at"/> inwards, and puts the outer loop in place. If the
    /// move has an inner loop, it also adds that, with the pair (i, j).
    /// </summary>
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
            nint innerOpening = Attach(inner);
            if (nolp && innerOpening != i)
            {
                AddStack(i, j);
            }

            RefreshBranches(inner, nolp);
        }

        RefreshBranches(outer, nolp);
        RefreshSite(opening, nolp);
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
        Brackets.TogglePair(words.Span, i, j);
        partners[i] = (ushort)j;
        partners[j] = (ushort)i;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Unpair(nint i)
    {
        nint j = partners[i];
        Brackets.TogglePair(words.Span, i, j);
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
        site.IsHairpin = record->RimLength == LoopRecord.RimOfNoBranch;
        return opening;
    }

    /// <summary>Takes the loop and the pair that open at i out of the totals and out of the rate tree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Vacate(nint i)
    {
        ref Site site = ref sites[i];
        Degree -= site.LoopDegree + site.PairDegree;
        Energy -= site.LoopEnergy;
        site = default;
        tree.Set(i, 0);
    }

    /// <summary>Ends a change of structure. Only here may the cache be emptied.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Settle()
    {
        tree.Resum();
        if (cache.IsFull)
        {
            StartAfresh();
        }
    }

    /// <summary>A pair and the loop that it closes. It is all zeros at a base that opens no pair.</summary>
    private struct Site
    {
        /// <summary>The <see cref="Context"/> of a price that holds only in the present outer loop.</summary>
        public const ushort Unique = 0;

        /// <summary>The <see cref="Context"/> of a price that holds in every multiloop.</summary>
        public const ushort AnyMultiloop = 1;

        /// <summary>The loop that the pair closes.</summary>
        public uint Inner;

        /// <summary>The loop in which the pair is a branch.</summary>
        public uint Outer;

        // These three are copied from the inner loop's record.
        public double LoopFlux;
        public int LoopDegree;
        public int LoopEnergy;

        /// <summary>The number of the pair's own moves.</summary>
        public int PairDegree;

        /// <summary>
        /// The outer loops in which the pair's moves keep their price. It is one of the two constants, or else the
        /// position after a chain's last base, which stands for every exterior loop of that chain.
        /// </summary>
        public ushort Context;

        public bool IsHairpin;
    }
}
