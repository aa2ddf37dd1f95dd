using System.Runtime.CompilerServices;

namespace FastKin;

/// <summary>The energies of the loops of one sequence, in units of 0.01 kcal/mol. It is immutable, and threads may share it.</summary>
internal sealed class LoopEnergies
{
    /// <summary>The longest hairpin that may have a special energy.</summary>
    public const int LongestSpecialHairpin = 6;

    private readonly byte[] codes;

    /// <summary>Whole energies of the hairpins of 3 to 6 bases, four for each opening position.</summary>
    private readonly int[] shortHairpins;

    public LoopEnergies(EnergyModel model, RnaSequence sequence)
    {
        Model = model;
        Sequence = sequence;
        codes = sequence.Codes;
        int sizes = Math.Max(sequence.Length, ParameterTable.LongestLoop) + 1;
        HairpinSizes = new int[sizes];
        BulgeSizes = new int[sizes];
        InteriorSizes = new int[sizes];
        MultiSizes = new int[sizes];
        for (int size = 0; size < sizes; size++)
        {
            HairpinSizes[size] = model.Size(ParameterTable.HairpinSize, size);
            BulgeSizes[size] = model.Size(ParameterTable.BulgeSize, size);
            InteriorSizes[size] = model.Size(ParameterTable.InteriorSize, size);
            MultiSizes[size] = model.MultiSize(size);
        }

        var special = model.SpecialHairpins.GetAlternateLookup<ReadOnlySpan<char>>();
        shortHairpins = new int[4 * (sequence.Length + 1)];
        for (int i = 1; i <= sequence.Length; i++)
        {
            for (int size = 3, j = i + 4; size <= LongestSpecialHairpin && j <= sequence.Length; size++, j++)
            {
                shortHairpins[4 * i + size - 3] =
                    !sequence.CanPair(i, j) ? 0
                    : special.TryGetValue(sequence.ToString().AsSpan(i - 1, size + 2), out int energy) ? energy
                    : size == 3 ? HairpinSizes[3] + model.Terminal(sequence.PairType(i, j))
                    : PlainHairpin(i, j);
            }
        }
    }

    public EnergyModel Model { get; }

    public RnaSequence Sequence { get; }

    public int[] HairpinSizes { get; }

    public int[] BulgeSizes { get; }

    public int[] InteriorSizes { get; }

    public int[] MultiSizes { get; }

    public int Of(Structure structure)
    {
        using PairTable pairs = structure.Unpack();
        long energy = 0;
        for (int i = 0; i <= pairs.Length; i++)
        {
            energy += pairs.Opens(i) ? Of(pairs.LoopAt(i)) : 0;
        }

        return Math.Abs(energy) < int.MaxValue / 2
            ? (int)energy
            : throw new InputException(
                "the structure's energy is out of range; check the parameter file for INF entries"
            );
    }

    public int Of(Loop loop)
    {
        if (!loop.IsExterior && loop.Branches < 2)
        {
            return loop.Branches == 0 ? Hairpin(loop.I, loop.J) : Interior(loop.I, loop.J, loop.P(0), loop.Q(0));
        }

        int energy = loop.IsExterior ? 0 : MultiSizes[loop.Unpaired];
        if (Model.Dangles == 1)
        {
            return energy + ExclusiveDangles.Stems(Model, Sequence, loop);
        }

        for (int b = 0; b < loop.Branches; b++)
        {
            energy += loop.IsExterior ? ExteriorStem(loop.P(b), loop.Q(b), loop.J) : MultiStem(loop.P(b), loop.Q(b));
        }

        return loop.IsExterior ? energy : energy + MultiStem(loop.J, loop.I);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Hairpin(int i, int j) =>
        j - i - 1 <= LongestSpecialHairpin ? shortHairpins[4 * i + j - i - 4] : PlainHairpin(i, j);

    /// <summary>The stack, bulge or interior loop between the pair (i, j) and the pair (p, q) inside it.</summary>
    public int Interior(int i, int j, int p, int q)
    {
        EnergyModel model = Model;
        int outer = Sequence.PairType(i, j);
        int inner = Sequence.PairType(q, p);
        int both = outer * Bases.PairTypes + inner;
        int left = p - i - 1;
        int right = j - q - 1;
        int shorter = Math.Min(left, right);
        int size = left + right;
        if (shorter == 0)
        {
            return size == 0
                ? model[ParameterTable.Stack + both]
                : BulgeSizes[size]
                    + (size == 1 ? model[ParameterTable.Stack + both] : model.Terminal(outer) + model.Terminal(inner));
        }

        int afterI = codes[i + 1];
        int beforeJ = codes[j - 1];
        int beforeP = codes[p - 1];
        int afterQ = codes[q + 1];
        if (size <= 4 && (size < 4 || left == 2))
        {
            return model[
                size == 2 ? ParameterTable.OneByOne + both * 16 + afterI * 4 + beforeJ
                : size == 4 ? ParameterTable.TwoByTwo + both * 256 + afterI * 64 + beforeP * 16 + afterQ * 4 + beforeJ
                : left == 1 ? ParameterTable.OneByTwo + both * 64 + afterI * 16 + afterQ * 4 + beforeJ
                : ParameterTable.OneByTwo + (inner * Bases.PairTypes + outer) * 64 + afterQ * 16 + afterI * 4 + beforeP
            ];
        }

        bool twoByThree = shorter == 2 && size == 5;
        int table =
            twoByThree ? ParameterTable.TwoByThreeMismatch
            : shorter == 1 ? ParameterTable.OneByManyMismatch
            : ParameterTable.InteriorMismatch;
        return InteriorSizes[size]
            + (twoByThree ? model[ParameterTable.Asymmetry] : Asymmetry(size - 2 * shorter))
            + model.Mismatch(table, outer, afterI, beforeJ)
            + model.Mismatch(table, inner, afterQ, beforeP);
    }

    /// <summary>
    /// What one of its two pairs adds to a bulge or interior loop that is too large for the tables of small loops.
    /// The shorter side, of 0, 1, or more bases, decides.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int InteriorTerm(int shorter, int type, int first, int last) =>
        shorter == 0
            ? Model.Terminal(type)
            : Model.Mismatch(
                shorter == 1 ? ParameterTable.OneByManyMismatch : ParameterTable.InteriorMismatch,
                type,
                first,
                last
            );

    /// <summary>The same for the pair from whose base a the loop runs round to its base b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int InteriorTerm(int shorter, int a, int b) =>
        InteriorTerm(shorter, Sequence.PairType(a, b), codes[a + 1], codes[b - 1]);

    /// <summary>The penalty for an interior loop whose sides differ by so many bases.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Asymmetry(int difference) =>
        Math.Min(Model[ParameterTable.MaxAsymmetry], difference * Model[ParameterTable.Asymmetry]);

    /// <summary>A branch of the exterior loop for dangles 0 or 2, in a chain that stops short of position <paramref name="end"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ExteriorStem(int p, int q, int end) =>
        Model.ExteriorStem(Sequence.PairType(p, q), codes[p - 1], q + 1 < end ? codes[q + 1] : Bases.None);

    /// <summary>A branch (p, q) of a multiloop for dangles 0 or 2. The closing pair (i, j) is the branch (j, i).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MultiStem(int p, int q) => Model.MultiStem(Sequence.PairType(p, q), codes[p - 1], codes[q + 1]);

    private int PlainHairpin(int i, int j) =>
        HairpinSizes[j - i - 1]
        + Model.Mismatch(ParameterTable.HairpinMismatch, Sequence.PairType(i, j), codes[i + 1], codes[j - 1]);
}
