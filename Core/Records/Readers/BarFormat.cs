using System.Text.RegularExpressions;

namespace FastKin;

/// <summary>
/// Barriers' output: a sequence, and a numbered row for each minimum, which is one of its structures.
/// </summary>
internal sealed partial class BarFormat : RecordFormat
{
    public override string Name => "Barriers' output";

    public override IEnumerable<RecordDraft> Read(string text) =>
        Groups(TextFile.ContentLines(text), (earlier, line) => IsRow(earlier[^1]) && !IsRow(line)).Select(Read);

    protected override bool Matches(string text) => Head(text).Take(3).Any(WholeRow().IsMatch);

    private static bool IsRow(Line line) => char.IsAsciiDigit(line.Text[0]);

    private static RecordDraft Read(List<Line> lines)
    {
        bool hasHeader = lines[0].Text[0] == '>';
        var draft = new RecordDraft(lines[0].Number, hasHeader ? NameIn(lines[0].Text) : null);
        foreach (Line line in lines.Skip(hasHeader ? 1 : 0))
        {
            if (!IsRow(line))
            {
                draft.AddLetters(line.Number, LineKinds.WithoutNumbers(line.Text));
            }
            else if (TextFile.Split(line.Text) is [_, string structure, _, ..])
            {
                draft.AddStructure(line.Number, structure);
            }
            else
            {
                draft.Refuse(
                    line.Number,
                    "expected a minimum's number, structure and energy; the file may be cut short"
                );
            }
        }

        return draft;
    }

    /// <summary>A minimum's number, structure, energy, parent and barrier.</summary>
    [GeneratedRegex(@"^[0-9]+\s+[.()]+\s+[-\u2212]?[0-9]+[.,][0-9]+\s+[0-9]+\s+[0-9]+[.,][0-9]+")]
    private static partial Regex WholeRow();
}
