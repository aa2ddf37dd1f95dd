namespace FastKin.Cli;

/// <summary>Runs an experiment on every record of the input, and prints the results in order.</summary>
internal static class ExperimentCommand
{
    public static int Run(Command command, Arguments arguments)
    {
        CheckpointKeeper? keeper = arguments[Options.Checkpoint] is { } path ? new CheckpointKeeper(path) : null;
        Func<Job, Job> settings = arguments.Settings(arguments.Seed ?? keeper?.Seed ?? Job.DrawSeed());
        IReadOnlyList<InputRecord> all = Inputs.Records(arguments);
        (InputRecord[] records, int status) = Prepare(command, arguments, all, settings);
        if (records.Length == 0)
        {
            return status;
        }

        using var outputs = new ResultOutputs(command, arguments, records.Length);
        (Job[] jobs, int lanes) = JobQueue.Share(
            command,
            [.. records.Select(record => record.Job!)],
            arguments.Threads,
            outputs.Observes
        );
        using var interruption = new Interruption();
        keeper?.Open(command, jobs);
        var queue = new JobQueue(command, jobs, lanes, job => new Control
        {
            Cancellation = interruption.Token,
            Checkpoint = keeper?.Checkpoint,
            Observer = outputs.ObserverFor(job),
        });

        int printed = 0;
        bool partial = false;
        for (int index = 0; index < jobs.Length; index++)
        {
            try
            {
                ProgressBar.Wait(queue[index], outputs.TracesToTerminal ? null : () => queue.Fraction, () =>
                {
                    keeper?.SaveIfDue();
                    interruption.ThrowIfOverdue();
                });
                Result result = queue.Take(index);
                bool unfinished = result is SampledResult { Partial: true };
                partial |= unfinished;

                // With a checkpoint the finished runs are safe there, and the same command will print them all.
                if (!unfinished || keeper is null)
                {
                    outputs.Add(result, index, all.Count > 1 ? records[index].Place : null);
                    printed++;
                }
            }
            catch (OperationCanceledException)
            {
                partial = true;
            }
            catch (Exception error) when (error is InputException or ArithmeticException)
            {
                Terminal.Error($"{records[index].Place}: {error.Message}");
                status = Math.Max(status, error is InputException ? ExitStatus.BadInput : ExitStatus.Failure);
            }
        }

        return Finish(outputs, keeper, printed, partial ? ExitStatus.Interrupted : status);
    }

    /// <summary>Applies the options to the sound records, and reports the others.</summary>
    public static (InputRecord[] Sound, int Status) Prepare(
        Command command,
        Arguments arguments,
        IReadOnlyList<InputRecord> records,
        Func<Job, Job> settings
    )
    {
        // A fault in the options is reported once, and not for each record.
        Experiment.Check(command, settings(new Job(new string('A', Limits.Length))));
        string? path = arguments[Options.States];
        int status = ExitStatus.Done;
        string? states = path is null ? null : Inputs.Text(path);
        var sound = new List<InputRecord>();
        foreach (InputRecord record in records)
        {
            try
            {
                Job job = settings(record.Job ?? throw new InputException(record.Problem!));
                sound.Add(
                    record with
                    {
                        Job = states is null
                            ? job
                            : job with
                            {
                                States = StateFile.Parse(states, path!, job.Sequence!),
                            },
                    }
                );
                if (record.Problem is not null)
                {
                    Terminal.Warn(record.Problem);
                }
            }
            catch (InputException error)
            {
                Terminal.Error(error.Message);
                status = ExitStatus.BadInput;
            }
        }

        return ([.. sound], status);
    }

    private static int Finish(ResultOutputs outputs, CheckpointKeeper? keeper, int printed, int status)
    {
        keeper?.Close(faulty: printed == 0 && status != ExitStatus.Interrupted);
        if (status == ExitStatus.Interrupted)
        {
            outputs.KeepPartial();
            Terminal.Say(
                keeper is null
                    ? "interrupted; the output is partial"
                    : "interrupted; the checkpoint is saved, and the same command resumes from it"
            );
        }
        else if (printed > 0)
        {
            outputs.Commit(whole: status == ExitStatus.Done);
        }

        return status;
    }
}
