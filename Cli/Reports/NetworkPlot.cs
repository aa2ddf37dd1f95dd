using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace FastKin.Cli;

/// <summary>Draws a network as an energy landscape: each state at its energy, and at its distance from the start.</summary>
internal static class NetworkPlot
{
    /// <summary>Of a larger network only the lowest states are drawn.</summary>
    private const int MostStates = 300;
    private const int MostLabels = 30;

    private static readonly string[] Roles = ["other states", "start", "target"];

    /// <summary>Above a state, and below it.</summary>
    private static readonly int[] Sides = [1, -1];

    public static PlotModel Of(ExactResult result)
    {
        Network network = result.Network;
        int start = Enumerable.Range(0, network.States).First(x => network.NameOf(x).Equals(result.Settings["start"]));
        Dictionary<int, int> distances = Distances(network, start);
        int[] shown = [.. distances.Keys.OrderBy(x => x != start).ThenBy(network.EnergyOf).Take(MostStates)];

        // States of one distance and about one energy stand side by side.
        double cell = Math.Max(1e-9, (shown.Max(network.EnergyOf) - shown.Min(network.EnergyOf)) / 40);
        Dictionary<int, DataPoint> places = shown
            .GroupBy(x => (distances[x], Math.Round(network.EnergyOf(x) / cell)))
            .SelectMany(level =>
                level.Select(
                    (x, k) =>
                        (x, new DataPoint(distances[x] + 0.7 * ((k + 0.5) / level.Count() - 0.5), network.EnergyOf(x)))
                )
            )
            .ToDictionary();

        Axis across = Figure.Across("distance from the start (moves)");
        Axis up = Figure.Up("energy (kcal/mol, or the network's unit)");
        across.MinimumMajorStep = 1;
        across.MinimumMinorStep = 1;
        across.MinimumPadding = across.MaximumPadding = up.MinimumPadding = up.MaximumPadding = 0.08;
        string size =
            shown.Length < distances.Count ? $"the lowest {shown.Length} of {network.States} states"
            : shown.Length < network.States ? $"{shown.Length} of {network.States} states can be reached"
            : TextReport.Size(network.States, network.Edges);
        PlotModel model = Figure.New($"{result.Name ?? result.Sequence}: {size}", across, up);
        var edges = Figure.Line(
            0,
            null,
            shown.SelectMany(x =>
                network
                    .NeighborsOf(x)
                    .ToArray()
                    .Where(y => y > x && places.ContainsKey(y))
                    .SelectMany(y => new[] { places[x], places[y], DataPoint.Undefined })
            )
        );
        edges.Color = OxyColors.Silver;
        edges.StrokeThickness = 0.7;
        model.Series.Add(edges);
        ILookup<string, int> roles = shown.ToLookup(x =>
            x == start ? "start"
            : result.Targets.Contains(network.NameOf(x)) ? "target"
            : "other states"
        );
        foreach ((int k, string role) in Roles.Index())
        {
            model.Series.Add(Figure.Dots(k, role, roles[role].Select(x => (places[x].X, places[x].Y)), k == 0 ? 4 : 7));
        }

        AddNames(model, network, places, cell, [.. roles["start"], .. roles["target"]]);
        return model;
    }

    /// <summary>Names the start and the targets first, and then the other states where there is room above or below them.</summary>
    private static void AddNames(
        PlotModel model,
        Network network,
        Dictionary<int, DataPoint> places,
        double cell,
        int[] ends
    )
    {
        double letter = (places.Values.Max(place => place.X) + 1) / 130;
        List<(double X, double Y, double Reach)> dots = [.. places.Values.Select(place => (place.X, place.Y, letter))];
        List<(double X, double Y, double Reach)> names = [];
        foreach (int x in ends.Union(places.Count <= MostLabels ? places.Keys : []))
        {
            string name = Figure.Label(network.NameOf(x));
            (double X, double Y, double Reach) Box(int side) =>
                (places[x].X, places[x].Y + side * 1.5 * cell, letter * name.Length / 2);
            int FreeSide(IEnumerable<(double X, double Y, double Reach)> taken) =>
                Sides.FirstOrDefault(side =>
                    !taken.Any(other =>
                        Math.Abs(other.Y - Box(side).Y) < 1.3 * cell
                        && Math.Abs(other.X - Box(side).X) < other.Reach + Box(side).Reach
                    )
                );

            // An end is named even over a dot.
            int side =
                FreeSide(dots.Concat(names)) is not 0 and int free ? free
                : ends.Contains(x) ? FreeSide(names)
                : 0;
            if (side != 0)
            {
                names.Add(Box(side));
                model.Annotations.Add(
                    new TextAnnotation
                    {
                        Text = name,
                        TextPosition = places[x],
                        Offset = new ScreenVector(0, side > 0 ? -8 : 20),
                        Font = "monospace",
                        FontSize = 10,
                        StrokeThickness = 0,
                    }
                );
            }
        }
    }

    private static Dictionary<int, int> Distances(Network network, int start)
    {
        var distances = new Dictionary<int, int> { [start] = 0 };
        for (var open = new Queue<int>([start]); open.TryDequeue(out int x); )
        {
            foreach (int y in network.NeighborsOf(x))
            {
                if (distances.TryAdd(y, distances[x] + 1))
                {
                    open.Enqueue(y);
                }
            }
        }

        return distances;
    }
}
