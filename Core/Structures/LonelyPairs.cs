namespace FastKin;

/// <summary>The rules of <see cref="MoveSet.NoLp"/>. A pair is lonely if no other stacks directly on it.</summary>
internal static class LonelyPairs
{
    /// <summary>The opening base of the first lonely pair, or 0.</summary>
    public static int First(ReadOnlySpan<ushort> partners)
    {
        for (int i = 1; i < partners[0]; i++)
        {
            if (
                partners[i] > i
                && !Paired(partners, i - 1, partners[i] + 1)
                && !Paired(partners, i + 1, partners[i] - 1)
            )
            {
                return i;
            }
        }

        return 0;
    }

    /// <summary>
    /// How many pairs the removal that starts at the pair opening at i takes: 1, 2, or 0 if it would leave a lonely pair.
    /// </summary>
    public static int Removable(ReadOnlySpan<ushort> partners, int i)
    {
        int j = partners[i];
        int outside =
            !Paired(partners, i - 1, j + 1) ? 0
            : Paired(partners, i - 2, j + 2) ? 2
            : 1;
        int inside =
            !Paired(partners, i + 1, j - 1) ? 0
            : Paired(partners, i + 2, j - 2) ? 2
            : 1;
        return outside == 0 && inside == 1 ? 2
            : outside != 1 && inside != 1 ? 1
            : 0;
    }

    /// <summary>
    /// How many pairs the insertion at (i, j) adds: 1 if it extends a helix, 2 if it starts a helix that touches no other, else 0.
    /// The two bases can pair, and lie in stretches <paramref name="first"/> and <paramref name="last"/> of the loop.
    /// </summary>
    public static int Insertable(RnaSequence sequence, Loop loop, int i, int first, int j, int last)
    {
        int before = loop.StretchEnd(first) - i;
        int after = j - loop.StretchStart(last) + 1;
        bool aroundBranch = last == first + 1;
        if ((!loop.IsExterior && i == loop.I + 1 && j == loop.J - 1) || (aroundBranch && before == 1 && after == 1))
        {
            return 1;
        }

        return before > 1 && after > 1 && sequence.CanPair(i + 1, j - 1) && !(aroundBranch && before == 2 && after == 2)
            ? 2
            : 0;
    }

    private static bool Paired(ReadOnlySpan<ushort> partners, int i, int j) => i > 0 && partners[i] == j;
}
