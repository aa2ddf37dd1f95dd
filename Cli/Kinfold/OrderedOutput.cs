namespace FastKin.Cli;

/// <summary>
/// Writes trajectories whole and in order while several threads make them. The one whose turn it is streams;
/// the others keep their text, and wait when too much is kept.
/// </summary>
internal sealed class OrderedOutput(Stream output, Stream log, CancellationToken cancellation)
{
    private const long MostKeptBytes = 32 << 20;
    private const int WaitMilliseconds = 100;

    /// <summary>The bytes that keeping a piece of text costs, beyond the text itself.</summary>
    private const int Overhead = 128;

    private readonly object gate = new();
    private readonly Dictionary<int, Queue<(byte[] Text, byte[]? Log)>> kept = [];
    private long keptBytes;
    private int unflushedLogBytes;

    /// <summary>The run whose text is written as it comes.</summary>
    private int turn;

    /// <summary>Takes more text of a run. A log line ends the run.</summary>
    public void Write(int run, ReadOnlySpan<byte> text, ReadOnlySpan<byte> logLine)
    {
        lock (gate)
        {
            while (run != turn && keptBytes > MostKeptBytes)
            {
                Monitor.Wait(gate, WaitMilliseconds);
                cancellation.ThrowIfCancellationRequested();
            }

            if (run != turn)
            {
                kept.TryAdd(run, []);
                kept[run].Enqueue((text.ToArray(), logLine.IsEmpty ? null : logLine.ToArray()));
                keptBytes += text.Length + logLine.Length + Overhead;
                return;
            }

            Emit(text, logLine);
            EmitKept();
        }
    }

    /// <summary>Passes on what is buffered, for a client that follows the output or the log.</summary>
    public void Flush()
    {
        lock (gate)
        {
            log.Flush();
            output.Flush();
        }
    }

    /// <summary>Writes what was kept for each run whose turn has now come.</summary>
    private void EmitKept()
    {
        while (kept.Remove(turn, out var pieces))
        {
            foreach ((byte[] text, byte[]? logLine) in pieces)
            {
                Emit(text, logLine);
                keptBytes -= text.Length + (logLine?.Length ?? 0) + Overhead;
            }

            Monitor.PulseAll(gate);
        }
    }

    private void Emit(ReadOnlySpan<byte> text, ReadOnlySpan<byte> logLine)
    {
        output.Write(text);

        // Other processes may append to the same log, so its buffer must never be written out in the middle of a line.
        unflushedLogBytes += logLine.Length;
        if (unflushedLogBytes >= AppendStream.BufferBytes)
        {
            log.Flush();
            unflushedLogBytes = logLine.Length;
        }

        log.Write(logLine);
        if (!logLine.IsEmpty)
        {
            turn++;
        }
    }
}
