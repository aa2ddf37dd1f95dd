namespace FastKin;

/// <summary>Makes the excursions and shots of a plan, on one thread.</summary>
internal sealed class Shooter : IDisposable
{
    /// <summary>Direct runs have the legs 0 and 1 of a seed, and with them its first four purposes.</summary>
    private const int OwnLeg = 2;

    private const int OwnPurpose = 6;

    /// <summary>A watch makes excursions for so many times as long as a pick of its anchor.</summary>
    private const int PicksPerWatch = 4;

    private readonly Plan plan;
    private readonly Terrain terrain;
    private readonly CancellationToken cancellation;
    private readonly Scout scout;
    private readonly Simulator walk;
    private readonly LevelSampler sampler;
    private readonly Surveyor surveyor;
    private Tally tally = new();
    private Pcg random;

    /// <summary>The cost of the batch's work besides walking, in steps.</summary>
    private long charges;

    /// <param name="plan">What to make.</param>
    /// <param name="memory">The bytes for the caches.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Shooter(Plan plan, long memory, CancellationToken cancellation)
    {
        this.plan = plan;
        this.cancellation = cancellation;
        terrain = plan.Terrain;
        scout = new Scout(terrain, plan.Halting, memory, cancellation);
        walk = scout.Simulator;
        sampler = new LevelSampler(terrain.Length);
        surveyor = new Surveyor(terrain, plan.Bridges, plan.Table, walk);
    }

    private long Spent => scout.Steps + charges;

    public static long StepsPerWatch(Terrain terrain) => PicksPerWatch * terrain.StepsPerPick;

    /// <summary>
    /// Picks sources until so many steps are spent. The result depends on the arguments and the plan alone.
    /// </summary>
    public Tally Batch(ulong seed, long batch, long steps)
    {
        tally = new Tally();
        scout.UseStreamsOf(new Trajectory(seed, batch, OwnLeg));
        random = Pcg.Stream(seed, batch, OwnPurpose);
        charges = 0;

        // Each pick is random, but steps of the golden ratio give every source nearly its exact share.
        for (ulong point = random.Next(); Spent < steps; point += Pcg.GoldenRatio)
        {
            cancellation.ThrowIfCancellationRequested();
            long before = Spent;
            Source source = plan.Pick(Pcg.Unit(point));
            Usage usage = Use(source);
            tally.Add(source.Id, usage with { Picks = 1, Steps = Spent - before });
        }

        return tally;
    }

    /// <summary>A witness of this plan that was stored without its exposures, with them again.</summary>
    public Witness Restore(Witness stored, int from, int to) =>
        stored with
        {
            Exposures = Witness.Greatest(surveyor.ExposuresOf(stored.Trail), EndsOf(from, to)),
        };

    public void Dispose() => scout.Dispose();

    private Usage Use(Source source)
    {
        switch (source)
        {
            case Anchor anchor:
                return MakeExcursions(anchor);
            case Ensemble ensemble:
                Shoot(ensemble);
                break;
            case Census census:
                Count(census.Level);
                break;
            case Watch watch:
                Observe(watch);
                break;
        }

        return new Usage { Draws = 1 };
    }

    private Usage MakeExcursions(Anchor anchor)
    {
        long last = Spent + terrain.StepsPerPick;
        long count = 0;
        double time = 0;
        double squares = 0;
        walk.Load(anchor.Structure.Words);
        while (Spent < last)
        {
            charges++;
            Walked leg = scout.Walk(plan.LongestLeg);
            count++;
            time += leg.Time;
            squares += leg.Time * leg.Time;
            if (leg.End == anchor.Index)
            {
                NoteTrap(leg, anchor.Index, path: null);
                continue;
            }

            Witness path = Weigh(new Trail(anchor.Structure, leg.Leg, Backward: null), anchor.Index, leg.End);
            Record(new PathKind(anchor.Index, leg.End, IsShot: false), path);
            NoteTrap(leg, anchor.Index, path);
            walk.Load(anchor.Structure.Words);
        }

        return new Usage
        {
            Draws = count,
            Time = time,
            TimeSquares = squares,
        };
    }

    private void Shoot(Ensemble ensemble)
    {
        if (!TryDraw(ensemble))
        {
            return;
        }

        Walked first = scout.Walk(plan.LongestLeg);
        walk.Load(sampler.Words);
        Walked second = scout.Walk(plan.LongestLeg);
        Witness? path = null;
        if (first.End != second.End)
        {
            var kind = new PathKind(Math.Min(first.End, second.End), Math.Max(first.End, second.End), IsShot: true);
            path = Weigh(new Trail(new Structure(sampler.Words), first.Leg, second.Leg), kind.From, kind.To);
            Record(kind, path);
        }

        NoteTrap(first, second.End, path);
        NoteTrap(second, first.End, path);
    }

    private void Count(Ensemble level)
    {
        if (!TryDraw(level))
        {
            return;
        }

        double mass = level.Weight / terrain.Loops.Overweight(walk.State) * (terrain.CountsNeighbors ? walk.Degree : 1);
        if (scout.Walk(longest: 0).Trap is { } bottom)
        {
            tally.Uncounted.Add(new Uncounted(bottom, level.Id, mass));
        }
    }

    private void Observe(Watch watch)
    {
        long last = Spent + StepsPerWatch(terrain);
        var seen = new List<Structure>();
        double nextLook = random.NextUnit() * watch.Spacing;
        while (Spent + seen.Count * terrain.Length < last)
        {
            charges++;
            nextLook = scout.Watch(watch, nextLook, plan.LongestLeg, seen);
        }

        charges += seen.Count * terrain.Length;
        tally.Sightings.Add(new Sighting(watch.Anchor.Index, [.. seen]));
    }

    /// <summary>Goes to a structure of an ensemble. Returns false if that is no inner state of any path.</summary>
    private bool TryDraw(Ensemble ensemble)
    {
        charges += terrain.Length;
        if (!sampler.TryDraw(ensemble.Partition, ensemble.Level, ref random) || !terrain.Allows(sampler.Words))
        {
            return false;
        }

        walk.Load(sampler.Words);
        return walk.Target < 0;
    }

    private Anchor[] EndsOf(int from, int to) =>
        [.. new[] { from, to }.Where(end => end != Scout.Lost).Select(end => plan.Anchors[end])];

    private Witness Weigh(Trail trail, int from, int to)
    {
        charges += surveyor.CostOf(trail);
        List<Exposure> exposures = surveyor.ExposuresOf(trail);
        Anchor[] ends = EndsOf(from, to);
        double density = plan.Density(exposures) + plan.Density(Witness.Greatest([], ends));
        return new Witness(1 / density, 1 - random.NextUnit(), Witness.Greatest(exposures, ends), trail);
    }

    private void Record(PathKind kind, Witness path)
    {
        if (kind.From != Scout.Lost && kind.To != Scout.Lost)
        {
            tally.Of(kind).Add(path.Weight, path.Weight * path.Weight, [path]);
        }
    }

    private void NoteTrap(Walked leg, int origin, Witness? path)
    {
        if (leg.Trap is { } bottom)
        {
            tally.Strays.Add(new Stray(bottom, origin, leg.End == Scout.Lost ? path : null));
        }
    }
}
