using System.Globalization;
using System.Text;

namespace FastKin;

/// <summary>Keeps users' text, such as a record's name, from being taken for anything but text.</summary>
public static class SafeText
{
    /// <summary>For a terminal or a figure: control characters and direction marks are shown as \xNN or \uNNNN.</summary>
    public static string Printable(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var safe = new StringBuilder();
        foreach (Rune rune in text.EnumerateRunes())
        {
            bool hidden =
                Rune.GetUnicodeCategory(rune)
                is UnicodeCategory.Control
                    or UnicodeCategory.Format
                    or UnicodeCategory.LineSeparator
                    or UnicodeCategory.ParagraphSeparator
                    or UnicodeCategory.OtherNotAssigned;
            safe.Append(
                !hidden ? rune.ToString()
                : rune.Value < 256 ? $"\\x{rune.Value:x2}"
                : $"\\u{rune.Value:x4}"
            );
        }

        return safe.ToString();
    }

    /// <summary>
    /// For a cell of a tab-separated file: also, an apostrophe stops a spreadsheet from reading a formula or a quotation.
    /// </summary>
    public static string Cell(string text) =>
        (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '"', ..] ? "'" : "") + Printable(text);
}
