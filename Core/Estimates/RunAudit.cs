namespace FastKin;

/// <summary>
/// Looks more closely at some finished runs of an RNA: where they spent their time, and what they may have missed.
/// </summary>
internal sealed class RunAudit(Job job, RnaSpace space, Effort effort, Outcome[] runs) : IDisposable
{
    /// <summary>This share of the runs is made again, and looked at so often in all.</summary>
    private const int RunsPerReplay = 16;

    private const int MostReplays = 100;
    private const int Looks = 1000;

    /// <summary>
    /// So many misfolded structures are tried as starts, and each may take so many times a run's mean steps and time.
    /// </summary>
    private const int Probes = 24;

    private const int Patience = 50;

    /// <summary>Sorting the structures of a longer RNA into levels would take longer than the runs.</summary>
    private const int LongestProbed = 200;

    /// <summary>The streams of the probes, beyond those of any run.</summary>
    private const int OwnLeg = 4;

    private readonly Crew<Simulation> crew = effort.NewCrew(job, space);

    /// <summary>The steps of the probes.</summary>
    public long Steps { get; private set; }

    /// <summary>
    /// The basins in which the first runs spent their time, and the changes between them from look to look.
    /// </summary>
    public (Trap[] Traps, TrapFlow[] Flows) Map()
    {
        Outcome[] replayed = runs[..Math.Clamp(runs.Length / RunsPerReplay, 1, MostReplays)];
        double spacing = replayed.Sum(run => run.Time) / Looks;
        var seen = new List<(string Minimum, double Energy)>[replayed.Length];
        crew.Do(replayed.Length, (simulation, run) =>
        {
            seen[run] = [];
            simulation.Reset(effort.Seed, run);
            for (double time = spacing / 2; time < replayed[run].Time; time += spacing)
            {
                simulation.Advance(long.MaxValue, time, effort.Cancellation);
                var here = new Structure(simulation.Words);
                (Structure minimum, double energy) = SteepestDescent.From(here, simulation.Energy, simulation.Lister);
                seen[run].Add((minimum.ToString(), energy));
            }
        });
        double looks = seen.Sum(run => run.Count);
        Trap[] traps =
        [
            .. seen.SelectMany(run => run)
                .CountBy(basin => basin)
                .OrderByDescending(basin => basin.Value)
                .Take(PassageEstimate.MostTraps)
                .Select(basin => new Trap(basin.Key.Minimum, basin.Key.Energy, basin.Value / looks, Committor: null)),
        ];
        return (traps, FlowsBetween(traps, seen.Select(run => run.Select(basin => basin.Minimum))));
    }

    /// <summary>
    /// A stable misfold that holds a walk far longer than the runs took, or null if none is found. Were it entered once
    /// in a few hundred runs, it would carry the mean.
    /// </summary>
    /// <param name="terrain">The walk.</param>
    /// <param name="limit">The steps that are left. With too few, it looks for none.</param>
    public Structure? DeepTrap(Terrain terrain, long limit)
    {
        long patience = Math.Max(Patience * (long)runs.Average(run => run.Steps), runs.Max(run => run.Steps));
        if (terrain.Length > LongestProbed || limit < 2 * patience)
        {
            return null;
        }

        double longest = Math.Max(Patience * runs.Average(run => run.Time), runs.Max(run => run.Time));
        Structure[] starts = [.. Misfolds(terrain)];
        long[] steps = new long[starts.Length];
        int firstHeld = starts.Length;
        crew.Do(starts.Length, (simulation, k) =>
        {
            simulation.Resume(effort.Seed, k, new Trajectory(effort.Seed, k, OwnLeg), starts[k].Words);
            while (k < Volatile.Read(ref firstHeld) && simulation.Target < 0)
            {
                effort.Cancellation.ThrowIfCancellationRequested();
                if (simulation.Slice(patience, longest) is not (null or StopReason.Target))
                {
                    lock (steps)
                    {
                        firstHeld = Math.Min(firstHeld, k);
                    }
                }
            }

            steps[k] = simulation.Steps;
        });
        Steps = steps.Take(firstHeld + 1).Sum();
        return starts.ElementAtOrDefault(firstHeld);
    }

    public void Dispose() => crew.Dispose();

    /// <param name="traps">The basins that are listed. Looks at any other are skipped.</param>
    /// <param name="histories">For each run, the basin at each look.</param>
    private static TrapFlow[] FlowsBetween(Trap[] traps, IEnumerable<IEnumerable<string>> histories)
    {
        Dictionary<string, int> places = traps.Index().ToDictionary(trap => trap.Item.Structure, trap => trap.Index);
        var changes = new List<(int From, int? To)>();
        foreach (IEnumerable<string> history in histories)
        {
            int[] visited = [.. history.Where(places.ContainsKey).Select(minimum => places[minimum])];
            changes.AddRange(visited.Select((from, k) => (from, k + 1 < visited.Length ? visited[k + 1] : (int?)null)));
        }

        double runs = histories.Count();
        return
        [
            .. changes
                .Where(change => change.From != change.To)
                .CountBy(change => change)
                .OrderBy(change => change.Key)
                .Select(change => new TrapFlow(change.Key.From, change.Key.To, change.Value / runs)),
        ];
    }

    /// <summary>
    /// Draws by weight among the structures that have few of the first target's pairs, and some with more.
    /// </summary>
    private IEnumerable<Structure> Misfolds(Terrain terrain)
    {
        Structure target = LowestPath.Nearest(space.TargetMotifs[0], space.StartStructure, job.Moves);
        var bridge = Bridge.Whole(job.Rna, Structure.Open(terrain.Length), target);
        var partition = new LevelPartition(terrain.Loops, bridge, effort.Meter);
        var sampler = new LevelSampler(terrain.Length);
        Pcg random = Pcg.Stream(effort.Seed, run: Probes, purpose: 2 * OwnLeg);
        for (int probe = 0; probe < Probes; probe++)
        {
            int level = bridge.Highest * probe * probe / (Probes * Probes);
            if (sampler.TryDraw(partition, level, ref random))
            {
                var drawn = new Structure(sampler.Words);
                yield return job.Moves == MoveSet.NoLp ? LonelyPairs.DropFrom(drawn) : drawn;
            }
        }
    }
}
