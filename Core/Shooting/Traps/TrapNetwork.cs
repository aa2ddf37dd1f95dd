namespace FastKin;

/// <summary>An estimate of a positive quantity.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="RelativeVariance">Its variance over its square, which is 1 if it rests on one sample or none.</param>
internal readonly record struct Measured(double Value, double RelativeVariance)
{
    /// <summary>Its sum with a multiple of an independent one.</summary>
    public Measured Plus(double factor, Measured other)
    {
        double sum = Value + factor * other.Value;
        double own = sum > 0 ? Value / sum : 0;
        return new Measured(sum, own * own * RelativeVariance + (1 - own) * (1 - own) * other.RelativeVariance);
    }
}

/// <summary>
/// The walk from anchor to anchor, as an electrical network. A link's conductance is the equilibrium flow of the paths
/// between its ends. An anchor's mass is the equilibrium weight of all that comes after it, up to the next anchor.
/// </summary>
/// <param name="Masses">Each anchor's mass.</param>
/// <param name="Flows">Each link's conductance.</param>
internal sealed record TrapNetwork(Measured[] Masses, SortedDictionary<Link, Measured> Flows)
{
    /// <summary>In one stage's network, the mean time of the paths of each link that it saw.</summary>
    public Dictionary<Link, double> Durations { get; init; } = [];

    /// <summary>
    /// The weighted mean of independent networks, of which each has all the anchors of the ones before. An anchor that
    /// a network lacks has no mass and no links there, since its neighbours' stand for them. So the mean gives the same
    /// times as each part, but has fewer links that chance has hidden.
    /// </summary>
    public static TrapNetwork Pool(IReadOnlyList<(TrapNetwork Network, double Weight)> parts)
    {
        double total = parts.Sum(part => part.Weight);
        var masses = new Measured[parts[^1].Network.Masses.Length];
        var flows = new SortedDictionary<Link, Measured>();
        foreach ((TrapNetwork network, double weight) in parts)
        {
            foreach ((int anchor, Measured mass) in network.Masses.Index())
            {
                masses[anchor] = masses[anchor].Plus(weight / total, mass);
            }

            foreach ((Link link, Measured flow) in network.Flows)
            {
                flows[link] = flows.GetValueOrDefault(link).Plus(weight / total, flow);
            }
        }

        return new TrapNetwork(masses, flows);
    }

    /// <summary>The Markov process that has these flows, with the anchors as its states.</summary>
    public NetworkRates Rates()
    {
        var edges = new EdgeList();
        foreach ((Link link, Measured flow) in Flows)
        {
            edges.Add(link.A, link.B, -PortableMath.Log(flow.Value));
        }

        string[] names = [.. Enumerable.Range(0, Masses.Length).Select(anchor => $"{anchor}")];
        double[] energies = [.. Masses.Select(mass => -PortableMath.Log(mass.Value))];
        return new NetworkRates(edges.ToNetwork(names, energies), RateRule.Metropolis, rt: 1);
    }

    /// <summary>
    /// The flows between some anchors, if the others were none: each of those is replaced by links between its
    /// neighbours.
    /// </summary>
    public double[][] FlowsAmong(IReadOnlyList<int> kept)
    {
        double[][] flows = [.. Masses.Select(_ => new double[Masses.Length])];
        foreach ((Link link, Measured flow) in Flows)
        {
            flows[link.A][link.B] = flows[link.B][link.A] = flow.Value;
        }

        foreach (int gone in Enumerable.Range(0, Masses.Length).Except(kept).Reverse())
        {
            flows[gone][gone] = 0;
            double total = flows[gone].Sum();
            for (int other = 0; other < Masses.Length; other++)
            {
                if (flows[gone][other] > 0)
                {
                    Vectors.AddMultiple(flows[other], flows[gone], flows[gone][other] / total);
                    flows[other][gone] = 0;
                }
            }
        }

        return [.. kept.Select(a => kept.Select(b => a == b ? 0 : flows[a][b]).ToArray())];
    }

    /// <summary>Those of some links whose ends are not joined by any way that is wide enough for them.</summary>
    public IEnumerable<Link> Unexplained(IEnumerable<(Link Link, double Width)> needs)
    {
        int[] groups = [.. Enumerable.Range(0, Masses.Length)];
        int GroupOf(int anchor)
        {
            while (groups[anchor] != anchor)
            {
                anchor = groups[anchor] = groups[groups[anchor]];
            }

            return anchor;
        }

        var widestFirst = new Queue<KeyValuePair<Link, Measured>>(Flows.OrderByDescending(entry => entry.Value.Value));
        foreach ((Link link, double width) in needs.OrderByDescending(need => need.Width))
        {
            while (widestFirst.TryPeek(out var next) && next.Value.Value >= width)
            {
                groups[GroupOf(widestFirst.Dequeue().Key.A)] = GroupOf(next.Key.B);
            }

            if (GroupOf(link.A) != GroupOf(link.B))
            {
                yield return link;
            }
        }
    }

    /// <summary>
    /// For each anchor, the greatest flow that some one way from any of some roots has at its narrowest link.
    /// </summary>
    public double[] Attachments(IEnumerable<int> roots)
    {
        ILookup<int, (int Other, double Flow)> neighbors = Flows
            .SelectMany(entry =>
                new[] { (entry.Key.A, entry.Key.B, entry.Value), (entry.Key.B, entry.Key.A, entry.Value) }
            )
            .ToLookup(way => way.Item1, way => (way.Item2, way.Value.Value));
        double[] widths = new double[Masses.Length];
        var shore = new PriorityQueue<int, double>(roots.Select(root => (root, double.NegativeInfinity)));
        while (shore.TryDequeue(out int anchor, out double negated))
        {
            if (widths[anchor] == 0)
            {
                widths[anchor] = -negated;
                shore.EnqueueRange(neighbors[anchor].Select(next => (next.Other, Math.Max(negated, -next.Flow))));
            }
        }

        return widths;
    }
}
