using System.Runtime.ExceptionServices;

namespace FastKin;

/// <summary>Shares numbered pieces of work among threads. All of Core's threads are started here.</summary>
internal static class WorkerPool
{
    /// <summary>
    /// Does the pieces from 0 to a count, claiming them in order. A failure ends the claiming, and that of the earliest
    /// piece is thrown.
    /// </summary>
    /// <param name="threads">How many work at once, the calling thread included.</param>
    /// <param name="count">The number of pieces.</param>
    /// <param name="work">Is given the number of its thread, and that of its piece.</param>
    public static void Do(int threads, int count, Action<int, int> work)
    {
        var gate = new Lock();
        (int Piece, Exception? Error) first = (count, null);
        long claimed = 0;
        void Claim(int thread)
        {
            for (long piece; (piece = Interlocked.Increment(ref claimed) - 1) < count; )
            {
                try
                {
                    work(thread, (int)piece);
                }
                catch (Exception error)
                {
                    Interlocked.Add(ref claimed, count);
                    lock (gate)
                    {
                        first = piece < first.Piece ? ((int)piece, error) : first;
                    }
                }
            }
        }

        List<Thread> others = Start(Math.Min(threads, count) - 1, Claim);
        Claim(0);
        foreach (Thread other in others)
        {
            other.Join();
        }

        if (first.Error is { } failure)
        {
            ExceptionDispatchInfo.Throw(failure);
        }
    }

    /// <summary>
    /// Starts threads with the numbers from 1. If there is no memory for one, the others do its share.
    /// </summary>
    private static List<Thread> Start(int count, Action<int> work)
    {
        var started = new List<Thread>(Math.Max(0, count));
        try
        {
            while (started.Count < count)
            {
                int number = started.Count + 1;
                var thread = new Thread(() => work(number)) { IsBackground = true };
                thread.Start();
                started.Add(thread);
            }
        }
        catch (OutOfMemoryException)
        {
            // Leaving now would free what the threads that did start are using.
        }

        return started;
    }
}

/// <summary>The same for threads that each keep a tool of their own, such as a simulation with its caches.</summary>
/// <param name="threads">How many there are at most.</param>
/// <param name="newTool">Makes a tool when a thread first needs one.</param>
internal sealed class WorkerPool<TTool>(int threads, Func<TTool> newTool) : IDisposable
    where TTool : class, IDisposable
{
    private readonly TTool?[] tools = new TTool[threads];

    /// <summary>As <see cref="WorkerPool.Do"/>, with the thread's tool in place of its number.</summary>
    public void Do(int count, Action<TTool, int> work) =>
        WorkerPool.Do(threads, count, (thread, piece) => work(tools[thread] ??= newTool(), piece));

    /// <summary>Frees the tools. Any later work makes new ones.</summary>
    public void Clear()
    {
        foreach (TTool? tool in tools)
        {
            tool?.Dispose();
        }

        Array.Clear(tools);
    }

    public void Dispose() => Clear();
}
