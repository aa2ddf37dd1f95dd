namespace FastKin;

/// <summary>What a result says about the job that made it.</summary>
internal sealed record Origin(
    Command Command,
    string? Name,
    string? Sequence,
    OrderedDictionary<string, object?> Settings,
    IReadOnlyList<string> Notes
)
{
    public static Origin Of(Job job, Command command, IReadOnlyList<string> notes) =>
        new(command, job.Name, job.Sequence?.ToString(), FastKin.Settings.Of(job, command), notes);
}

/// <summary>The result of an experiment on one job. Energies are in kcal/mol, and a value that does not exist is null.</summary>
public abstract class Result
{
    private protected Result(Origin origin)
    {
        Origin = origin;
        AllWarnings = [.. origin.Notes];
    }

    /// <summary>The experiment.</summary>
    public Command Command => Origin.Command;

    /// <summary>The job's name.</summary>
    public string? Name => Origin.Name;

    /// <summary>The sequence, or null for a network.</summary>
    public string? Sequence => Origin.Sequence;

    /// <summary>All that is needed to run it again, the seed included, by the JSON keys.</summary>
    public IReadOnlyDictionary<string, object?> Settings => Origin.Settings;

    /// <summary>What is missing from the result, or should be known when reading it.</summary>
    public IReadOnlyList<string> Warnings => AllWarnings;

    internal Origin Origin { get; }

    private protected List<string> AllWarnings { get; }
}
