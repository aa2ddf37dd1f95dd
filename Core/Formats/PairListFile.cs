using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace FastKin;

/// <summary>
/// Reads CT and BPSEQ files, which have a row for each base: its number, its letter and, among other columns, its partner.
/// </summary>
internal static partial class PairListFile
{
    public static bool Matches(string text) =>
        TextFile.ContentLines(text).Take(8).Any(line => FirstRow().IsMatch(line.Text));

    /// <summary>A record for each table. Lines between tables are headers, and the last one before a table names it.</summary>
    public static IEnumerable<InputRecord> Read(string text, string source)
    {
        var rows = new List<(int Line, string[] Words)>();
        string? header = null;
        string? next = null;
        foreach ((int number, string line) in TextFile.ContentLines(text))
        {
            if (!Row().IsMatch(line))
            {
                // A stray line inside a table shows as a gap in its numbers or its length.
                next =
                    line.StartsWith("Filename:", StringComparison.Ordinal)
                    || next?.StartsWith("Filename:", StringComparison.Ordinal) != true
                        ? line
                        : next;
                continue;
            }

            if (rows.Count == 0 || FirstRow().IsMatch(line))
            {
                if (rows.Count > 0)
                {
                    yield return Table(source, header, rows);
                }

                header = next;
                next = null;
                rows = [];
            }

            if (rows.Count <= Limits.Length)
            {
                rows.Add((number, TextFile.Split(line)));
            }
        }

        yield return Table(source, header, rows);
    }

    private static InputRecord Table(string source, string? header, List<(int Line, string[] Words)> rows)
    {
        bool connect = rows[0].Words.Length > 3;
        Match title = Title().Match(header ?? "");
        string? name = title.Groups["name"].Value.Trim() is { Length: > 0 } given ? given : null;
        int line = rows[0].Line;
        try
        {
            var letters = new StringBuilder();
            int[] partners = new int[rows.Count + 1];
            foreach ((int k, (int number, string[] words)) in rows.Index())
            {
                line = number;
                Require.That(
                    Whole(words[0]) == k + 1 && words.Length > 3 == connect,
                    $"expected the row of base {k + 1}; a row is missing or damaged"
                );
                RnaSequence.Append(words[1], letters);
                partners[k + 1] = Whole(words[connect ? 4 : 2]);
            }

            Require.That(
                !connect || !title.Groups["length"].Success || Whole(title.Groups["length"].Value) == rows.Count,
                $"the header promises {title.Groups["length"].Value} bases and {rows.Count} follow; the file may be cut short"
            );
            var open = new Stack<int>();
            for (int i = 1; i <= rows.Count; i++)
            {
                line = rows[i - 1].Line;
                int j = partners[i];
                Require.That(
                    j == 0 || (j != i && j <= rows.Count && partners[j] == i),
                    $"base {i} pairs with {j}, which does not pair back"
                );
                if (j > i)
                {
                    open.Push(i);
                }

                Require.That(
                    j == 0 || j > i || open.Pop() == j,
                    $"the pair of {j} and {i} crosses another: a pseudoknot, which the model lacks; open one of them"
                );
            }

            line = rows[0].Line;
            var job = new Job(letters.ToString()) { Name = name };
            string structure = string.Concat(
                partners
                    .Select(
                        (j, i) =>
                            j == 0 ? '.'
                            : j > i ? '('
                            : ')'
                    )
                    .Skip(1)
            );
            return new InputRecord(
                RecordFile.Place(source, line, name),
                job with
                {
                    Structures = [Structure.Parse(structure, job.Rna).ToString()],
                },
                null
            );
        }
        catch (InputException error)
        {
            return new InputRecord(
                RecordFile.Place(source, rows[0].Line, name),
                null,
                error.At(RecordFile.Place(source, line, name)).Message
            );
        }
    }

    private static int Whole(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^[0-9]{1,9}\s+\S\s+[0-9]{1,9}(\s+[0-9]{1,9}\s+[0-9]{1,9}(\s+-?[0-9]{1,9})?)?$")]
    private static partial Regex Row();

    [GeneratedRegex(@"^1\s+[A-Za-z]\s+[0-9]{1,9}(\s+[0-9]{1,9}\s+[0-9]{1,9}(\s+-?[0-9]{1,9})?)?$")]
    private static partial Regex FirstRow();

    [GeneratedRegex(
        @"^(>|Filename:|(?<length>[0-9]{1,9})(\s+|$)((ENERGY|dG)\s*=\s*\S+)?)?(?<name>.*)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Title();
}
