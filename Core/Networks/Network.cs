using System.IO.Hashing;
using System.Text;
using CommunityToolkit.HighPerformance;

namespace FastKin;

/// <summary>An immutable, undirected graph of named states with energies. States are numbered from 0.</summary>
public sealed class Network
{
    private readonly Func<int, string> names;
    private readonly Lazy<Dictionary<string, int>> numbers;

    internal Network(Func<int, string> names, double[] energies, int[] firstLinks, int[] links)
    {
        this.names = names;
        Energies = energies;
        FirstLinks = firstLinks;
        Links = links;
        numbers = new(() => Enumerable.Range(0, States).ToDictionary(names));
    }

    /// <summary>The number of states.</summary>
    public int States => Energies.Length;

    /// <summary>The number of edges, each counted once.</summary>
    public int Edges => Links.Length / 2;

    /// <summary>Where the network came from, such as its file's name.</summary>
    internal string Source { get; init; } = "";

    /// <summary>The thermal energy in the energies' unit, if the network has its own.</summary>
    internal double? RT { get; init; }

    /// <summary>The default start.</summary>
    internal int Start { get; init; }

    /// <summary>The default targets, if it has any.</summary>
    internal int[] Targets { get; init; } = [];

    internal double[] Energies { get; }

    /// <summary>State x's neighbours are Links[FirstLinks[x]..FirstLinks[x + 1]].</summary>
    internal int[] FirstLinks { get; }

    internal int[] Links { get; }

    /// <summary>A digest of the network, by which a stored result notices that it has changed.</summary>
    internal string Checksum
    {
        get
        {
            var hash = new XxHash64();
            hash.Append(Energies.AsSpan().AsBytes());
            hash.Append(FirstLinks.AsSpan().AsBytes());
            hash.Append(Links.AsSpan().AsBytes());
            ReadOnlySpan<double> settings = [RT ?? 0, Start];
            hash.Append(settings.AsBytes());
            hash.Append(Targets.AsSpan().AsBytes());
            for (int x = 0; x < States; x++)
            {
                hash.Append(Encoding.UTF8.GetBytes(names(x) + "\n"));
            }

            return Convert.ToHexStringLower(hash.GetCurrentHash());
        }
    }

    /// <summary>A state's name. In an RNA's network it is the structure.</summary>
    public string NameOf(int state) => names(state);

    /// <summary>A state's energy.</summary>
    public double EnergyOf(int state) => Energies[state];

    /// <summary>A state's neighbours.</summary>
    public ReadOnlySpan<int> NeighborsOf(int state) => Links.AsSpan(FirstLinks[state]..FirstLinks[state + 1]);

    internal int Degree(int state) => FirstLinks[state + 1] - FirstLinks[state];

    /// <summary>The number of the state with this name.</summary>
    internal int Find(string name)
    {
        if (!numbers.Value.TryGetValue(name, out int state))
        {
            throw new InputException(
                $"the network has no state named {InputException.Show(name)}; check its 'state' lines"
            );
        }

        return state;
    }

    /// <summary>Marks the states that can be reached from one.</summary>
    internal bool[] Reachable(int from)
    {
        bool[] seen = new bool[States];
        var open = new Stack<int>([from]);
        seen[from] = true;
        while (open.TryPop(out int x))
        {
            foreach (int y in NeighborsOf(x))
            {
                if (!seen[y])
                {
                    seen[y] = true;
                    open.Push(y);
                }
            }
        }

        return seen;
    }

    /// <summary>The rate along each link.</summary>
    internal double[] Rates(RateRule rule, bool hastings, double rt)
    {
        double[] rates = new double[Links.Length];
        for (int x = 0; x < States; x++)
        {
            for (int link = FirstLinks[x]; link < FirstLinks[x + 1]; link++)
            {
                int y = Links[link];
                double reduced = (Energies[y] - Energies[x]) / rt;
                rates[link] = hastings
                    ? RateTable.Hastings(reduced, Degree(x), Degree(y))
                    : RateTable.Finite(RateTable.Of(rule, reduced));
            }
        }

        return rates;
    }
}
