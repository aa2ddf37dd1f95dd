using System.Runtime.ExceptionServices;

namespace FastKin;

/// <summary>Shares independent pieces of work among threads.</summary>
internal static class SideBySide
{
    /// <summary>
    /// Does all pieces, beginning with the first, and throws what the earliest that failed has thrown.
    /// </summary>
    /// <param name="pieces">Each is handed a meter of its own.</param>
    /// <param name="threads">How many run at once, the calling thread included.</param>
    /// <param name="meter">Follows the mean of the pieces' progress.</param>
    public static void Run(IReadOnlyList<Action<Meter>> pieces, int threads, Meter meter)
    {
        double[] done = new double[pieces.Count];
        var failures = new ExceptionDispatchInfo?[pieces.Count];
        int claimed = 0;
        void Do(int piece)
        {
            void Report(double fraction)
            {
                done[piece] = fraction;
                meter.Reached(done.Average());
            }

            try
            {
                pieces[piece](new Meter(Report, meter.Cancellation));
                Report(1);
            }
            catch (Exception error)
            {
                failures[piece] = ExceptionDispatchInfo.Capture(error);
                Interlocked.Add(ref claimed, pieces.Count);
            }
        }

        void Work()
        {
            for (int piece; (piece = Interlocked.Increment(ref claimed) - 1) < pieces.Count; )
            {
                Do(piece);
            }
        }

        int helpers = Math.Max(0, Math.Min(threads, pieces.Count) - 1);
        List<Thread> others = [.. Enumerable.Range(0, helpers).Select(_ => new Thread(Work) { IsBackground = true })];
        others.ForEach(thread => thread.Start());
        Work();
        others.ForEach(thread => thread.Join());
        failures.FirstOrDefault(failure => failure is not null)?.Throw();
    }
}
