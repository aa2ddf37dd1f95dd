using System.Text;

namespace FastKin.Cli;

/// <summary>
/// Standard input. It reads only as many lines as the flags call for, since a client may keep it open.
/// </summary>
internal sealed class KinfoldInput : IDisposable
{
    private StreamReader? reader;

    /// <summary>A line that was read to find the sequence's end, and is not used yet.</summary>
    private string? ahead;

    /// <summary>The number of lines read so far.</summary>
    public int Count { get; private set; }

    /// <summary>One word, as Kinfold reads it. After a &gt; line it is FASTA, and may wrap.</summary>
    public string ReadSequence()
    {
        bool hasHeader = false;
        string? line;
        while ((line = NextLine()) is ['>', ..])
        {
            hasHeader = true;
        }

        if (!hasHeader || line is null)
        {
            return line is null ? "" : FirstWord(line);
        }

        var letters = new StringBuilder();
        while (line is [not '>', ..] && LineKinds.Brackets(line) is null && letters.Length <= Limits.InputBytes)
        {
            letters.Append(LineKinds.WithoutNumbers(line)).Append('\n');
            line = NextLine();
        }

        ahead = line;
        return letters.ToString();
    }

    /// <summary>The first word of the next line that is no header, or null at the end.</summary>
    public string? NextWord()
    {
        string? line = NextLine();
        while (line is ['>', ..])
        {
            line = NextLine();
        }

        return line is null ? null : FirstWord(line);
    }

    public void Dispose() => reader?.Dispose();

    private static string FirstWord(string line) => line.Split((char[]?)null, 2)[0];

    /// <summary>The next line that is neither blank nor a comment, trimmed.</summary>
    private string? NextLine()
    {
        reader ??= new StreamReader(Inputs.StandardInput());
        string? line = ahead;
        ahead = null;
        while (line is null or "" or ['#' or ';', ..] && reader.ReadLine() is { } next)
        {
            Count++;
            line = next.Trim();
        }

        return line is "" or ['#' or ';', ..] ? null : line;
    }
}
