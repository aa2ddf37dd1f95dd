namespace FastKin.Cli;

/// <summary>Stands in for Kinfold 1.4.</summary>
internal static class KinfoldCommand
{
    public static int Run(string[] args)
    {
        var options = new KinfoldOptions(args);
        if (options["help"] || options["full-help"] || options["version"])
        {
            Terminal.Print(options["version"] ? "Kinfold 1.4\n" : KinfoldOptions.Help);
            return ExitStatus.Done;
        }

        using var input = new KinfoldInput();
        var setup = new KinfoldSetup(options, input);
        foreach (string warning in setup.Job.InputWarnings)
        {
            Terminal.Warn(warning);
        }

        KinfoldWalker[] walkers = MakeWalkers(setup);
        using FileStream log = AppendStream.Open(setup.LogName + ".log");
        log.Write(Terminal.Utf8.GetBytes(setup.LogHeader()));
        log.Flush();

        using var interruption = new Interruption();
        var output = new OrderedOutput(Terminal.Output, log, interruption.Token);
        var runs = new RunDealer(setup);
        var workers = new List<Task>();
        foreach (KinfoldWalker walker in walkers)
        {
            void WorkOnThread() => Work(walker, runs, output, interruption.Token);
            workers.Add(Task.Factory.StartNew(WorkOnThread, TaskCreationOptions.LongRunning));
        }

        WaitForAll(workers, output);
        log.Write("\n"u8);
        return ExitStatus.Done;
    }

    /// <summary>A walker for each thread, with an equal share of the memory, rounded up.</summary>
    private static KinfoldWalker[] MakeWalkers(KinfoldSetup setup)
    {
        int allowed = Math.Min(setup.Job.Threads!.Value, Limits.Threads);
        int threads = Math.Max(1, Math.Min(setup.Runs, allowed));
        int memory = (int)Math.Ceiling((double)setup.Job.Memory / threads);
        return [.. Enumerable.Range(0, threads).Select(_ => new KinfoldWalker(setup, memory))];
    }

    /// <summary>Flushes the output while it waits, and throws as soon as any worker fails.</summary>
    private static void WaitForAll(List<Task> workers, OrderedOutput output)
    {
        try
        {
            while (workers.Count > 0)
            {
                Task<Task> next = Task.WhenAny(workers);
                ProgressBar.Wait(next, fraction: null, output.Flush);
                Task finished = next.Result;
                workers.Remove(finished);
                finished.GetAwaiter().GetResult();
            }
        }
        finally
        {
            output.Flush();
        }
    }

    private static void Work(KinfoldWalker walker, RunDealer runs, OrderedOutput output, CancellationToken cancellation)
    {
        using (walker)
        {
            while (runs.Next() is (int run, ulong seed))
            {
                void HandOverText()
                {
                    output.Write(run, walker.Output.Written, walker.Log.Written);
                    walker.Output.Clear();
                    walker.Log.Clear();
                }

                walker.Walk(seed, HandOverText, cancellation);
                HandOverText();
            }
        }
    }

    /// <summary>
    /// Hands out the runs in order. Each has a seed of its own, and the next one's follows from it by the 48-bit
    /// generator of POSIX's drand48. So the seed in a log line replays that trajectory and those after it.
    /// </summary>
    private sealed class RunDealer(KinfoldSetup setup)
    {
        private const ulong Multiplier = 0x5deece66d;
        private const ulong Increment = 11;
        private const ulong Low48Bits = (1UL << 48) - 1;

        private readonly Lock gate = new();
        private ulong seed = setup.Seed;
        private int run;

        public (int Run, ulong Seed)? Next()
        {
            lock (gate)
            {
                if (run == setup.Runs)
                {
                    return null;
                }

                (int Run, ulong Seed) dealt = (run, seed);
                run++;
                seed = (seed * Multiplier + Increment) & Low48Bits;
                return dealt;
            }
        }
    }
}
