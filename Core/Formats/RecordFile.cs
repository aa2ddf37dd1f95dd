using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace FastKin;

/// <summary>One record of an input file: a job, or the reason why it could not be read.</summary>
/// <param name="Place">The file, the record's first line and its name, as messages give them.</param>
/// <param name="Job">Its name, sequence and structures; null if it is at fault.</param>
/// <param name="Problem">The error, or for a record with a job a warning, with its place.</param>
public sealed record InputRecord(string Place, Job? Job, string? Problem);

/// <summary>Reads sequences with structures: FASTA-like records, RNAfold's output, CT and BPSEQ.</summary>
public static partial class RecordFile
{
    private static readonly SearchValues<char> Marks = SearchValues.Create(".()[]{}<>");
    private static readonly SearchValues<char> Nucleotides = SearchValues.Create("ACGUacgu");

    /// <summary>The records of a text. One that is at fault does not spoil the others.</summary>
    /// <param name="text">The text.</param>
    /// <param name="source">What messages call it.</param>
    /// <exception cref="InputException">There is no record, or there are too many.</exception>
    public static IReadOnlyList<InputRecord> Parse(string text, string source)
    {
        List<InputRecord> records =
        [
            .. (PairListFile.Matches(text) ? PairListFile.Read(text, source) : Read(text, source)).Take(
                Limits.Records + 1
            ),
        ];
        return records.Count == 0
                ? throw new InputException($"{source}: the input is empty; give a sequence of A, C, G and U")
            : records.Count > Limits.Records
                ? throw new InputException(
                    $"{source}: there are more than the limit of {Limits.Records} records; split the file"
                )
            : records;
    }

    internal static string Place(string source, int line, string? name) =>
        TextFile.Place(source, line) + (name is null ? "" : $", record {InputException.Show(name)}");

    /// <summary>
    /// The brackets of a structure line, without spaces, position numbers or a trailing energy; null for another kind of line.
    /// </summary>
    internal static string? Brackets(string line)
    {
        if (!line.AsSpan().ContainsAny(Marks))
        {
            return null;
        }

        string bare = Padding().Replace(Energy().Replace(line, ""), "");
        return bare.Length > 0 && bare.Count(char.IsLetter) * 2 < bare.Length && !bare.AsSpan().ContainsAny(Nucleotides)
            ? bare
            : null;
    }

    /// <summary>A sequence line without the two energies that RNAsubopt puts after it.</summary>
    internal static string Letters(string line) => Energy().Replace(Energy().Replace(line, "").TrimEnd(), "");

    private static IEnumerable<InputRecord> Read(string text, string source)
    {
        Draft? draft = null;
        foreach (
            (int number, string line) in TextFile.ContentLines(text).Where(line => !EnsembleLine().IsMatch(line.Text))
        )
        {
            // Without headers, a record ends where a sequence follows a structure.
            string? brackets = line[0] == '>' ? null : Brackets(line);
            if (draft is null || line[0] == '>' || (brackets is null && draft.HasStructure && line.Any(char.IsLetter)))
            {
                if (draft is not null)
                {
                    yield return draft.Finish();
                }

                draft = new Draft(
                    source,
                    number,
                    line[0] == '>' && line.Length > 1 ? line[1..].Trim() : null,
                    headed: line[0] == '>'
                )
                {
                    FollowsNamed = draft?.Headed == true,
                };
            }

            if (line[0] != '>')
            {
                draft.Add(number, line, brackets);
            }
        }

        if (draft is not null)
        {
            yield return draft.Finish();
        }
    }

    [GeneratedRegex(
        @"\s(\(\s{0,8}[-+\u2212]?\d{1,9}[.,]\d{1,9}\s{0,8}\)|[-+\u2212]?\d{1,9}[.,]\d{1,9})$",
        RegexOptions.RightToLeft
    )]
    private static partial Regex Energy();

    [GeneratedRegex(@"[\s\d]+")]
    private static partial Regex Padding();

    /// <summary>Some databases write a modified base as a digit.</summary>
    [GeneratedRegex("[A-Za-z][0-9]+[A-Za-z]")]
    private static partial Regex DigitAmongBases();

    /// <summary>What RNAfold -p adds after the MFE structure.</summary>
    [GeneratedRegex(@"^(frequency of mfe structure|[.,(){}|]+ [\[{] {0,8}-?\d+\.\d+)")]
    private static partial Regex EnsembleLine();

    /// <summary>A record being read. After its first error it only skips lines.</summary>
    private sealed class Draft(string source, int firstLine, string? name, bool headed)
    {
        private readonly StringBuilder letters = new();
        private readonly StringBuilder brackets = new();
        private readonly List<string> structures = [];
        private Job? job;
        private string? error;
        private string? digitWarning;
        private int sequenceLines;
        private int structureLine;

        public bool Headed => headed;

        public bool FollowsNamed { get; init; }

        public bool HasStructure { get; private set; }

        public void Add(int number, string line, string? structure)
        {
            HasStructure |= structure is not null;
            if (structure is null)
            {
                sequenceLines++;
                digitWarning ??= DigitAmongBases().IsMatch(line)
                    ? $"{Place(source, number, name)}: a digit between bases is skipped as a position number; "
                        + "if it is a modified base, replace it with A, C, G or U"
                    : null;
                Try(number, () => RnaSequence.Append(Letters(line), letters));
                return;
            }

            Try(number, () =>
                job ??=
                    letters.Length > 0
                        ? new Job(letters.ToString())
                        : throw new InputException("a structure comes before its sequence; put the sequence first")
            );

            // A line that would overshoot is no continuation, so the structure before it was too short.
            if (brackets.Length > 0 && brackets.Length + structure.Length > letters.Length)
            {
                Close();
            }

            structureLine = brackets.Length == 0 ? number : structureLine;
            if (brackets.Append(structure).Length >= letters.Length)
            {
                Close();
            }
        }

        public InputRecord Finish()
        {
            if (brackets.Length > 0)
            {
                Close();
            }

            Try(firstLine, () => job ??= new Job(letters.ToString()));
            string place = Place(source, firstLine, name);
            string? doubt =
                headed ? null
                : FollowsNamed
                    ? $"{place}: a sequence after a structure starts a new record; if it goes on, put all its lines first"
                : sequenceLines > 1 && !HasStructure
                    ? $"{place}: {sequenceLines} lines are read as one wrapped sequence; if they are several, put a >name line before each"
                : null;
            return error is null
                ? new InputRecord(place, job! with { Name = name, Structures = structures }, digitWarning ?? doubt)
                : new InputRecord(place, null, error);
        }

        private void Close()
        {
            string structure = brackets.ToString();
            brackets.Clear();
            Try(structureLine, () => structures.Add(Structure.Parse(structure, job!.Rna).ToString()));
        }

        private void Try(int number, Action step)
        {
            try
            {
                if (error is null)
                {
                    step();
                }
            }
            catch (InputException problem)
            {
                error = problem.At(Place(source, number, name)).Message;
            }
        }
    }
}
