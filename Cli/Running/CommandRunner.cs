namespace FastKin.Cli;

/// <summary>Runs a command on every record of the input, and prints the results in order.</summary>
internal static class CommandRunner
{
    public static CliOption Checkpoint { get; } =
        new("--checkpoint", "FILE", "Save progress here every two seconds and on SIGINT or SIGTERM, and resume from it")
        {
            Topic = Topic.Work,
        };

    public static int Run(CommandView view, Arguments arguments)
    {
        using CheckpointKeeper? keeper = arguments[Checkpoint] is { } path ? new CheckpointKeeper(path) : null;
        Job options = arguments.Settings.Template;
        Require.That(
            options.Shard is null || options.Seed is not null,
            "--shard needs --seed, so that all shards belong to one run"
        );
        ulong seed = options.Seed ?? keeper?.Seed ?? Job.DrawSeed();
        var input = new SoundRecords(view.Command, arguments, job =>
            view.ForFiles(job with { Seed = seed }, arguments)
        );
        if (input.Records.Count == 0)
        {
            return input.Status;
        }

        using var outputs = new ResultOutputs(view, arguments, input.Records.Count, seesEveryStep: keeper is null);
        Job[] whole = [.. input.Records.Select(record => record.Job!)];
        (Job[] jobs, int lanes) = JobQueue.Share(view.Definition, whole, arguments.Threads, outputs.NeedsEveryStep);
        using var interruption = new Interruption();
        keeper?.Open(view.Command, jobs);
        Control ControlFor(Job job) =>
            new()
            {
                Cancellation = interruption.Token,
                Checkpoint = keeper?.Checkpoint,
                Observer = outputs.ObserverFor(job),
            };

        var queue = new JobQueue(view.Definition, jobs, lanes, ControlFor);
        (int printed, int status) = PrintInOrder(view, queue, input, outputs, keeper, interruption);
        Finish(outputs, keeper, printed, status);
        return status;
    }

    /// <summary>Waits for each result and prints it. Returns how many were printed, and the exit status.</summary>
    private static (int Printed, int Status) PrintInOrder(
        CommandView view,
        JobQueue queue,
        SoundRecords input,
        ResultOutputs outputs,
        CheckpointKeeper? keeper,
        Interruption interruption
    )
    {
        void WhileWaiting()
        {
            keeper?.SaveIfDue();
            interruption.ThrowIfOverdue();
        }

        Func<double>? progress = outputs.StreamsToTerminal ? null : () => queue.Fraction;
        Job first = input.Records[0].Job!;
        Func<string?>? label = first.Precision is null ? null : () => queue.Estimate;
        var slowWork = new SlowWork(view.AdviceWhenSlow(first), () => queue.Fraction);
        int printed = 0;
        int status = input.Status;
        bool wasInterrupted = false;
        foreach ((int index, InputRecord record) in input.Records.Index())
        {
            try
            {
                ProgressBar.Wait(queue[index], progress, WhileWaiting, label, slowWork.Advise);
                Result result = queue.Take(index);
                bool isPartial = result is SampledResult { Partial: true };
                wasInterrupted |= isPartial;

                // With a checkpoint the finished runs are safe there, and the same command will print them all.
                if (!isPartial || keeper is null)
                {
                    outputs.Add(result, index, input.HasSeveral ? record.Place : null, record.Job!.InputWarnings);
                    printed++;
                }
            }
            catch (OperationCanceledException)
            {
                wasInterrupted = true;
            }
            catch (Exception error) when (error is InputException or ArithmeticException)
            {
                Terminal.Error($"{record.Place}: {error.Message}");
                status = Math.Max(status, error is InputException ? ExitStatus.BadInput : ExitStatus.Failure);
            }
        }

        return (printed, wasInterrupted ? ExitStatus.Interrupted : status);
    }

    private static void Finish(ResultOutputs outputs, CheckpointKeeper? keeper, int printed, int status)
    {
        bool isSaved = keeper?.Close(faulty: printed == 0 && status != ExitStatus.Interrupted) ?? false;
        if (status == ExitStatus.Interrupted)
        {
            outputs.KeepPartial();
            Terminal.Say(
                isSaved
                    ? "interrupted; the checkpoint is saved, and the same command resumes from it"
                    : "interrupted; the output is partial"
            );
        }
        else if (printed > 0)
        {
            outputs.Commit(whole: status == ExitStatus.Done);
        }
    }
}
