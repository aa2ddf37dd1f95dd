namespace FastKin.Tests;

/// <summary>A shell for the tests of <c>fastkin kinfold</c>.</summary>
public abstract class KinfoldShell : Shell
{
    protected const string Rna = "GUCGGGACCGAGACUAAC";

    internal Finished Kinfold(string flags, string input = Rna) =>
        Run($"echo '{input}' | fastkin kinfold {flags}").Succeeded();

    /// <summary>The lines of a log that each report a trajectory. They start with its seed, in parentheses.</summary>
    protected IEnumerable<string> LoggedRuns(string log) => Read(log).Split('\n').Where(line => line.StartsWith('('));

    protected static string[] Fields(string line) => line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
