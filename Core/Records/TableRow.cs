using Microsoft.VisualBasic.FileIO;

namespace FastKin;

/// <summary>
/// A row of CSV or TSV, with the number of its first line. It has no cells if its quotes are damaged.
/// </summary>
internal sealed record TableRow(int Line, string[] Cells)
{
    public const string Damage = "a quoted cell does not end properly; mend its quotation marks";

    /// <summary>A row may lack its last cells, and a table may lack a column, which is then −1.</summary>
    public string this[int column] => Cells.ElementAtOrDefault(column) ?? "";

    public bool IsDamaged => Cells.Length == 0;

    /// <summary>The rows of a text, less empty ones and comments.</summary>
    public static IEnumerable<TableRow> Split(string text, char separator)
    {
        using var parser = new TextFieldParser(new StringReader(text)) { Delimiters = [$"{separator}"] };
        using IEnumerator<Line> lines = TextFile.Lines(text).GetEnumerator();
        while (!parser.EndOfData)
        {
            // The parser's count stands at any blank lines before the row.
            bool hasLines = true;
            while (hasLines && lines.Current.Number < parser.LineNumber)
            {
                hasLines = lines.MoveNext();
            }

            string[]? cells = NextCells(parser);
            string[] filled = [.. cells?.Where(cell => cell.Length > 0) ?? []];
            bool isComment = filled is [['#' or ';', ..]];
            if (cells is null || (filled.Length > 0 && !isComment))
            {
                yield return new TableRow(lines.Current.Number, cells ?? []);
            }
        }
    }

    /// <summary>The columns whose cells pass a test.</summary>
    public int[] Columns(Func<string, bool> passes) =>
        [.. Enumerable.Range(0, Cells.Length).Where(column => passes(Cells[column]))];

    private static string[]? NextCells(TextFieldParser parser)
    {
        try
        {
            return [.. (parser.ReadFields() ?? []).Select(Unguarded)];
        }
        catch (MalformedLineException)
        {
            return null;
        }
    }

    /// <summary>A cell without a byte-order mark, or what keeps a spreadsheet from taking it for a formula.</summary>
    private static string Unguarded(string cell) =>
        cell.TrimStart('\uFEFF') switch
        {
            ['=', '"', .. var quoted, '"'] => quoted,
            ['\'', '=' or '+' or '-' or '@' or '"' or '(' or '.', ..] guarded => guarded[1..],
            var plain => plain,
        };
}
