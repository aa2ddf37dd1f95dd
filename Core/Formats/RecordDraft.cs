using System.Text;
using System.Text.RegularExpressions;

namespace FastKin;

/// <summary>A FASTA-like record being read. After its first error it only skips lines.</summary>
/// <param name="source">What messages call the file.</param>
/// <param name="firstLine">The number of the record's first line.</param>
/// <param name="name">The name in its header, if any.</param>
/// <param name="hasHeader">Whether it starts with a &gt; line.</param>
/// <param name="previousHasHeader">Whether the record before it did.</param>
internal sealed partial class RecordDraft(
    string source,
    int firstLine,
    string? name,
    bool hasHeader,
    bool previousHasHeader
)
{
    private readonly StringBuilder letters = new();
    private readonly List<string> structures = [];

    /// <summary>The structure being read, which may be wrapped over several lines.</summary>
    private readonly StringBuilder brackets = new();
    private int structureLine;
    private int sequenceLines;
    private Job? job;
    private string? error;
    private string? digitWarning;

    public bool HasHeader => hasHeader;

    public bool HasStructure { get; private set; }

    public void AddSequenceLine(int number, string line)
    {
        sequenceLines++;
        if (digitWarning is null && DigitAmongBases().IsMatch(line))
        {
            digitWarning =
                $"{Place(number)}: a digit between bases is skipped as a position number; "
                + "if it is a modified base, replace it with A, C, G or U";
        }

        Try(number, () => RnaSequence.Append(RecordFile.Letters(line), letters));
    }

    public void AddStructureLine(int number, string lineBrackets)
    {
        HasStructure = true;
        if (job is null)
        {
            Try(number, () =>
            {
                Require.That(letters.Length > 0, "a structure comes before its sequence; put the sequence first");
                EndSequence();
            });
        }

        // A line that would overshoot is no continuation, so the structure before it was too short.
        if (brackets.Length > 0 && brackets.Length + lineBrackets.Length > letters.Length)
        {
            EndStructure();
        }

        if (brackets.Length == 0)
        {
            structureLine = number;
        }

        brackets.Append(lineBrackets);
        if (brackets.Length >= letters.Length)
        {
            EndStructure();
        }
    }

    public InputRecord Finish()
    {
        if (brackets.Length > 0)
        {
            EndStructure();
        }

        if (job is null)
        {
            Try(firstLine, EndSequence);
        }

        string place = Place(firstLine);
        if (error is not null)
        {
            return new InputRecord(place, null, error);
        }

        string? warning = digitWarning ?? BoundaryWarning(place);
        return new InputRecord(place, job! with { Name = name, Structures = structures }, warning);
    }

    /// <summary>Some databases write a modified base as a digit.</summary>
    [GeneratedRegex("[A-Za-z][0-9]+[A-Za-z]")]
    private static partial Regex DigitAmongBases();

    /// <summary>Without a header, the record may not start or end where its writer meant it to.</summary>
    private string? BoundaryWarning(string place)
    {
        if (hasHeader)
        {
            return null;
        }

        if (previousHasHeader)
        {
            return $"{place}: a sequence after a structure starts a new record; if it goes on, put all its lines first";
        }

        if (sequenceLines > 1 && !HasStructure)
        {
            return $"{place}: {sequenceLines} lines are read as one wrapped sequence; "
                + "if they are several, put a >name line before each";
        }

        return null;
    }

    private void EndSequence() => job = new Job(letters.ToString());

    private void EndStructure()
    {
        string structure = brackets.ToString();
        brackets.Clear();
        Try(structureLine, () => structures.Add(Motif.Parse(structure, job!.Rna).Text));
    }

    /// <summary>Takes a step unless there has been an error, and keeps any that it makes, with its line.</summary>
    private void Try(int number, Action step)
    {
        if (error is not null)
        {
            return;
        }

        try
        {
            step();
        }
        catch (InputException problem)
        {
            error = problem.At(Place(number)).Message;
        }
    }

    private string Place(int line) => RecordFile.Place(source, line, name);
}
