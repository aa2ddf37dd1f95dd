namespace FastKin;

/// <summary>Dangles 1: each unpaired base dangles on one stem at most, and a loop takes the best such assignment.</summary>
internal static class ExclusiveDangles
{
    private const int Impossible = int.MaxValue / 4;

    /// <summary>The stem terms of an exterior loop or a multiloop.</summary>
    public static int Stems(EnergyModel model, RnaSequence sequence, Loop loop)
    {
        if (loop.IsExterior)
        {
            (int free, int taken) = Branches(model, sequence, loop, 0, Impossible);
            return Math.Min(free, taken);
        }

        // A multiloop is a ring, so try it with and without the first base given to the closing pair.
        int type = sequence.PairType(loop.J, loop.I);
        int best = Impossible;
        int gap = Gap(loop, loop.Branches);
        int five = gap > 0 ? sequence.Codes[loop.J - 1] : Bases.None;
        foreach (
            int three in (ReadOnlySpan<int>)[Bases.None, Gap(loop, 0) > 0 ? sequence.Codes[loop.I + 1] : Bases.None]
        )
        {
            (int free, int taken) =
                three == Bases.None
                    ? Branches(model, sequence, loop, 0, Impossible)
                    : Branches(model, sequence, loop, Impossible, 0);
            int either = Math.Min(free, taken);
            best = Math.Min(best, either + model.MultiStem(type, Bases.None, three));
            best = Math.Min(best, (gap > 1 ? either : free) + model.MultiStem(type, five, three));
        }

        return best;
    }

    /// <summary>Walks the branches, carrying the best sums in which the base after the last stem is still free, and is taken.</summary>
    private static (int Free, int Taken) Branches(
        EnergyModel model,
        RnaSequence sequence,
        Loop loop,
        int free,
        int taken
    )
    {
        bool exterior = loop.IsExterior;
        for (int b = 0; b < loop.Branches; b++)
        {
            int p = loop.P(b);
            int q = loop.Q(b);
            int type = sequence.PairType(p, q);
            int gap = Gap(loop, b);
            int five = gap > 0 ? sequence.Codes[p - 1] : Bases.None;
            int three = Gap(loop, b + 1) > 0 ? sequence.Codes[q + 1] : Bases.None;
            int Stem(int left, int right) =>
                exterior ? model.ExteriorStem(type, left, right) : model.MultiStem(type, left, right);

            // As in ViennaRNA, a lone base between two exterior stems must dangle on one of them.
            int either = Math.Min(free, taken);
            int with = gap == 1 ? free : either;
            int without = gap == 1 && exterior && b > 0 ? taken : either;
            free = Math.Min(without + Stem(Bases.None, Bases.None), with + Stem(five, Bases.None));
            taken = Math.Min(without + Stem(Bases.None, three), with + Stem(five, three));
        }

        return (free, taken);
    }

    private static int Gap(Loop loop, int stretch) => loop.StretchEnd(stretch) - loop.StretchStart(stretch);
}
