using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FastKin;

/// <summary>
/// Prices all insertions that open at one base, eight at a time, for dangles 0 and 2. Along such a row each of the two new loops is
/// of one kind for a run of partners, and within a run its energy is a constant, a size term, a prefix sum and a term for the partner
/// and its neighbour. A base has two possible partners, so that last table has eight entries and fits a register.
/// Vectors run past the end of a run: buffers have a vector to spare, such lanes are masked, and their gathers are clamped.
/// </summary>
internal sealed unsafe class RowKernel
{
    /// <summary>Loops with fewer unpaired bases, and shorter rows, are quicker in scalar code.</summary>
    public const int SmallestLoop = 32;
    public const int ShortestRow = 10;

    /// <summary>An interior loop with both sides this short or shorter may have an energy of its own.</summary>
    private const int SmallSide = 3;

    private const int Kinds = 10;
    private const int Neighbours = 5;

    private readonly LoopEnergies energies;
    private readonly LoopSplitter splitter;
    private readonly PartnerLists partners;
    private readonly Buffer<Vector256<int>> tables;
    private readonly Buffer<int> hairpinSizes;
    private readonly Buffer<int> bulgeSizes;
    private readonly Buffer<int> interiorSizes;
    private readonly Buffer<int> multiSizes;

    /// <summary>By entry of the partner lists: table lanes for the loops inside and outside, and the splitter's prefix sums.</summary>
    private readonly Buffer<int> insideLanes;
    private readonly Buffer<int> outsideLanes;
    private readonly Buffer<int> multiSums;
    private readonly Buffer<int> outerSums;

    public RowKernel(LoopEnergies energies, LoopSplitter splitter, PartnerLists partners, NativePool pool)
    {
        this.energies = energies;
        this.splitter = splitter;
        this.partners = partners;
        hairpinSizes = pool.Copy<int>(energies.HairpinSizes);
        bulgeSizes = pool.Copy<int>(energies.BulgeSizes);
        interiorSizes = pool.Copy<int>(energies.InteriorSizes);
        multiSizes = pool.Copy<int>(energies.MultiSizes);
        int entries = partners.Indices.Length;
        insideLanes = pool.Take<int>(entries);
        outsideLanes = pool.Take<int>(entries);
        multiSums = pool.Take<int>(entries);
        outerSums = pool.Take<int>(entries);
        tables = pool.Take<Vector256<int>>(Kinds * 4 * Neighbours);
        for (int k = 0; k < tables.Length * 8; k++)
        {
            ((int*)tables.At(0, tables.Length))[k] = TableEntry(
                (Kind)(k / (32 * Neighbours)),
                k / (8 * Neighbours) % 4,
                k / 8 % Neighbours,
                k % 8
            );
        }
    }

    /// <summary>The bulge kinds are followed by those for a fixed side of one base, and of more.</summary>
    private enum Kind
    {
        Hairpin,
        InBulge,
        InOneByMany,
        InGeneric,
        InMulti,
        OutBulge,
        OutOneByMany,
        OutGeneric,
        OutMulti,
        OutExterior,
    }

    /// <summary>Follows <see cref="PartnerLists.Prepare"/>.</summary>
    public void Prepare()
    {
        byte[] codes = energies.Sequence.Codes;
        int stretches = splitter.Loop.Branches + 1;
        for (int code = 0; code < 4; code++)
        {
            for (int k = partners.Start(code, 0), end = partners.Start(code, stretches); k < end; k++)
            {
                int j = partners.Positions[k];
                int stretch = splitter.Stretches[partners.Indices[k]];
                int half = (codes[j] & 2) * 2;
                insideLanes[k] = half + (codes[j - 1] & 3);
                outsideLanes[k] = half + (codes[j + 1] & 3);
                multiSums[k] = splitter.MultiSums[stretch];
                outerSums[k] = splitter.OuterSums[stretch];
            }
        }
    }

    /// <summary>Writes ΔE for pairing unpaired base a with each list entry from first up to end.</summary>
    public void Row(int a, int first, int end, int loopEnergy, Buffer<int> row)
    {
        Loop loop = splitter.Loop;
        byte[] codes = energies.Sequence.Codes;
        int i = splitter.Positions[a];
        int s = splitter.Stretches[a];
        int code = codes[i];
        int stretches = loop.Branches + 1;
        int* deltas = row.At(0, end - first + 8) - first;
        int* positions = partners.Positions.At(0, 0);
        int* indices = partners.Indices.At(0, 0);
        Vector256<int> Table(Kind kind, int neighbour) =>
            tables[((int)kind * 4 + code) * Neighbours + codes[neighbour]];

        int interior = Math.Max(first, partners.Start(code, s + 1));
        int multi = Math.Max(first, partners.Start(code, Math.Min(s + 2, stretches)));
        int enclosing = !loop.IsExterior && s == 0 ? Math.Max(first, partners.Start(code, stretches - 1)) : end;
        row.First(end - first).Fill(-loopEnergy);

        Add(
            deltas,
            first,
            interior,
            Table(Kind.Hairpin, i + 1),
            insideLanes,
            new Size(hairpinSizes, positions, 1, -i - 1)
        );
        if (interior < multi)
        {
            int p = loop.P(s);
            int q = loop.Q(s);
            int side = p - i - 1;
            Vector256<int> table =
                Table(Kind.InBulge + Math.Min(side, 2), i + 1) + Vector256.Create(energies.InteriorTerm(side, q, p));
            Add(deltas, interior, multi, table, insideLanes, InteriorSize(side, positions, 1, side - q - 1));
        }

        Vector256<int> closing = Table(Kind.InMulti, i + 1) - Vector256.Create(splitter.MultiSums[s]);
        Add(deltas, multi, end, closing, insideLanes, new Size(multiSizes, indices, 1, -a - 1), multiSums.At(0, 0), 1);

        Vector256<int> stem =
            Table(loop.IsExterior ? Kind.OutExterior : Kind.OutMulti, i - 1)
            + Vector256.Create(splitter.OuterTotal + splitter.OuterSums[s]);
        Size rest = loop.IsExterior ? default : new Size(multiSizes, indices, -1, splitter.Count + a - 1);
        Add(deltas, first, enclosing, stem, outsideLanes, rest, outerSums.At(0, 0), -1);
        if (enclosing < end)
        {
            int side = i - loop.I - 1;
            Vector256<int> table =
                Table(Kind.OutBulge + Math.Min(side, 2), i - 1)
                + Vector256.Create(energies.InteriorTerm(side, loop.I, loop.J));
            Add(deltas, enclosing, end, table, outsideLanes, InteriorSize(side, positions, -1, side + loop.J - 1));
        }

        // Special hairpins, small interior loops, and the chain's last base, which has no neighbour to dangle.
        for (int k = first; k < interior && positions[k] - i - 1 <= LoopEnergies.LongestSpecialHairpin; k++)
        {
            deltas[k] = splitter.Split(a, indices[k]) - loopEnergy;
        }

        for (int k = interior; k < multi && positions[k] - loop.Q(s) - 1 <= SmallSide; k++)
        {
            deltas[k] = splitter.Split(a, indices[k]) - loopEnergy;
        }

        for (
            int k = end - 1;
            k >= first
                && loop.J - positions[k] - 1
                    <= (
                        loop.IsExterior ? 0
                        : k >= enclosing ? SmallSide
                        : -1
                    );
            k--
        )
        {
            deltas[k] = splitter.Split(a, indices[k]) - loopEnergy;
        }
    }

    /// <summary>Adds one loop's energy to a run of the row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(
        int* deltas,
        int from,
        int to,
        Vector256<int> table,
        Buffer<int> lanes,
        in Size size,
        int* sums = null,
        int sign = 0
    )
    {
        for (int k = from; k < to; k += 8)
        {
            Vector256<int> energy = Lanes.Pick(table, Vector256.Load(lanes.At(k, 8)));
            if (sign != 0)
            {
                energy = sign > 0 ? energy + Vector256.Load(sums + k) : energy - Vector256.Load(sums + k);
            }

            if (size.Table.Length > 0)
            {
                energy += size.At(k);
            }

            Vector256<int> inRun = Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(to - k));
            (Vector256.Load(deltas + k) + (energy & inRun)).Store(deltas + k);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Size InteriorSize(int side, int* positions, int direction, int offset) =>
        side == 0
            ? new Size(bulgeSizes, positions, direction, offset)
            : new Size(
                interiorSizes,
                positions,
                direction,
                offset,
                side,
                energies.Model[ParameterTable.Asymmetry],
                energies.Model[ParameterTable.MaxAsymmetry]
            );

    private int TableEntry(Kind kind, int code, int neighbour, int lane)
    {
        int partner = (lane & 4) / 2 + (~code & 1);
        int beside = lane & 3;
        int type = Bases.PairType(code, partner);
        int reversed = Bases.Reversed(type);
        EnergyModel model = energies.Model;
        return type < 0 || (neighbour == Bases.None && kind != Kind.OutExterior)
            ? 0
            : kind switch
            {
                Kind.Hairpin => model.Mismatch(ParameterTable.HairpinMismatch, type, neighbour, beside),
                < Kind.InMulti => energies.InteriorTerm(kind - Kind.InBulge, type, neighbour, beside),
                Kind.InMulti => model.MultiStem(reversed, beside, neighbour),
                < Kind.OutMulti => energies.InteriorTerm(kind - Kind.OutBulge, reversed, beside, neighbour),
                Kind.OutMulti => model.MultiStem(type, neighbour, beside),
                _ => model.ExteriorStem(type, neighbour, beside),
            };
    }

    /// <summary>A size term, table[offset + direction × coordinate], with the asymmetry penalty if one side is fixed.</summary>
    private readonly struct Size(
        Buffer<int> table,
        int* coordinates,
        int direction,
        int offset,
        int side = 0,
        int slope = 0,
        int cap = 0
    )
    {
        public Buffer<int> Table => table;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<int> At(int k)
        {
            Vector256<int> along = Vector256.Load(coordinates + k);
            Vector256<int> size = direction > 0 ? Vector256.Create(offset) + along : Vector256.Create(offset) - along;
            size = Vector256.Min(size.AsUInt32(), Vector256.Create((uint)table.Length - 1)).AsInt32();
            Vector256<int> energy = Lanes.Gather(table.At(0, 0), size);
            return side == 0
                ? energy
                : energy
                    + Vector256.Min(Vector256.Create(cap), Vector256.Abs(size - Vector256.Create(2 * side)) * slope);
        }
    }
}
