using OxyPlot;

namespace FastKin.Cli;

/// <summary>
/// The energy along one trajectory, thinned to a fixed number of points: the lowest and the highest of each block of
/// steps.
/// </summary>
internal sealed class EnergyTrack(Job job, long run)
{
    private const int MostBlocks = 600;

    private readonly List<Block> blocks = [];
    private long blockSize = 1;
    private long pointsSeen;
    private long steps;
    private DataPoint latest;

    public Job Job => job;

    public long Run => run;

    public IEnumerable<DataPoint> Points => blocks.SelectMany(block => block.InOrderOfTime()).Concat(LastStay());

    /// <summary>
    /// Adds the current state to its run's track. Runs come in order, and only the first few are kept.
    /// </summary>
    public static void Observe(List<EnergyTrack> tracks, Job job, Simulation simulation)
    {
        bool sameRun = tracks.Count > 0 && ReferenceEquals(tracks[^1].Job, job) && tracks[^1].Run == simulation.Run;
        if (!sameRun)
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

    /// <summary>In a run that ends at a time, the last stay goes on to that time.</summary>
    private DataPoint[] LastStay()
    {
        if (job.Time is { } end && steps != job.Steps)
        {
            return [latest, new DataPoint(end, latest.Y)];
        }

        return [];
    }

    private void Add(DataPoint point)
    {
        if (pointsSeen == MostBlocks * blockSize)
        {
            Block[] halved = [.. blocks.Chunk(2).Select(two => two[0].Join(two[1]))];
            blocks.Clear();
            blocks.AddRange(halved);
            blockSize *= 2;
        }

        var single = new Block(point, point);
        if (pointsSeen % blockSize == 0)
        {
            blocks.Add(single);
        }
        else
        {
            blocks[^1] = blocks[^1].Join(single);
        }

        pointsSeen++;
        latest = point;
    }

    /// <summary>The points of lowest and highest energy in a stretch of steps. Of equals, the first is kept.</summary>
    private readonly record struct Block(DataPoint Low, DataPoint High)
    {
        public Block Join(Block later)
        {
            DataPoint low = later.Low.Y < Low.Y ? later.Low : Low;
            DataPoint high = later.High.Y > High.Y ? later.High : High;
            return new Block(low, high);
        }

        public IEnumerable<DataPoint> InOrderOfTime() => new[] { Low, High }.Distinct().OrderBy(point => point.X);
    }
}
