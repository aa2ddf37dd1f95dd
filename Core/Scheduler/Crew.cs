namespace FastKin;

/// <summary>Threads that each keep a tool of their own, and share out many small pieces of work.</summary>
/// <param name="threads">How many there are at most.</param>
/// <param name="newTool">Makes a tool when a thread first needs one.</param>
internal sealed class Crew<TTool>(int threads, Func<TTool> newTool) : IDisposable
    where TTool : class, IDisposable
{
    private readonly TTool?[] tools = new TTool[threads];

    /// <summary>
    /// Does the pieces from 0 to a count, claiming them in order. The first failure ends the claiming.
    /// </summary>
    public void Do(int count, Action<TTool, int> piece)
    {
        int claimed = 0;
        void Work(int thread)
        {
            try
            {
                for (int next; (next = Interlocked.Increment(ref claimed) - 1) < count; )
                {
                    piece(tools[thread] ??= newTool(), next);
                }
            }
            finally
            {
                Interlocked.Exchange(ref claimed, count);
            }
        }

        Action<Meter> WorkOf(int thread) => _ => Work(thread);
        SideBySide.Run([.. Enumerable.Range(0, Math.Min(threads, count)).Select(WorkOf)], threads, Meter.None);
    }

    public void Dispose()
    {
        foreach (TTool? tool in tools)
        {
            tool?.Dispose();
        }
    }
}
