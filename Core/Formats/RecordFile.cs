using System.Buffers;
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
    private static readonly SearchValues<char> StructureMarks = SearchValues.Create(".()[]{}<>?");
    private static readonly SearchValues<char> Nucleotides = SearchValues.Create("ACGUacgu");

    /// <summary>The records of a text. One that is at fault does not spoil the others.</summary>
    /// <param name="text">The text.</param>
    /// <param name="source">What messages call it.</param>
    /// <exception cref="InputException">There is no record, or there are too many.</exception>
    public static IReadOnlyList<InputRecord> Parse(string text, string source)
    {
        IEnumerable<InputRecord> all = PairListFile.Matches(text)
            ? PairListFile.Read(text, source)
            : Read(text, source);
        List<InputRecord> records = [.. all.Take(Limits.Records + 1)];
        Require.That(records.Count > 0, $"{source}: the input is empty; give a sequence of A, C, G and U");
        Require.That(
            records.Count <= Limits.Records,
            $"{source}: there are more than the limit of {Limits.Records} records; split the file"
        );
        return records;
    }

    internal static string Place(string source, int line, string? name) =>
        TextFile.Place(source, line) + (name is null ? "" : $", record {InputException.Show(name)}");

    /// <summary>
    /// The brackets of a structure line, without spaces, position numbers or a trailing energy; null for another kind
    /// of line.
    /// </summary>
    internal static string? Brackets(string line)
    {
        if (!line.AsSpan().ContainsAny(StructureMarks))
        {
            return null;
        }

        string bare = Padding().Replace(Energy().Replace(line, ""), "");
        bool mostlyMarks = bare.Count(char.IsLetter) * 2 < bare.Length;
        return mostlyMarks && !bare.AsSpan().ContainsAny(Nucleotides) ? bare : null;
    }

    /// <summary>A sequence line without the two energies that RNAsubopt puts after it.</summary>
    internal static string Letters(string line) => Energy().Replace(Energy().Replace(line, "").TrimEnd(), "");

    private static IEnumerable<InputRecord> Read(string text, string source)
    {
        RecordDraft? draft = null;
        foreach ((int number, string line) in TextFile.ContentLines(text))
        {
            if (EnsembleLine().IsMatch(line))
            {
                continue;
            }

            bool isHeader = line[0] == '>';
            string? brackets = isHeader ? null : Brackets(line);

            // Without headers, a record ends where a sequence follows a structure.
            bool sequenceAfterStructure =
                draft is { HasStructure: true } && brackets is null && line.Any(char.IsLetter);
            if (draft is null || isHeader || sequenceAfterStructure)
            {
                if (draft is not null)
                {
                    yield return draft.Finish();
                }

                string? name = isHeader && line.Length > 1 ? line[1..].Trim() : null;
                bool previousHasHeader = draft is { HasHeader: true };
                draft = new RecordDraft(source, number, name, isHeader, previousHasHeader);
            }

            if (brackets is not null)
            {
                draft.AddStructureLine(number, brackets);
            }
            else if (!isHeader)
            {
                draft.AddSequenceLine(number, line);
            }
        }

        if (draft is not null)
        {
            yield return draft.Finish();
        }
    }

    /// <summary>An energy at the end of a line, bare or in parentheses.</summary>
    [GeneratedRegex(
        @"\s(\(\s{0,8}[-+\u2212]?\d{1,9}[.,]\d{1,9}\s{0,8}\)|[-+\u2212]?\d{1,9}[.,]\d{1,9})$",
        RegexOptions.RightToLeft
    )]
    private static partial Regex Energy();

    /// <summary>Spaces and position numbers.</summary>
    [GeneratedRegex(@"[\s\d]+")]
    private static partial Regex Padding();

    /// <summary>What RNAfold -p adds after the MFE structure.</summary>
    [GeneratedRegex(@"^(frequency of mfe structure|[.,(){}|]+ [\[{] {0,8}-?\d+\.\d+)")]
    private static partial Regex EnsembleLine();
}
