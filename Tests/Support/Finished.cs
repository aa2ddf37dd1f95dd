using System.Text.Json;

namespace FastKin.Tests;

/// <summary>What a process that has ended left: its exit status, standard output and standard error.</summary>
internal sealed record Finished(int Status, string Output, string Errors)
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public JsonElement Json => JsonElement.Parse(Succeeded().Output);

    public Finished Succeeded()
    {
        Assert.True(Status == 0, $"status {Status}: {Errors}{Output}");
        return this;
    }

    /// <summary>It failed with this status, and said so in one line that has all these parts.</summary>
    public void Failed(int status, params string[] parts)
    {
        Assert.Equal(status, Status);
        Assert.Single(Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.All(parts, part => Assert.Contains(part, Errors));
    }
}
