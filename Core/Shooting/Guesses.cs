using System.Numerics;

namespace FastKin;

/// <summary>
/// Links that no shot has shown yet. A way through single structures proves that two anchors are joined, and its
/// conductance is a lower bound on theirs. It stands in for a link until the measured links account for it.
/// </summary>
internal sealed class Guesses(Terrain terrain, Atlas atlas, Meter meter)
{
    private const int QuickBeam = 4;
    private const int WideBeam = 40;

    /// <summary>
    /// A minimum on a way becomes an anchor if it is so many RT deep. Shallow ones keep each hop short.
    /// </summary>
    private const double StopDepth = 4;

    /// <summary>A path is straightened through the minima below so many of its structures.</summary>
    private const int MostDescents = 100;

    /// <summary>A new anchor gets guessed links to so many of its nearest.</summary>
    private const int Nearest = 2;

    /// <summary>In choosing what to guess at, each base that differs is taken to raise the saddle by this.</summary>
    private const int RisePerBase = 25;

    /// <summary>
    /// Measured links account for a guess if they make a way of this share of its flow, since there may be several.
    /// </summary>
    private const double Accounted = 0.3;

    private readonly SortedDictionary<Link, double> flows = [];
    private readonly HashSet<Link> examined = [];
    private readonly HashSet<Link> refined = [];
    private int placedAnchors;

    /// <summary>The cost of the searches so far.</summary>
    public long Steps { get; private set; }

    /// <summary>
    /// Anchors the ends and the deep minima of a way, and returns the links between them, which it guesses.
    /// </summary>
    public Link[] Follow(IReadOnlyList<Structure> way)
    {
        int[] energies = [.. way.Select(terrain.Energies.Of)];

        int[] stops = [.. Enumerable.Range(0, energies.Length).Where(k => IsStop(energies, k))];
        int[] anchors = [.. stops.Select(k => atlas.AnchorAt(way[k]))];
        var links = new List<Link>();
        for (int k = 1; k < stops.Length; k++)
        {
            var link = Link.Of(anchors[k - 1], anchors[k]);
            if (link.A != link.B)
            {
                refined.Add(link);
                Note(link, energies[stops[k - 1]..(stops[k] + 1)]);
                links.Add(link);
            }
        }

        return [.. links];
    }

    /// <summary>Looks harder for a link's way, once. Returns the links that the way then consists of.</summary>
    public Link[] Refine(Link link) =>
        !atlas.IsFull && refined.Add(link) && Search(link, WideBeam) is { } route ? Follow(route.Structures) : [link];

    /// <summary>Straightens a path into a low way through the local minima that it passes, and follows that.</summary>
    public void Straighten(Trail trail)
    {
        using var pool = new NativePool();
        var lister = new MoveLister(terrain.Energies, terrain.Model.Moves, pool);
        List<Structure> path = WithoutLoops(trail.Structures(atlas.Probe));
        int stride = path.Count / MostDescents + 1;
        IEnumerable<Structure> some = path.Where((_, k) => k % stride == 0 || k == path.Count - 1);
        List<Structure> minima = WithoutLoops([.. some.Select(x => SteepestDescent.From(x, lister).Minimum)]);
        Steps += 2 * trail.Steps + path.Count / stride * terrain.Length * 4;
        List<Structure> way = [minima[0]];
        foreach ((Structure from, Structure to) in minima.Zip(minima.Skip(1)))
        {
            way.AddRange(Search(from, to, QuickBeam)!.Structures.Skip(1));
        }

        Follow(WithoutLoops(way));
    }

    /// <summary>What is known, with the guesses that it does not account for.</summary>
    public TrapNetwork AddedTo(TrapNetwork known)
    {
        var all = new SortedDictionary<Link, Measured>(known.Flows);
        IEnumerable<Link> within = flows.Keys.Where(link => link.B < known.Masses.Length);
        foreach (Link link in known.Unexplained(within.Select(link => (link, Accounted * flows[link]))))
        {
            all[link] = new Measured(flows[link], Variance: 1);
        }

        return known with
        {
            Flows = all,
        };
    }

    /// <summary>Links each new anchor to its nearest.</summary>
    public void PlaceNewAnchors()
    {
        for (; placedAnchors < atlas.Anchors.Count; placedAnchors++)
        {
            Anchor anchor = atlas.Anchors[placedAnchors];
            IEnumerable<Anchor> earlier = atlas.Anchors.Take(placedAnchors);
            foreach (Anchor other in earlier.OrderBy(other => Distance(anchor, other)).Take(Nearest))
            {
                Guess(Link.Of(anchor.Index, other.Index));
            }
        }
    }

    /// <summary>Guesses the links that promise most, for so many steps.</summary>
    public void Prospect(Stakes stakes, long steps)
    {
        Anchor[] live = [.. atlas.Anchors.Where(anchor => stakes.Potentials[anchor.Index] > stakes.Precision / 4)];
        var best = new List<(Link Link, double Promise)>();
        foreach (Anchor anchor in live)
        {
            var found = new List<(Link Link, double Promise)>();
            foreach (Anchor other in live)
            {
                var link = Link.Of(anchor.Index, other.Index);
                int saddle = Math.Max(anchor.Energy, other.Energy) + RisePerBase * Distance(anchor, other);
                if (!examined.Contains(link))
                {
                    found.Add((link, terrain.WeightOf(saddle) * stakes.Of(link)));
                }
            }

            best.AddRange(found.OrderByDescending(entry => entry.Promise).Take(4));
        }

        Steps += (long)live.Length * live.Length / 4;
        long last = Steps + steps;
        foreach ((Link link, _) in best.Where(found => found.Promise > 0).OrderByDescending(found => found.Promise))
        {
            if (Steps < last)
            {
                Guess(link);
            }
        }
    }

    private static List<Structure> WithoutLoops(List<Structure> path)
    {
        var last = new Dictionary<Structure, int>();
        foreach ((int k, Structure structure) in path.Index())
        {
            last[structure] = k;
        }

        var simple = new List<Structure>();
        for (int k = 0; k < path.Count; k = last[path[k]] + 1)
        {
            simple.Add(path[k]);
        }

        return simple;
    }

    /// <summary>The number of bases whose marks differ.</summary>
    private static int Distance(Anchor a, Anchor b)
    {
        ReadOnlySpan<ulong> first = a.Structure.Words;
        ReadOnlySpan<ulong> second = b.Structure.Words;
        int count = 0;
        for (int w = 0; w < first.Length; w++)
        {
            count += BitOperations.PopCount(Brackets.Differences(first[w], second[w]));
        }

        return count;
    }

    /// <summary>Whether a place on a way is an end, or lies deep enough between the nearest lower places.</summary>
    private bool IsStop(int[] energies, int k)
    {
        int Wall(IEnumerable<int> onward) => onward.DefaultIfEmpty(energies[k]).Max() - energies[k];
        int before = Wall(energies[..k].Reverse().TakeWhile(energy => energy > energies[k]));
        int after = Wall(energies[(k + 1)..].TakeWhile(energy => energy >= energies[k]));
        double depth = Math.Min(before, after) * EnergyModel.KcalPerUnit / terrain.Energies.Model.RT;
        return k == 0 || k == energies.Length - 1 || depth >= StopDepth;
    }

    private void Guess(Link link)
    {
        bool isPossible = link.B >= atlas.Targets && link.A != link.B;
        if (isPossible && examined.Add(link) && Search(link, QuickBeam) is { } route)
        {
            Note(link, [.. route.Structures.Select(terrain.Energies.Of)]);
        }
    }

    private Route? Search(Link link, int width)
    {
        (Structure a, Structure b) = atlas.EndsOf(link);
        return Search(a, b, width);
    }

    private Route? Search(Structure a, Structure b, int width)
    {
        var path = new DirectPath(terrain.Energies, terrain.Model.Moves, a, b);
        Steps += (long)width * path.Distance * (path.Distance + terrain.Length / 8);
        return path.Search(width, int.MaxValue, meter);
    }

    /// <summary>The resistances of a way's steps add up.</summary>
    private void Note(Link link, int[] energies)
    {
        double resistance = energies.Zip(energies.Skip(1), (from, to) => 1 / terrain.LeastFlow(from, to)).Sum();
        examined.Add(link);
        if (double.IsNormal(1 / resistance))
        {
            flows[link] = Math.Max(flows.GetValueOrDefault(link), 1 / resistance);
        }
    }
}
