namespace FastKin;

/// <summary>
/// Makes runs of a batch on one thread. A run has stages: one for each observed time, one for each side of an unsynchronized
/// comparison, or just one.
/// </summary>
internal sealed class Worker : IDisposable
{
    private const int ReportMilliseconds = 100;

    private readonly Batch batch;
    private readonly Job job;
    private readonly Simulation main;
    private readonly Simulation? gillespie;
    private long nextReport;

    /// <summary>Whether the table holds a snapshot of the current run.</summary>
    private bool saved;

    public Worker(Batch batch, long budget)
    {
        this.batch = batch;
        job = batch.Job;
        main = new Simulation(job, batch.Space, job.Algorithm, leg: 0, batch.Twice ? budget / 2 : budget);
        gillespie = batch.Twice ? new Simulation(job, batch.Space, Algorithm.Gillespie, leg: 1, budget / 2) : null;
    }

    /// <summary>Makes or resumes a run, and enters it in the table. Returns false if the batch was stopped first.</summary>
    public bool Complete(int run)
    {
        Snapshot? snapshot = batch.Control.Checkpoint is null ? null : batch.Table.Snapshots.GetValueOrDefault(run);
        int stages = batch.Stages;
        Outcome outcome = (snapshot?.SoFar ?? new Outcome { Run = run }) with
        {
            Sightings = batch.Sight is null ? null : new Sighting[stages],
        };
        snapshot?.SoFar.Sightings?.CopyTo(outcome.Sightings!, 0);
        saved = snapshot is not null;
        for (int stage = snapshot?.Stage ?? 0; stage < stages; stage++)
        {
            Simulation simulation = stage == 1 ? gillespie ?? main : main;
            bool arrived = false;
            if (stage == snapshot?.Stage)
            {
                simulation.Resume(job.Seed!.Value, run, snapshot.Trajectory, batch.Space.Parse(snapshot.State));
            }
            else if (stage == 0 || batch.Twice)
            {
                simulation.Reset(job.Seed!.Value, run);
                batch.Control.Observer?.Invoke(simulation);
                arrived = !job.Recurrence && simulation.Target >= 0;
            }

            if ((arrived ? StopReason.Target : Walk(simulation, stage, outcome)) is not { } stop)
            {
                return false;
            }

            outcome =
                simulation == gillespie
                    ? outcome with
                    {
                        GillespieTime = simulation.Time,
                        Stop = stop == StopReason.Stuck ? stop : outcome.Stop,
                    }
                    : outcome with
                    {
                        Stop = stop,
                        Target = stop == StopReason.Target ? simulation.Target : -1,
                        Steps = simulation.Steps,
                        Time = simulation.Time,
                        GillespieTime = simulation.GillespieTime,
                    };
            outcome.Sightings?[stage] = batch.Sight!(simulation);
        }

        batch.Table.Finish(outcome);
        if (saved)
        {
            batch.Table.Snapshots.TryRemove(run, out _);
        }

        return true;
    }

    public void Dispose()
    {
        main.Dispose();
        gillespie?.Dispose();
    }

    /// <summary>Walks to the end of a stage. Returns null if the batch was stopped first.</summary>
    private StopReason? Walk(Simulation simulation, int stage, in Outcome soFar)
    {
        long lastStep = job.Steps ?? long.MaxValue;
        double until = batch.Times.Count > 0 ? batch.Times[stage] : job.Time ?? double.PositiveInfinity;
        while (true)
        {
            bool stopping = batch.ShouldStop;
            if (stopping || Environment.TickCount64 >= nextReport)
            {
                Report(simulation, stage, soFar);
            }

            if (stopping)
            {
                return null;
            }

            if (
                (
                    batch.Control.Observer is { } observer
                        ? Observe(simulation, lastStep, until, observer)
                        : simulation.Slice(lastStep, until)
                ) is
                { } stop
            )
            {
                return stop;
            }
        }
    }

    /// <summary>Goes one event further at most, and shows it to the observer.</summary>
    private static StopReason? Observe(Simulation simulation, long lastStep, double until, Action<Simulation> observer)
    {
        long events = simulation.Events;
        StopReason? stop = simulation.Slice(Math.Min(lastStep, simulation.Steps + 1), until);
        if (simulation.Events > events)
        {
            observer(simulation);
        }

        return stop == StopReason.Steps && simulation.Steps < lastStep ? null : stop;
    }

    private void Report(Simulation simulation, int stage, in Outcome soFar)
    {
        nextReport = Environment.TickCount64 + ReportMilliseconds;
        double bySteps = job.Steps > 0 ? (double)simulation.Steps / job.Steps.Value : 0;
        double byTime = job.Time > 0 ? simulation.Time / job.Time.Value : 0;
        batch.Report(batch.Twice ? (stage + bySteps) / 2 : Math.Max(bySteps, byTime));
        if (batch.Control.Checkpoint is not null)
        {
            Outcome copy = soFar with { Sightings = soFar.Sightings?[..stage] };
            batch.Table.Snapshots[soFar.Run] = new Snapshot(stage, copy, simulation.Save(), simulation.State);
            saved = true;
        }
    }
}
