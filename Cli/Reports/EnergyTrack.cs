using OxyPlot;

namespace FastKin.Cli;

/// <summary>
/// The energy along one trajectory, thinned to a fixed number of points: the lowest and the highest of each block of steps.
/// </summary>
internal sealed class EnergyTrack(Job job, long run)
{
    private const int MostBlocks = 600;

    private readonly List<(DataPoint Low, DataPoint High)> blocks = [];
    private long blockSize = 1;
    private long seen;
    private long steps;
    private DataPoint latest;

    public Job Job => job;

    public long Run => run;

    /// <summary>In a run that ends at a time, the last stay goes on to that time.</summary>
    public IEnumerable<DataPoint> Points =>
        blocks
            .SelectMany(block => new[] { block.Low, block.High }.Distinct().OrderBy(point => point.X))
            .Concat(job.Time is { } cap && steps != job.Steps ? [latest, new DataPoint(cap, latest.Y)] : []);

    /// <summary>Adds the current state to its run's track. Runs come in order, and only the first few are kept.</summary>
    public static void Observe(List<EnergyTrack> tracks, Job job, Simulation simulation)
    {
        if (tracks is not [.., var last] || !ReferenceEquals(last.Job, job) || last.Run != simulation.Run)
        {
            if (tracks.Count == Figure.MostSeries / 2)
            {
                return;
            }

            tracks.Add(new EnergyTrack(job, simulation.Run));
        }

        tracks[^1].Add(new DataPoint(simulation.Time, simulation.Energy));
        tracks[^1].steps = simulation.Steps;
    }

    private static (DataPoint, DataPoint) Join((DataPoint Low, DataPoint High) a, (DataPoint Low, DataPoint High) b) =>
        (b.Low.Y < a.Low.Y ? b.Low : a.Low, b.High.Y > a.High.Y ? b.High : a.High);

    private void Add(DataPoint point)
    {
        if (seen == MostBlocks * blockSize)
        {
            var halved = blocks.Chunk(2).Select(two => Join(two[0], two[1])).ToList();
            blocks.Clear();
            blocks.AddRange(halved);
            blockSize *= 2;
        }

        if (seen++ % blockSize == 0)
        {
            blocks.Add((point, point));
        }

        blocks[^1] = Join(blocks[^1], (point, point));
        latest = point;
    }
}
