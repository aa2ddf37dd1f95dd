namespace FastKin;

/// <summary>
/// Builds bridges: between anchors whose link is poorly known, and out of the anchors from which an unseen way would
/// matter.
/// </summary>
internal sealed class Builder(Terrain terrain, Atlas atlas, Guesses guesses, Meter meter)
{
    /// <summary>
    /// The penalties for a foreign pair in the first bridge between two structures, the second, and so on.
    /// </summary>
    private static readonly int[] Penalties = [200, 70, 400, 0];

    /// <summary>The penalty in a bridge out of an anchor.</summary>
    private const int ExitPenalty = 70;

    /// <summary>In one stage, no more than so many links get bridges, and so many anchors exits.</summary>
    private const int MostLinks = 24;

    private const int MostOpened = 3;

    /// <summary>A link gets a bridge if its error is above this share of the precision.</summary>
    private const double Needy = 0.05;

    /// <summary>An anchor's helices of at least so many pairs are opened in search of exits.</summary>
    private const int ShortestExit = 3;

    private readonly Dictionary<(Structure, Structure), int> built = [];
    private readonly HashSet<int> opened = [];

    /// <summary>The cost of its work so far.</summary>
    public long Steps { get; private set; }

    /// <summary>The stage that is being planned.</summary>
    public int Stage { get; set; }

    /// <summary>Builds every bridge that a link can have.</summary>
    public void SpanFully(Link link)
    {
        foreach (int _ in Penalties)
        {
            Span(link);
        }
    }

    /// <summary>Builds for the links whose error matters most, for so many steps.</summary>
    public void SpanLinks(Stakes stakes, long steps)
    {
        long last = Steps + guesses.Steps + steps;
        double Need(Link link)
        {
            int bridges = built.GetValueOrDefault(atlas.EndsOf(link));
            double error = stakes.OfFlow(link) * Math.Sqrt(stakes.Network.Flows[link].Variance);
            return bridges < Penalties.Length ? error / (1 + bridges) : 0;
        }

        IEnumerable<Link> needy = stakes.Network.Flows.Keys.Where(link => Need(link) > stakes.Precision * Needy);
        foreach (Link link in needy.OrderByDescending(Need).Take(MostLinks).ToArray())
        {
            if (Steps + guesses.Steps < last)
            {
                Array.ForEach(guesses.Refine(link), Span);
            }
        }
    }

    /// <summary>
    /// Builds from some anchors to what is left when one of their helices is gone, for so many steps.
    /// </summary>
    public void OpenExits(Stakes stakes, long steps)
    {
        long last = Steps + steps;
        IEnumerable<Anchor> candidates =
            from anchor in atlas.Anchors
            where
                anchor.Flow > 0 && stakes.Potentials[anchor.Index] > stakes.Precision && !opened.Contains(anchor.Index)
            orderby anchor.Flow * stakes.Leverages[anchor.Index] descending
            select anchor;
        foreach (Anchor anchor in candidates.Take(MostOpened).ToArray().TakeWhile(_ => Steps < last))
        {
            opened.Add(anchor.Index);
            List<(int I, int J)> pairs = anchor.Structure.Pairs();
            foreach (List<(int I, int J)> helix in Stems(pairs).Where(helix => helix.Count >= ShortestExit))
            {
                Structure rest = Structure.FromPairs(terrain.Length, pairs.Except(helix));
                Build(new Link(anchor.Index, anchor.Index), anchor.Structure, rest, ExitPenalty);
            }
        }
    }

    /// <summary>The runs of nested pairs that no more than two unpaired bases on a side interrupt.</summary>
    private static List<List<(int I, int J)>> Stems(List<(int I, int J)> pairs)
    {
        var stems = new List<List<(int I, int J)>>();
        foreach ((int i, int j) in pairs)
        {
            (int p, int q) = stems.Count > 0 ? stems[^1][^1] : default;
            if (i - p > 3 || q - j is < 0 or > 3)
            {
                stems.Add([]);
            }

            stems[^1].Add((i, j));
        }

        return stems;
    }

    private void Span(Link link)
    {
        (Structure a, Structure b) = atlas.EndsOf(link);
        int earlier = built.GetValueOrDefault((a, b));
        if (link.B >= atlas.Targets && earlier < Penalties.Length)
        {
            built[(a, b)] = earlier + 1;
            Build(link, a, b, Penalties[earlier]);
        }
    }

    private void Build(Link link, Structure from, Structure to, int penalty)
    {
        var bridge = Bridge.Narrow(terrain.Model.Sequence, from, to, terrain.Loops.Of(penalty));
        Steps += atlas.Add(bridge, link, Stage, meter);
    }
}
