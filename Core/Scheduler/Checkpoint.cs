namespace FastKin;

/// <summary>
/// The progress of one command on a list of jobs. Hand it to each of them in a <see cref="Control"/>, and save it from any thread
/// while they work. Resuming gives the very result of an unbroken run.
/// </summary>
public sealed class Checkpoint
{
    private readonly Dictionary<Job, Entry> byJob = new(ReferenceEqualityComparer.Instance);
    private readonly Command command;

    /// <summary>A checkpoint with nothing done. The jobs need seeds, and the same instances must be run.</summary>
    public Checkpoint(Command command, IReadOnlyList<Job> jobs)
    {
        Require.That(jobs.All(job => job.Seed is not null), "a checkpoint needs a seed");
        this.command = command;
        Entries = [.. jobs.Select(job => byJob[job] = new Entry(job, Settings.Of(job, command)))];
    }

    /// <summary>Whether no run has made a step or finished.</summary>
    public bool IsEmpty =>
        Entries
            .Select(entry => entry.Progress())
            .All(progress =>
                progress.Finished.Length == 0
                && progress.Paused.All(snapshot => snapshot is { Stage: 0, Trajectory.Steps: 0 })
            );

    internal IReadOnlyList<Entry> Entries { get; }

    internal Entry For(Command wanted, Job job) =>
        wanted == command && byJob.TryGetValue(job, out Entry? entry)
            ? entry
            : throw new ArgumentException(
                "The checkpoint was made for another command, or for other jobs.",
                nameof(job)
            );

    /// <summary>One job's progress: what was restored, until the job starts and takes that over into its table.</summary>
    internal sealed class Entry(Job job, OrderedDictionary<string, object?> settings)
    {
        private volatile RunTable? table;

        public Job Job => job;

        public OrderedDictionary<string, object?> Settings => settings;

        public (Outcome[] Finished, Snapshot[] Paused) Restored { private get; set; } = ([], []);

        public (Outcome[] Finished, Snapshot[] Paused) Progress()
        {
            if (table is not { } live)
            {
                return Restored;
            }

            // Snapshots first: a run that finishes in between then shows twice, and never not at all.
            Snapshot[] paused = [.. live.Snapshots.Values];
            return (live.Finished(), paused);
        }

        /// <param name="fresh">The job's table.</param>
        /// <param name="stages">The stages of a run.</param>
        /// <param name="sighted">Whether each stage ends with a sighting.</param>
        public void Fill(RunTable fresh, int stages, bool sighted)
        {
            (Outcome[] finished, Snapshot[] paused) = Progress();
            bool Fits(Outcome run, int done) =>
                fresh.Holds(run.Run)
                && (run.Sightings?.Length ?? 0) == (sighted ? done : 0)
                && (job.States.Count > 0 || stages == 1 || (run.Sightings ?? []).All(seen => seen.Names.Count == 1));
            Require.That(
                finished.All(run => Fits(run, stages))
                    && paused.All(run =>
                        (uint)run.Stage < stages
                        && Fits(run.SoFar, run.Stage)
                        && run.Trajectory is { Time: >= 0, Steps: >= 0, Variate: > 0 }
                    ),
                "the checkpoint is damaged: its runs do not fit the job; restore it from a copy, or name another file"
            );
            Array.ForEach(paused, snapshot => fresh.Snapshots[snapshot.SoFar.Run] = snapshot);
            foreach (Outcome outcome in finished)
            {
                fresh.Finish(outcome);
                fresh.Snapshots.TryRemove(outcome.Run, out _);
            }

            table = fresh;
        }
    }
}
