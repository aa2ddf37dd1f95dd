namespace FastKin;

/// <summary>Counts a structure's neighbours without listing them.</summary>
internal static class Neighborhood
{
    /// <summary>N(x). It takes linear time for ms1 and ms2.</summary>
    public static int Degree(RnaSequence sequence, ReadOnlySpan<ulong> structure, MoveSet moves)
    {
        using var pairs = new PairTable(structure);
        int degree = 0;
        for (int i = 0; i <= pairs.Length; i++)
        {
            if (pairs.Opens(i))
            {
                Loop loop = pairs.LoopAt(i);
                degree +=
                    moves == MoveSet.NoLp
                        ? HelixInsertions(sequence, loop)
                        : MovesInto(sequence, loop, moves == MoveSet.Ms2);
                degree += i > 0 && (moves != MoveSet.NoLp || LonelyPairs.Removable(pairs.Partners, i) > 0) ? 1 : 0;
            }
        }

        return degree;
    }

    /// <summary>
    /// The insertions within a loop, and the shifts of its rim's pairs onto its unpaired bases: every complementary couple of bases,
    /// less those that are too close. Only bases in or beside one stretch can be too close.
    /// </summary>
    private static int MovesInto(RnaSequence sequence, Loop loop, bool shifts)
    {
        byte[] codes = sequence.Codes;
        Span<int> free = [0, 0, 0, 0];
        Span<int> rim = [0, 0, 0, 0];
        int tooClose = 0;
        for (int s = 0; s <= loop.Branches; s++)
        {
            int start = loop.StretchStart(s);
            int end = loop.StretchEnd(s);
            bool left = shifts && start > 1;
            bool right = shifts && !(loop.IsExterior && s == loop.Branches);
            rim[codes[start - 1] & 3] += left ? 1 : 0;
            rim[codes[end] & 3] += right ? 1 : 0;
            for (int k = start; k < end; k++)
            {
                free[codes[k]]++;
                tooClose += left && k - start + 1 < Bases.MinSpan && sequence.PairType(start - 1, k) >= 0 ? 1 : 0;
                for (int l = k + 1; l < k + Bases.MinSpan && l < end + (right ? 1 : 0); l++)
                {
                    tooClose += sequence.PairType(k, l) >= 0 ? 1 : 0;
                }
            }
        }

        return Couples(free, free) / 2 + Couples(free, rim) - tooClose;
    }

    private static int Couples(ReadOnlySpan<int> a, ReadOnlySpan<int> b) =>
        a[Bases.A] * b[Bases.U]
        + a[Bases.C] * b[Bases.G]
        + a[Bases.G] * (b[Bases.C] + b[Bases.U])
        + a[Bases.U] * (b[Bases.A] + b[Bases.G]);

    private static int HelixInsertions(RnaSequence sequence, Loop loop)
    {
        int count = 0;
        for (int first = 0; first <= loop.Branches; first++)
        {
            for (int i = loop.StretchStart(first); i < loop.StretchEnd(first); i++)
            {
                for (int last = first; last <= loop.Branches; last++)
                {
                    for (int j = loop.StretchStart(last); j < loop.StretchEnd(last); j++)
                    {
                        count +=
                            sequence.CanPair(i, j) && LonelyPairs.Insertable(sequence, loop, i, first, j, last) > 0
                                ? 1
                                : 0;
                    }
                }
            }
        }

        return count;
    }
}
