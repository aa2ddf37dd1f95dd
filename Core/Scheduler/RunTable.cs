using System.Collections.Concurrent;

namespace FastKin;

/// <summary>A state that a run was seen in.</summary>
/// <param name="State">The structure, or a network state's name.</param>
/// <param name="Energy">Its energy in kcal/mol.</param>
/// <param name="Names">The followed states that it counts for.</param>
internal sealed record Sighting(string State, double Energy, IReadOnlyList<string> Names);

/// <summary>How one trajectory ended.</summary>
public readonly record struct Outcome
{
    /// <summary>The run's number, from 0.</summary>
    public int Run { get; internal init; }

    /// <summary>Why it stopped.</summary>
    public StopReason Stop { get; internal init; }

    /// <summary>The index of the target that it reached, or −1.</summary>
    public int Target { get; internal init; }

    /// <summary>Its changes of state.</summary>
    public long Steps { get; internal init; }

    /// <summary>Its time. In a comparison this is the Monte Carlo time.</summary>
    public double Time { get; internal init; }

    /// <summary>In a comparison, the Gillespie time.</summary>
    public double GillespieTime { get; internal init; }

    /// <summary>The last state of a run of given length; null for first passages and comparisons.</summary>
    public string? State => Sightings?[^1].State;

    /// <summary>That state's energy in kcal/mol.</summary>
    public double? Energy => Sightings?[^1].Energy;

    /// <summary>The states at the observed times, or just the last.</summary>
    internal Sighting[]? Sightings { get; init; }
}

/// <summary>A run stopped half-way.</summary>
/// <param name="Stage">The observation that it is heading for, or in an unsynchronized comparison its side.</param>
/// <param name="SoFar">What the earlier stages gave.</param>
/// <param name="Trajectory">Its clocks and streams.</param>
/// <param name="State">Its state's label.</param>
internal sealed record Snapshot(int Stage, Outcome SoFar, Trajectory Trajectory, string State);

/// <summary>
/// The runs of one job or shard. Workers fill it while a checkpoint reads it: a row is written once, before its flag,
/// and any snapshot of a run, however old, lies on that run's one trajectory.
/// </summary>
internal sealed class RunTable(int runs, Shard shard)
{
    private readonly Outcome[] outcomes = new Outcome[RowsOf(runs, shard)];
    private readonly bool[] done = new bool[RowsOf(runs, shard)];

    public int Rows => outcomes.Length;

    public ConcurrentDictionary<int, Snapshot> Snapshots { get; } = [];

    public static int RowsOf(int runs, Shard shard) => (int)(((long)runs - shard.Index + shard.Count) / shard.Count);

    public int RunOf(int row) => row * shard.Count + shard.Index - 1;

    public bool Holds(int run) => run >= 0 && run < runs && run % shard.Count == shard.Index - 1;

    public bool IsDone(int row) => Volatile.Read(ref done[row]);

    public void Finish(in Outcome outcome)
    {
        int row = outcome.Run / shard.Count;
        outcomes[row] = outcome;
        Volatile.Write(ref done[row], true);
    }

    /// <summary>The finished runs, in order.</summary>
    public Outcome[] Finished() =>
        Enumerable.Range(0, Rows).All(IsDone)
            ? outcomes
            : [.. Enumerable.Range(0, Rows).Where(IsDone).Select(row => outcomes[row])];
}
