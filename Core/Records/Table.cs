using System.Text.RegularExpressions;
using Microsoft.VisualBasic.FileIO;

namespace FastKin;

/// <summary>
/// A row of a table, with the number of its first line. Its cells are null if its quotes are damaged.
/// </summary>
internal sealed record TableRow(int Line, string[]? Cells)
{
    public const string Damage = "a quoted cell does not end properly; mend its quotation marks";

    /// <summary>A row may lack its last cells, and a table may lack a column, which is then −1.</summary>
    public string this[int column] => Cells?.ElementAtOrDefault(column) ?? "";
}

/// <summary>
/// CSV or TSV as spreadsheets save it, with its columns found by their headings or else by their cells.
/// </summary>
internal sealed partial class Table
{
    /// <summary>Titles may stand above the headings, and the table shows within so many lines.</summary>
    private const int HeadLines = 12;

    private static readonly char[] Separators = ['\t', ',', ';'];

    private readonly string text;
    private readonly char separator;

    /// <summary>The line of the headings, or 0 if there are none.</summary>
    private int headingLine;

    private Table(string text, char separator)
    {
        this.text = text;
        this.separator = separator;
    }

    public int NameColumn { get; private set; } = -1;

    public int SequenceColumn { get; private set; } = -1;

    public int[] StructureColumns { get; private set; } = [];

    /// <summary>The rows under the headings, less empty ones, comments, and the headings of joined files.</summary>
    public IEnumerable<TableRow> Rows
    {
        get
        {
            string[] headings = [];
            foreach (TableRow row in Split(text, separator))
            {
                headings = row.Line == headingLine ? row.Cells! : headings;
                if (row.Line > headingLine && row.Cells?.SequenceEqual(headings) != true)
                {
                    yield return row;
                }
            }
        }
    }

    /// <summary>The table of sequences or structures that a text is, or null if it is none.</summary>
    public static Table? Find(string text)
    {
        Line[] head = [.. TextFile.Lines(text).Take(HeadLines)];
        bool hasFastaHeader = head.Any(line => line.Text[0] == '>' && !line.Text.AsSpan().ContainsAny(Separators));
        if (head.Length == 0 || hasFastaHeader || TextFile.ContentLines(text).FirstOrDefault().Text is ['>', ..])
        {
            return null;
        }

        // With the wrong separator a row is one cell, so the one that gives most cells is tried first.
        (Table Table, TableRow[] Head)[] trials =
        [
            .. Separators
                .Where(separator => separator == '\t' || head.Any(line => line.Text.Contains(separator)))
                .Select(separator => (new Table(text, separator), Split(text, separator).Take(HeadLines).ToArray()))
                .OrderByDescending(trial => trial.Item2.Sum(row => row.Cells?.Length ?? 0)),
        ];
        return trials.FirstOrDefault(trial => trial.Table.TakeHeadings(trial.Head)).Table
            ?? trials.FirstOrDefault(trial => trial.Table.GuessColumns(trial.Head)).Table;
    }

    /// <summary>The first column of a row that holds a sequence and is not read, or −1.</summary>
    public int OtherSequenceIn(TableRow row) =>
        Columns(row.Cells ?? [], IsSequence).Except([SequenceColumn, NameColumn]).FirstOrDefault(-1);

    private static IEnumerable<TableRow> Split(string text, char separator)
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
                yield return new TableRow(lines.Current.Number, cells);
            }
        }
    }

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

    private static int[] Columns(string[] cells, Func<string, bool> passes) =>
        [.. Enumerable.Range(0, cells.Length).Where(column => passes(cells[column]))];

    [GeneratedRegex(@"^#? ?((rna|dna|nucleotide|full)[ _-]?)?seq(uence)?s?( ?\(.*\))?$", RegexOptions.IgnoreCase)]
    private static partial Regex SequenceHeading();

    [GeneratedRegex(
        @"^#? ?(\w+[ _-])?(structure|struct|dot[ _-]?bracket|dbn|ss|start|target|motif)s?[ _]?\d*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex StructureHeading();

    [GeneratedRegex(@"^#? ?(\w+[ _-])?(name|id|label|title|accession|state)$", RegexOptions.IgnoreCase)]
    private static partial Regex NameHeading();

    /// <summary>In fastkin's own tables, the name beside one of these is the RNA's, and not the row's.</summary>
    [GeneratedRegex("^(run|step|minimum|share|time)$")]
    private static partial Regex ResultHeading();

    /// <summary>Looks for headings that name a column of sequences or of structures.</summary>
    private bool TakeHeadings(TableRow[] head)
    {
        foreach ((int k, TableRow row) in head.Index())
        {
            string[] cells = row.Cells ?? [];
            string[] below = head.ElementAtOrDefault(k + 1)?.Cells ?? [];
            int[] sequences = Columns(cells, SequenceHeading().IsMatch);
            if (sequences.Length == 0 && cells.Any(IsData))
            {
                return false;
            }

            // A column may be headed "start" and hold numbers, or be headed anything and hold structures.
            bool HoldsStructures(int column) =>
                head.Skip(k + 1).Any(later => LineKinds.Brackets(later[column]) is not null)
                && (StructureHeading().IsMatch(cells[column]) || LineKinds.IsStructure(head[k + 1][column]));
            int[] structures = [.. Enumerable.Range(0, cells.Length).Where(HoldsStructures)];
            bool isKnown = cells.Any(StructureHeading().IsMatch) || cells.Any(NameHeading().IsMatch);
            bool headsData = cells.Count(cell => cell.Length > 0) > 1 && isKnown && below.Any(IsData);
            if (sequences.Length > 0 || headsData)
            {
                headingLine = row.Line;
                StructureColumns = structures;
                SequenceColumn = sequences.Concat(Columns(below, IsSequence)).FirstOrDefault(-1);
                bool isResult = SequenceColumn < 0 && cells.Any(ResultHeading().IsMatch);
                NameColumn = isResult ? -1 : Columns(cells, NameHeading().IsMatch).FirstOrDefault(OtherColumn(below));
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Without headings that it knows, it goes by the first row that has a sequence or a structure beside another cell.
    /// A row above that is taken for headings. Blocks of bases, position numbers and energies make no table.
    /// </summary>
    private bool GuessColumns(TableRow[] head)
    {
        int first = Array.FindIndex(head, row => row.Cells?.Any(IsData) == true);
        string[] cells = first is 0 or 1 ? head[first].Cells! : [];
        int[] sequences = Columns(cells, IsSequence);
        StructureColumns = Columns(cells, LineKinds.IsStructure);
        SequenceColumn = sequences.Length > 0 ? sequences.MaxBy(column => cells[column].Length) : -1;
        NameColumn = OtherColumn(cells);
        bool hasName = NameColumn >= 0 && (separator != '\t' || IsWord(cells[NameColumn]));
        bool hasBoth = SequenceColumn >= 0 && StructureColumns.Length > 0;
        bool hasRowAbove = first == 1 && head[0].Cells?.Length == cells.Length;
        string above = hasRowAbove ? head[0][SequenceColumn] : "";
        bool hasHeadings = hasRowAbove && !LineKinds.IsPlainBases(above) && !IsLongAndMostlyBases(above);
        headingLine = hasHeadings ? head[0].Line : 0;

        // Names and structures between tabs are lines of a states file, which may be wrapped.
        bool isTable = SequenceColumn >= 0 || separator != '\t';
        return (first == 0 || hasRowAbove) && isTable && (hasName || hasBoth);
    }

    /// <summary>Words such as "count" are mostly bases too, but they are short.</summary>
    private static bool IsLongAndMostlyBases(string cell) => cell.Length >= 8 && LineKinds.IsMostlyBases(cell);

    private static bool IsSequence(string cell) =>
        ((cell.Length >= 4 && LineKinds.IsPlainBases(cell)) || IsLongAndMostlyBases(cell))
        && !cell.AsSpan().ContainsAny(Separators)
        && !cell.Any(char.IsAsciiDigit);

    private static bool IsData(string cell) => IsSequence(cell) || LineKinds.IsStructure(cell);

    /// <summary>A1 is a word, and a block of bases with its position is not.</summary>
    private static bool IsWord(string cell)
    {
        string letters = string.Concat(cell.Where(char.IsLetter));
        bool isBlock = LineKinds.IsPlainBases(letters) && (letters.Length >= 4 || letters == cell);
        return letters.Length > 0 && !isBlock;
    }

    /// <summary>
    /// The first column if it holds neither sequences nor structures, or else the next such one with a word.
    /// </summary>
    private int OtherColumn(string[] cells) =>
        Enumerable
            .Range(0, cells.Length)
            .Where(column => column != SequenceColumn && !StructureColumns.Contains(column))
            .FirstOrDefault(column => cells[column].Length > 0 && (column == 0 || IsWord(cells[column])), -1);
}
