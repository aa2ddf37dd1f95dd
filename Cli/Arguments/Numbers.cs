using System.Globalization;

namespace FastKin.Cli;

/// <summary>Reads the numbers of options, the same in every locale.</summary>
internal static class Numbers
{
    public static double Real(string text, string option) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : throw new InputException(
                $"{option} needs a finite number, not '{text}'"
                    + (text.Contains(',') ? "; write it with a decimal point" : "")
            );

    /// <summary>A whole number from 0 up, which may be written as 1e6.</summary>
    public static ulong Whole(string text, string option, ulong most) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
        && decimal.IsInteger(value)
        && value >= 0
        && value <= most
            ? (ulong)value
            : throw new InputException(
                value > most
                    ? $"{option} is over its limit, with {text}; choose a smaller number"
                    : $"{option} needs a whole number that is not negative, such as 1000 or 1e3, not '{text}'"
            );

    public static int Count(string text, string option) => (int)Whole(text, option, int.MaxValue);

    public static string[] Fields(string text, char separator, int count, string option, string form) =>
        text.Split(separator) is { } fields && fields.Length == count
            ? fields
            : throw new InputException($"{option} has the form {form}, not '{text}'");
}
