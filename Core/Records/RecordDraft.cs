using System.Text;

namespace FastKin;

/// <summary>A record being read, in any format. After its first error it only skips what it is given.</summary>
/// <param name="firstLine">The number of the record's first line.</param>
/// <param name="name">Its name, if it has one.</param>
internal sealed class RecordDraft(int firstLine, string? name)
{
    private readonly List<string> structures = [];
    private readonly List<string> warnings = [];

    /// <summary>The structure being read, which may be wrapped over several lines.</summary>
    private readonly StringBuilder pending = new();

    private int pendingLine;
    private RnaSequence? sequence;
    private Line? error;

    public Troubles Troubles { get; } = new();

    /// <summary>The length of the sequence so far, as it is written, with any gaps.</summary>
    public int Columns => Letters.Columns;

    public bool HasStructure { get; private set; }

    /// <summary>Whether a wrapped structure is waiting for its next line.</summary>
    public bool AwaitsBrackets => pending.Length > 0;

    private SequenceText Letters => field ??= new SequenceText(Troubles);

    public static RecordDraft Refused(int line, string cause)
    {
        var draft = new RecordDraft(line, name: null);
        draft.Refuse(line, cause);
        return draft;
    }

    public void Refuse(int line, string cause) => error ??= new Line(line, cause);

    /// <summary>The warning goes into the record's results, so it must not hold a path.</summary>
    public void Warn(string warning) => warnings.Add(warning);

    public void AddLetters(int line, string text) => Try(line, () => Letters.AddLine(text));

    public void AddBase(int line, string word) => Try(line, () => Letters.AddBase(word));

    /// <summary>Adds a whole structure, which ends the sequence.</summary>
    public void AddStructure(int line, string text) =>
        AddMended(line, rna => StructureText.MendWhole(text, rna, Troubles));

    /// <summary>The same for a structure that is given as pairs of columns.</summary>
    public void AddPairs(int line, List<(int I, int J)> pairs) =>
        AddMended(line, rna => StructureText.Mend(new string('.', Columns), pairs, rna, Troubles));

    /// <summary>Adds a line that is a structure, or a part of one.</summary>
    public void AddBrackets(int line, string brackets)
    {
        HasStructure = true;

        // A line that would overshoot is no continuation, so the structure before it was too short.
        if (AwaitsBrackets && pending.Length + brackets.Length > Columns)
        {
            EndStructure();
        }

        bool isWholeWithoutGaps = !AwaitsBrackets && brackets.Length == Letters.Length;
        pendingLine = AwaitsBrackets ? pendingLine : line;
        pending.Append(brackets);
        if (pending.Length >= Columns || isWholeWithoutGaps)
        {
            EndStructure();
        }
    }

    /// <param name="source">What messages call the file.</param>
    /// <param name="format">What they call its format.</param>
    /// <param name="repair">Whether troubles are mended, or refused.</param>
    public InputRecord Finish(string source, string format, bool repair)
    {
        string Place(int line) =>
            TextFile.Place(source, line) + (name is null ? "" : $", record {InputException.Show(name)}");

        if (AwaitsBrackets)
        {
            EndStructure();
        }

        Try(firstLine, () => sequence ??= Letters.Finish());
        if (Troubles.Any && !repair)
        {
            // A trouble may be the cause of another error, as a modified base is of lengths that differ.
            if (error is { } other && !Letters.LooksLikeProtein)
            {
                error = other with { Text = $"{other.Text}; the record also has {Troubles.Refusal}" };
            }

            Refuse(Troubles.FirstLine, Troubles.Refusal);
        }

        string place = Place(firstLine);
        if (error is (int line, string cause))
        {
            return new InputRecord(place, null, $"{Place(line)}: {cause} (read as {format})");
        }

        if (Letters.Doubt is { } doubt)
        {
            Warn(doubt);
        }

        Job job = Job.Defaults with
        {
            Sequence = sequence,
            Name = name,
            Structures = structures,
            ReaderWarnings = [.. warnings, .. Troubles.Repairs],
        };
        string said = string.Join("; ", job.InputWarnings);
        return new InputRecord(place, job, said.Length > 0 ? $"{place}: {said}" : null);
    }

    private void EndStructure()
    {
        AddStructure(pendingLine, pending.ToString());
        pending.Clear();
    }

    private void AddMended(int line, Func<RnaSequence, string> mend)
    {
        HasStructure = true;
        if (Columns == 0)
        {
            Refuse(line, "a structure comes before its sequence; put the sequence first");
        }

        Try(firstLine, () => sequence ??= Letters.Finish());
        Try(line, () => structures.Add(mend(sequence!)));
    }

    /// <summary>Takes a step unless there has been an error, and keeps any that it makes, with its line.</summary>
    private void Try(int line, Action step)
    {
        if (error is not null)
        {
            return;
        }

        try
        {
            Troubles.Line = line;
            step();
        }
        catch (InputException problem)
        {
            Refuse(line, problem.Message);
        }
    }
}
