namespace FastKin.Cli;

/// <summary>
/// Writes trajectories whole and in order while several threads make them. The one whose turn it is streams;
/// the others keep their text, and wait when too much is kept.
/// </summary>
internal sealed class OrderedOutput(Stream output, Stream log, CancellationToken cancellation)
{
    private const long MostKept = 32 << 20;
    private const int WaitMilliseconds = 100;
    private const int Overhead = 128;

    private readonly object gate = new();
    private readonly Dictionary<int, Queue<(byte[] Text, byte[]? Log)>> kept = [];
    private long keptBytes;
    private int turn;
    private int unflushed;

    /// <summary>Takes more text of a run. A log line ends the run.</summary>
    public void Write(int run, ReadOnlySpan<byte> text, ReadOnlySpan<byte> logLine)
    {
        lock (gate)
        {
            while (run != turn && keptBytes > MostKept)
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
            while (kept.Remove(turn, out var pieces))
            {
                foreach ((byte[] piece, byte[]? line) in pieces)
                {
                    Emit(piece, line);
                    keptBytes -= piece.Length + (line?.Length ?? 0) + Overhead;
                }

                Monitor.PulseAll(gate);
            }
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

    private void Emit(ReadOnlySpan<byte> text, ReadOnlySpan<byte> logLine)
    {
        output.Write(text);

        // Other processes may append to the same log, so its buffer must never be written out in the middle of a line.
        if ((unflushed += logLine.Length) >= AppendStream.BufferBytes)
        {
            log.Flush();
            unflushed = logLine.Length;
        }

        log.Write(logLine);
        turn += logLine.IsEmpty ? 0 : 1;
    }
}
