namespace FastKin;

/// <summary>
/// Builds bridges: between anchors whose link is poorly known, and out of the anchors from which an unseen way would
/// matter.
/// </summary>
internal sealed class BridgeBuilder(ShootingModel model, AnchorSet anchorSet, LinkPriors priors, Meter meter)
{
    private readonly Dictionary<(Structure, Structure), int> built = [];
    private readonly HashSet<int> opened = [];

    /// <summary>The cost of its work so far.</summary>
    public long Steps { get; private set; }

    /// <summary>The stage that is being planned.</summary>
    public int Stage { get; set; }

    /// <summary>Builds every bridge that the link from the start to a target can have.</summary>
    public void SpanFully(Link link)
    {
        int first = anchorSet.Bridges.Count;
        foreach (int _ in Tuning.ForeignPenalties)
        {
            Span(link);
        }

        for (int k = first; k < anchorSet.Bridges.Count; k++)
        {
            anchorSet.Bridges[k] = anchorSet.Bridges[k] with { IsMain = true };
        }
    }

    /// <summary>Builds for the links whose error matters most, for so many steps.</summary>
    public void SpanLinks(Importance importance, long steps)
    {
        long last = Steps + priors.Steps + steps;
        double Need(Link link)
        {
            int bridges = built.GetValueOrDefault(anchorSet.EndsOf(link));
            double error = importance.OfFlow(link) * Math.Sqrt(importance.Network.Flows[link].RelativeVariance);
            return bridges < Tuning.ForeignPenalties.Count ? error / (1 + bridges) : 0;
        }

        IEnumerable<Link> needy = importance.Network.Flows.Keys.Where(link =>
            Need(link) > importance.Precision * Tuning.ErrorWorthABridge
        );
        foreach (Link link in needy.OrderByDescending(Need).Take(Tuning.LinksBridgedPerStage).ToArray())
        {
            if (Steps + priors.Steps < last)
            {
                Array.ForEach(priors.Refine(link), Span);
            }
        }
    }

    /// <summary>
    /// Builds from some anchors to what is left when one of their helices is gone, for so many steps.
    /// </summary>
    public void OpenExits(Importance importance, long steps)
    {
        long last = Steps + steps;
        IEnumerable<Anchor> candidates =
            from anchor in anchorSet.Anchors
            where
                anchor.Flow > 0
                && importance.Potentials[anchor.Index] > importance.Precision
                && !opened.Contains(anchor.Index)
            orderby anchor.Flow * importance.Leverages[anchor.Index] descending
            select anchor;
        foreach (Anchor anchor in candidates.Take(Tuning.AnchorsOpenedPerStage).ToArray().TakeWhile(_ => Steps < last))
        {
            opened.Add(anchor.Index);
            List<(int I, int J)> pairs = anchor.Structure.Pairs();
            Arrangement arrangement = model.Box.ArrangementOf(anchor.Structure);
            List<(int I, int J)> openable = pairs.FindAll(pair => arrangement.Pairing.MayOpen(pair.I));
            foreach (
                List<(int I, int J)> helix in Stems(openable).Where(helix => helix.Count >= Tuning.ShortestExitHelix)
            )
            {
                Build(
                    new Link(anchor.Index, anchor.Index),
                    arrangement,
                    pairs,
                    [.. pairs.Except(helix)],
                    Tuning.ExitPenalty
                );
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
            if (i - p > Tuning.StemStride || q - j is < 0 or > Tuning.StemStride)
            {
                stems.Add([]);
            }

            stems[^1].Add((i, j));
        }

        return stems;
    }

    private void Span(Link link)
    {
        (Structure a, Structure b) = anchorSet.EndsOf(link);
        int earlier = built.GetValueOrDefault((a, b));
        if (anchorSet.Matters(link) && earlier < Tuning.ForeignPenalties.Count)
        {
            built[(a, b)] = earlier + 1;
            foreach (Arrangement arrangement in model.ArrangementsBetween(a, b))
            {
                Build(
                    link,
                    arrangement,
                    model.PairsIn(arrangement, a),
                    model.PairsIn(arrangement, b),
                    Tuning.ForeignPenalties[earlier]
                );
            }

            if (model.Box.IsBound(a.Words) != model.Box.IsBound(b.Words))
            {
                Arrangement bound = model.Box.ArrangementOf(model.Box.IsBound(a.Words) ? a : b);
                Build(
                    link,
                    bound,
                    model.PairsIn(bound, a),
                    model.PairsIn(bound, b),
                    Tuning.ForeignPenalties[earlier],
                    isBinding: true
                );
            }
        }
    }

    private void Build(
        Link link,
        Arrangement arrangement,
        List<(int I, int J)> from,
        List<(int I, int J)> to,
        int penalty,
        bool isBinding = false
    )
    {
        var bridge = Bridge.Narrow(arrangement.Pairing, from, to, model.FactorOf(penalty));
        Steps += anchorSet.Add(bridge, arrangement, link, Stage, meter, isBinding);
    }
}
