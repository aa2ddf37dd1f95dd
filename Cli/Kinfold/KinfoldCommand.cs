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

        using var input = new StreamReader(Console.OpenStandardInput());
        var setup = new KinfoldSetup(options, input);
        int threads = Math.Max(1, Math.Min(setup.Runs, Math.Min(setup.Job.Threads!.Value, Limits.Threads)));
        KinfoldWalker[] walkers =
        [
            .. Enumerable
                .Range(0, threads)
                .Select(_ => new KinfoldWalker(setup, (setup.Job.Memory + threads - 1) / threads)),
        ];
        using FileStream log = AppendStream.Open(setup.LogName + ".log");
        log.Write(Terminal.Utf8.GetBytes(setup.LogHeader()));
        log.Flush();

        using var interruption = new Interruption();
        var output = new OrderedOutput(Terminal.Output, log, interruption.Token);
        var runs = new RunDealer(setup);
        List<Task> workers =
        [
            .. walkers.Select(walker =>
                Task.Factory.StartNew(
                    () => Work(walker, runs, output, interruption.Token),
                    TaskCreationOptions.LongRunning
                )
            ),
        ];
        try
        {
            while (workers.Count > 0)
            {
                Task<Task> next = Task.WhenAny(workers);
                ProgressBar.Wait(next, null, output.Flush);
                workers.Remove(next.Result);
                next.Result.GetAwaiter().GetResult();
            }
        }
        finally
        {
            output.Flush();
        }

        log.Write("\n"u8);
        return ExitStatus.Done;
    }

    private static void Work(KinfoldWalker walker, RunDealer runs, OrderedOutput output, CancellationToken cancellation)
    {
        using (walker)
        {
            while (runs.Next() is (int run, ulong seed))
            {
                void Pass()
                {
                    output.Write(run, walker.Output.Written, walker.Log.Written);
                    walker.Output.Clear();
                    walker.Log.Clear();
                }

                walker.Walk(seed, Pass, cancellation);
                Pass();
            }
        }
    }

    /// <summary>
    /// Each trajectory has a seed of its own, and the next one's follows from it by the 48-bit generator of POSIX's drand48.
    /// So the seed in a log line replays that trajectory and those after it.
    /// </summary>
    private sealed class RunDealer(KinfoldSetup setup)
    {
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

                ulong own = seed;
                seed = (seed * 0x5deece66d + 11) & ((1UL << 48) - 1);
                return (run++, own);
            }
        }
    }
}
