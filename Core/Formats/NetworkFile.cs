using System.Globalization;
using static System.FormattableString;

namespace FastKin;

/// <summary>Reads and writes explicit networks.</summary>
public static class NetworkFile
{
    private const string Magic = "fastkin-network";
    private const string Version = "1";

    /// <summary>
    /// Reads lines of the forms <c>state NAME ENERGY</c>, <c>edge A B</c>, <c>start A</c>, <c>target A</c> and
    /// <c>rt VALUE</c>. A state is declared before it is used, and @K stands for the Kth one, counted from 0.
    /// </summary>
    /// <param name="text">The file's text.</param>
    /// <param name="source">What messages and results call it.</param>
    /// <exception cref="InputException">A line is malformed.</exception>
    public static Network Parse(string text, string source)
    {
        var draft = new Draft();
        foreach ((int number, string line) in TextFile.ContentLines(text))
        {
            try
            {
                draft.Add(TextFile.Split(line));
            }
            catch (InputException error)
            {
                throw error.At(TextFile.Place(source, number));
            }
        }

        return draft.Finish(source);
    }

    /// <summary>Writes a network so that <see cref="Parse"/> reads it back.</summary>
    public static void Write(Network network, TextWriter writer)
    {
        writer.Write($"{Magic} {Version}\n");
        if (network.RT is { } rt)
        {
            writer.Write(Invariant($"rt {rt}\n"));
        }

        for (int x = 0; x < network.States; x++)
        {
            writer.Write(Invariant($"state {network.NameOf(x)} {network.Energies[x]}\n"));
        }

        writer.Write($"start {network.NameOf(network.Start)}\n");
        foreach (int target in network.Targets)
        {
            writer.Write($"target {network.NameOf(target)}\n");
        }

        WriteEdges(network, writer, (x, y) => string.Create(CultureInfo.InvariantCulture, $"edge @{x} @{y}\n"));
    }

    /// <summary>Writes a network for Graphviz. The start is a box, and targets have a double border.</summary>
    public static void WriteDot(Network network, string? title, TextWriter writer)
    {
        writer.Write($"graph network {{\n  label=\"{EscapeForDot(title ?? "")}\";\n  node [fontname=\"monospace\"];\n");
        for (int x = 0; x < network.States; x++)
        {
            string label = Invariant($"{EscapeForDot(network.NameOf(x))}\\n{network.Energies[x]}");
            string shape = x == network.Start ? ", shape=box" : "";
            string border = network.Targets.Contains(x) ? ", peripheries=2" : "";
            writer.Write(Invariant($"  {x} [label=\"{label}\"{shape}{border}];\n"));
        }

        WriteEdges(network, writer, (x, y) => Invariant($"  {x} -- {y};\n"));
        writer.Write("}\n");
    }

    private static string EscapeForDot(string text) =>
        SafeText.Printable(text).Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;");

    private static void WriteEdges(Network network, TextWriter writer, Func<int, int, string> line)
    {
        for (int x = 0; x < network.States; x++)
        {
            foreach (int y in network.NeighborsOf(x))
            {
                if (x < y)
                {
                    writer.Write(line(x, y));
                }
            }
        }
    }

    /// <summary>A network being read.</summary>
    private sealed class Draft
    {
        private readonly OrderedDictionary<string, double> states = [];

        /// <summary>Both directions of each edge, as <see cref="Link"/> packs them.</summary>
        private readonly List<long> links = [];
        private readonly List<int> targets = [];
        private double? rt;
        private int? start;

        public void Add(string[] words)
        {
            int comment = Array.FindIndex(words, 1, word => word[0] is '#' or ';');
            string[] arguments = comment < 0 ? words[1..] : words[1..comment];
            switch (words[0].ToLowerInvariant(), arguments)
            {
                case (Magic, [string version]):
                    Require.That(
                        version == Version,
                        $"network format {InputException.Show(version)} is unknown to this release; upgrade fastkin"
                    );
                    break;
                case ("rt", [string value]):
                    rt = TextFile.Number(value);
                    Require.That(rt >= 1e-100, "rt must be above 0");
                    break;
                case ("state", [string name, string energy]):
                    AddState(name, TextFile.Number(energy));
                    break;
                case ("edge", [string first, string second]):
                    AddEdge(Find(first), Find(second));
                    break;
                case ("start", [string name]):
                    Require.That(start is null, "the start is given twice; keep one");
                    start = Find(name);
                    break;
                case ("target", [string name]):
                    targets.Add(Find(name));
                    break;
                default:
                    throw new InputException(
                        "expected 'state NAME ENERGY', 'edge A B', 'start NAME', 'target NAME' or 'rt VALUE'"
                    );
            }
        }

        /// <summary>An edge that is given twice, in either direction, counts once.</summary>
        public Network Finish(string source)
        {
            Require.That(
                states.Count > 0,
                $"{source}: the network is empty; add lines of the form 'state NAME ENERGY'"
            );
            links.Sort();
            long[] distinct = [.. links.Where((link, k) => k == 0 || link != links[k - 1])];
            int[] neighbors = [.. distinct.Select(link => (int)link)];
            string[] names = [.. states.Keys];
            return new Network(x => names[x], [.. states.Values], FirstLinks(distinct), neighbors)
            {
                Source = source,
                RT = rt,
                Start = start ?? 0,
                Targets = [.. targets],
            };
        }

        /// <summary>Packs two states into one number, so that links sort by the state that they leave.</summary>
        private static long Link(int from, int to) => (long)from << 32 | (uint)to;

        /// <summary>Where each state's links begin among the sorted links, and at last where they all end.</summary>
        private int[] FirstLinks(long[] sorted)
        {
            int[] firstLinks = new int[states.Count + 1];
            int link = 0;
            for (int x = 0; x < states.Count; x++)
            {
                while (link < sorted.Length && sorted[link] >> 32 == x)
                {
                    link++;
                }

                firstLinks[x + 1] = link;
            }

            return firstLinks;
        }

        private void AddState(string name, double energy)
        {
            Require.That(name[0] != '@', "a state's name cannot start with @, which marks state numbers");
            Require.That(Math.Abs(energy) <= 1e100, "the energy is out of range");
            if (states.Count == Limits.States)
            {
                throw new InputException($"the network is over the limit of {Limits.States} states");
            }

            if (!states.TryAdd(name, energy))
            {
                throw new InputException($"state {InputException.Show(name)} is declared twice; rename one");
            }
        }

        private void AddEdge(int a, int b)
        {
            Require.That(a != b, "an edge must join two different states");
            links.Add(Link(a, b));
            links.Add(Link(b, a));
        }

        /// <summary>The state that a word stands for: a name, or @ and a number.</summary>
        private int Find(string word)
        {
            int state = StateNumber(word) ?? states.IndexOf(word);
            if (state < 0 || state >= states.Count)
            {
                throw new InputException(
                    $"there is no state {InputException.Show(word)}; declare it first, with a 'state' line"
                );
            }

            return state;
        }

        private static int? StateNumber(string word)
        {
            if (word[0] != '@')
            {
                return null;
            }

            return int.TryParse(word.AsSpan(1), NumberStyles.None, CultureInfo.InvariantCulture, out int k) ? k : null;
        }
    }
}
