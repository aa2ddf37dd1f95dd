namespace FastKin.Cli;

/// <summary>The input's records that could be read, each with the options applied. The others are reported.</summary>
internal sealed class SoundRecords
{
    private readonly List<InputRecord> records = [];

    /// <param name="command">The command that they are for.</param>
    /// <param name="arguments">The input and the options.</param>
    /// <param name="fillDefaults">Adds to each job what the verb supplies itself, such as a drawn seed.</param>
    public SoundRecords(Command command, Arguments arguments, Func<Job, Job> fillDefaults)
    {
        JobDraft settings = arguments.Settings;
        IReadOnlyList<InputRecord> all = Inputs.Records(arguments);
        HasSeveral = all.Count > 1;

        // A fault in the options is reported once, and not for each record. No option is too much for the longest RNA.
        RnaSequence longest = RnaSequence.Parse(new string('A', Limits.Length));
        Experiment.Check(command, fillDefaults(settings.Template with { Sequence = longest, Network = null }));

        foreach (InputRecord record in all)
        {
            try
            {
                Job job = fillDefaults(settings.For(record.Job ?? throw new InputException(record.Problem!)));
                records.Add(record with { Job = job });

                // These are said now, since the result may be hours away.
                foreach (string warning in job.InputWarnings)
                {
                    Terminal.Warn($"{record.Place}: {warning}");
                }
            }
            catch (InputException error)
            {
                Terminal.Error(error.Message);
                Status = ExitStatus.BadInput;
            }
        }
    }

    public IReadOnlyList<InputRecord> Records => records;

    /// <summary>
    /// Whether the input has more than one record, sound or not, so that a warning must say which it is about.
    /// </summary>
    public bool HasSeveral { get; }

    /// <summary>The exit status so far.</summary>
    public int Status { get; } = ExitStatus.Done;
}
