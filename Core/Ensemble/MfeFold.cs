namespace FastKin;

/// <summary>Zuker's minimum free energy fold, with linear multiloops and interior loops of up to 30 bases.</summary>
internal sealed partial class MfeFold
{
    private const int Infinite = MinPlus.Infinite;

    private readonly LoopEnergies energies;
    private readonly EnergyModel model;
    private readonly RnaSequence sequence;
    private readonly bool noLonelyPairs;

    /// <summary>What each unpaired base of a multiloop costs.</summary>
    private readonly int unpaired;

    /// <summary>How many unpaired bases a stem may claim on its 5' and 3' side. Only dangles 1 has a choice.</summary>
    private readonly (int Five, int Three)[] claims;

    /// <summary>The best i..j in which i pairs with j.</summary>
    private readonly Triangle<int> paired;

    /// <summary>The same where (i, j) is the outer end of its helix. It differs only without lonely pairs.</summary>
    private readonly Triangle<int> branch;

    /// <summary>The best i..j as part of a multiloop, with one branch or more.</summary>
    private readonly Triangle<int> multi;

    /// <summary>The best 1..j.</summary>
    private readonly int[] exterior;

    private MfeFold(LoopEnergies energies, bool noLonelyPairs)
    {
        this.energies = energies;
        this.noLonelyPairs = noLonelyPairs;
        model = energies.Model;
        sequence = energies.Sequence;
        unpaired = model[ParameterTable.MultiUnpaired];
        claims = model.Dangles == 1 ? [(0, 0), (1, 0), (0, 1), (1, 1)] : [(0, 0)];
        paired = new Triangle<int>(sequence.Length, byRow: true, Infinite);
        branch = noLonelyPairs ? new Triangle<int>(sequence.Length, byRow: true, Infinite) : paired;
        multi = new Triangle<int>(sequence.Length, byRow: false, Infinite);
        exterior = new int[sequence.Length + 1];
    }

    public static Structure Of(LoopEnergies energies, bool noLonelyPairs, CancellationToken cancellation)
    {
        Limits.CheckLength(
            energies.Sequence.Length,
            Limits.FoldLength,
            "folding",
            "; kinetic commands need no fold if you give a target"
        );
        var fold = new MfeFold(energies, noLonelyPairs);
        fold.Fill(cancellation);
        fold.FillExterior();
        return fold.Trace();
    }

    private void Fill(CancellationToken cancellation)
    {
        int n = sequence.Length;
        var interior = new InteriorMinimum(energies, branch);

        // Row i of multi, which is stored by column.
        int[] row = new int[n + 1];

        // split[d][j] is the best i + d..j as part of a multiloop, with two branches or more.
        int[][] split = [new int[n + 1], new int[n + 1], new int[n + 1]];
        for (int i = n; i >= 1; i--)
        {
            cancellation.ThrowIfCancellationRequested();
            (split[0], split[1], split[2]) = (split[2], split[0], split[1]);
            Array.Fill(split[0], Infinite);
            Array.Fill(row, Infinite);
            for (int j = i + Bases.MinSpan; j <= n; j++)
            {
                if (sequence.CanPair(i, j))
                {
                    int stacked = Stacked(i, j);
                    int best = Math.Min(Math.Min(energies.Hairpin(i, j), stacked), interior.Inside(i, j));
                    foreach ((int five, int three) in claims)
                    {
                        best = Math.Min(best, split[1 + three][j - 1 - five] + MultiClosing(i, j, five, three));
                    }

                    paired[i, j] = MinPlus.Settle(best);
                    branch[i, j] = MinPlus.Settle(noLonelyPairs ? stacked : best);
                }

                int part = MinPlus.Of(row.AsSpan(i, j - i), multi.From(i + 1, j, j - i));
                split[0][j] = part;
                part = Math.Min(part, Math.Min(multi[i + 1, j], row[j - 1]) + unpaired);
                foreach ((int five, int three) in claims)
                {
                    part = Math.Min(part, Stem(inMultiloop: true, i, j, five, three));
                }

                multi[i, j] = row[j] = MinPlus.Settle(part);
            }

            interior.AddRow(i);
        }
    }

    private void FillExterior()
    {
        for (int j = 1; j <= sequence.Length; j++)
        {
            exterior[j] = exterior[j - 1];
            for (int i = 1; i + Bases.MinSpan <= j; i++)
            {
                foreach ((int five, int three) in claims)
                {
                    exterior[j] = Math.Min(exterior[j], exterior[i - 1] + Stem(inMultiloop: false, i, j, five, three));
                }
            }
        }
    }

    /// <summary>The best i..j in which (i + 1, j − 1) stacks on the pair (i, j).</summary>
    private int Stacked(int i, int j) =>
        sequence.CanPair(i + 1, j - 1) ? paired[i + 1, j - 1] + energies.Interior(i, j, i + 1, j - 1) : Infinite;

    /// <summary>One branch that fills i..j, together with the bases that it claims.</summary>
    private int Stem(bool inMultiloop, int i, int j, int five, int three)
    {
        int p = i + five;
        int q = j - three;
        int inside = branch[p, q];
        if (inside == Infinite)
        {
            return Infinite;
        }

        int type = sequence.PairType(p, q);
        int before = Dangling(p - 1, five);
        int after = Dangling(q + 1, three);
        if (inMultiloop)
        {
            return inside + model.MultiStem(type, before, after) + (five + three) * unpaired;
        }

        return inside + model.ExteriorStem(type, before, after);
    }

    /// <summary>What the pair (i, j) adds to a multiloop that it closes, with the bases that it claims.</summary>
    private int MultiClosing(int i, int j, int five, int three) =>
        model[ParameterTable.MultiClosing]
        + (five + three) * unpaired
        + model.MultiStem(sequence.PairType(j, i), Dangling(j - 1, five), Dangling(i + 1, three));

    /// <summary>The base at a position beside a stem, or None if dangles 1 has not let the stem claim it.</summary>
    private int Dangling(int position, int claimed) =>
        model.Dangles == 1 && claimed == 0 ? Bases.None : sequence.Codes[position];
}
