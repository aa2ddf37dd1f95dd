namespace FastKin;

/// <summary>
/// The best bulge or interior loop of up to 30 bases inside a pair. Beyond the smallest loops, the energy is a term of the outer pair,
/// a term of the inner pair and a term of the two sizes. So the last rows of the fold are kept with the inner term added,
/// and a row of inner pairs is one vector minimum.
/// </summary>
internal sealed class InteriorMinimum
{
    private const int Longest = ParameterTable.LongestLoop;
    private const int Window = Longest + 2;

    /// <summary>Kinds of loop are named by their shorter side: 0, 1, or 2 and more.</summary>
    private const int Bulge = 0;
    private const int Generic = 2;

    private static readonly (int Left, int Right)[] SmallLoops =
    [
        (0, 1),
        (1, 0),
        (1, 1),
        (1, 2),
        (2, 1),
        (2, 2),
        (2, 3),
        (3, 2),
    ];

    private readonly LoopEnergies energies;
    private readonly Triangle<int> branch;
    private readonly int width;

    /// <summary>For each kind of loop, a ring of rows p, each padded on its left, with entries q.</summary>
    private readonly int[][] inner;

    /// <summary>Size terms by left side, and by falling right side. Small loops are infinite here.</summary>
    private readonly int[][] sizes = new int[Longest + 1][];

    public InteriorMinimum(LoopEnergies energies, Triangle<int> branch)
    {
        this.energies = energies;
        this.branch = branch;
        width = Window + energies.Sequence.Length + 1;
        inner = [new int[Window * width], new int[Window * width], new int[Window * width]];
        for (int left = 0; left <= Longest; left++)
        {
            sizes[left] = new int[Longest - left + 1];
            for (int right = 0; right <= Longest - left; right++)
            {
                sizes[left][^(right + 1)] =
                    left + right < 4 && Math.Min(left, right) > 0
                    || left + right < 2
                    || (Math.Min(left, right) == 2 && left + right < 6)
                        ? MinPlus.Infinite
                    : Math.Min(left, right) == 0 ? energies.BulgeSizes[left + right]
                    : energies.InteriorSizes[left + right] + energies.Asymmetry(Math.Abs(left - right));
            }
        }
    }

    /// <summary>Takes in row p of the fold, once it is complete. Rows come in falling order.</summary>
    public void AddRow(int p)
    {
        RnaSequence sequence = energies.Sequence;
        for (int kind = Bulge; kind <= Generic; kind++)
        {
            Span<int> row = inner[kind].AsSpan(p % Window * width, width);
            row.Fill(MinPlus.Infinite);
            for (int q = p + Bases.MinSpan; p > 1 && q < sequence.Length; q++)
            {
                if (branch[p, q] < MinPlus.Infinite)
                {
                    row[Window + q] = branch[p, q] + energies.InteriorTerm(kind, q, p);
                }
            }
        }
    }

    public int Inside(int i, int j)
    {
        int best = MinPlus.Infinite;
        int room = j - i - 2 - Bases.MinSpan;
        foreach ((int left, int right) in SmallLoops)
        {
            int p = i + 1 + left;
            int q = j - 1 - right;
            if (left + right <= room && branch[p, q] < MinPlus.Infinite)
            {
                best = Math.Min(best, branch[p, q] + energies.Interior(i, j, p, q));
            }
        }

        Span<int> least = [MinPlus.Infinite, MinPlus.Infinite, MinPlus.Infinite];
        for (int left = 0; left <= Math.Min(Longest, room); left++)
        {
            // The shorter side decides the kind, so right sides under it are single entries and the rest is one run.
            int[] size = sizes[left];
            int kind = Math.Min(left, Generic);
            int end = (i + 1 + left) % Window * width + Window + j;
            int run = Math.Min(size.Length, room - left + 1) - kind;
            for (int right = 0; right < Math.Min(kind, size.Length); right++)
            {
                least[right] = Math.Min(least[right], inner[right][end - 1 - right] + size[^(right + 1)]);
            }

            if (run > 0)
            {
                least[kind] = Math.Min(
                    least[kind],
                    MinPlus.Of(inner[kind].AsSpan(end - kind - run, run), size.AsSpan(size.Length - kind - run))
                );
            }
        }

        for (int kind = Bulge; kind <= Generic; kind++)
        {
            best = Math.Min(best, least[kind] + energies.InteriorTerm(kind, i, j));
        }

        return best;
    }
}
