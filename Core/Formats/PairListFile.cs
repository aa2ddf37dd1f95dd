using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace FastKin;

/// <summary>
/// Reads CT and BPSEQ files, which have a row for each base: its number, its letter and, among other columns, its
/// partner.
/// </summary>
internal static partial class PairListFile
{
    /// <summary>Whether the row of base 1 is among the first few lines.</summary>
    public static bool Matches(string text) =>
        TextFile.ContentLines(text).Take(8).Any(line => FirstRow().IsMatch(line.Text));

    /// <summary>
    /// A record for each table. Lines between tables are headers. The last one before a table names it, but a
    /// "Filename:" line goes before any other kind.
    /// </summary>
    public static IEnumerable<InputRecord> Read(string text, string source)
    {
        var rows = new List<Row>();
        string? header = null;
        string? nextHeader = null;
        foreach ((int number, string line) in TextFile.ContentLines(text))
        {
            if (!AnyRow().IsMatch(line))
            {
                // A damaged row lands here too. It is caught later, by the table's base numbers or its length.
                if (IsFilename(line) || !IsFilename(nextHeader))
                {
                    nextHeader = line;
                }

                continue;
            }

            if (rows.Count == 0 || FirstRow().IsMatch(line))
            {
                if (rows.Count > 0)
                {
                    yield return ReadTable(source, header, rows);
                }

                header = nextHeader;
                nextHeader = null;
                rows = [];
            }

            // One row over the limit is enough to have the table refused.
            if (rows.Count <= Limits.Length)
            {
                rows.Add(new Row(number, TextFile.Split(line)));
            }
        }

        yield return ReadTable(source, header, rows);
    }

    private static bool IsFilename(string? header) =>
        header is not null && header.StartsWith("Filename:", StringComparison.Ordinal);

    private static InputRecord ReadTable(string source, string? header, List<Row> rows)
    {
        Match title = Title().Match(header ?? "");
        string titleName = title.Groups["name"].Value.Trim();
        string? name = titleName.Length > 0 ? titleName : null;
        string place = RecordFile.Place(source, rows[0].Line, name);
        int lineAtFault = rows[0].Line;
        try
        {
            (string letters, int[] partners) = ReadColumns(rows, ref lineAtFault);
            Group length = title.Groups["length"];
            if (rows[0].IsCt && length.Success && Whole(length.Value) != rows.Count)
            {
                throw new InputException(
                    $"the header promises {length.Value} bases and {rows.Count} follow; the file may be cut short"
                );
            }

            string brackets = ToBrackets(rows, partners, ref lineAtFault);
            lineAtFault = rows[0].Line;
            var job = new Job(letters) { Name = name };
            string structure = Structure.Parse(brackets, job.Rna).ToString();
            return new InputRecord(place, job with { Structures = [structure] }, null);
        }
        catch (InputException error)
        {
            return new InputRecord(place, null, error.At(RecordFile.Place(source, lineAtFault, name)).Message);
        }
    }

    /// <summary>The sequence, and each base's partner or 0. Bases are numbered from 1.</summary>
    private static (string Letters, int[] Partners) ReadColumns(List<Row> rows, ref int lineAtFault)
    {
        var letters = new StringBuilder();
        int[] partners = new int[rows.Count + 1];
        for (int i = 1; i <= rows.Count; i++)
        {
            Row row = rows[i - 1];
            lineAtFault = row.Line;
            Require.That(
                row.Base == i && row.IsCt == rows[0].IsCt,
                $"expected the row of base {i}; a row is missing or damaged"
            );
            RnaSequence.Append(row.Letter, letters);
            partners[i] = row.Partner;
        }

        return (letters.ToString(), partners);
    }

    private static string ToBrackets(List<Row> rows, int[] partners, ref int lineAtFault)
    {
        var brackets = new StringBuilder();
        var open = new Stack<int>();
        for (int i = 1; i <= rows.Count; i++)
        {
            lineAtFault = rows[i - 1].Line;
            int j = partners[i];
            if (j == 0)
            {
                brackets.Append('.');
                continue;
            }

            bool pairsBack = j != i && j <= rows.Count && partners[j] == i;
            Require.That(pairsBack, $"base {i} pairs with {j}, which does not pair back");
            if (j > i)
            {
                open.Push(i);
                brackets.Append('(');
            }
            else
            {
                int innermost = open.Pop();
                Require.That(
                    innermost == j,
                    $"the pair of {j} and {i} crosses another: a pseudoknot, which the model lacks; open one of them"
                );
                brackets.Append(')');
            }
        }

        return brackets.ToString();
    }

    private static int Whole(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^[0-9]{1,9}\s+\S\s+[0-9]{1,9}(\s+[0-9]{1,9}\s+[0-9]{1,9}(\s+-?[0-9]{1,9})?)?$")]
    private static partial Regex AnyRow();

    [GeneratedRegex(@"^1\s+[A-Za-z]\s+[0-9]{1,9}(\s+[0-9]{1,9}\s+[0-9]{1,9}(\s+-?[0-9]{1,9})?)?$")]
    private static partial Regex FirstRow();

    [GeneratedRegex(
        @"^(>|Filename:|(?<length>[0-9]{1,9})(\s+|$)((ENERGY|dG)\s*=\s*\S+)?)?(?<name>.*)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Title();

    /// <summary>BPSEQ has three columns. CT has five or six, with the partner in the fifth.</summary>
    private readonly record struct Row(int Line, string[] Words)
    {
        public bool IsCt => Words.Length > 3;

        public int Base => Whole(Words[0]);

        public string Letter => Words[1];

        public int Partner => Whole(Words[IsCt ? 4 : 2]);
    }
}
