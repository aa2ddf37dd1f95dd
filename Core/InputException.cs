namespace FastKin;

/// <summary>
/// The input or the settings are at fault. The message is one line that names the place, the cause and the cure.
/// </summary>
public sealed class InputException(string message) : Exception(message)
{
    /// <summary>The same error, prefixed with where it was found, such as a file and line.</summary>
    public InputException At(string place) => new($"{place}: {Message}");

    /// <summary>A character as a message shows it: quoted if it is printable ASCII, else by its code.</summary>
    internal static string Show(char c) => c is > ' ' and < '\x7f' ? $"'{c}'" : $"U+{(int)c:X4}";

    /// <summary>A word of the input, quoted and cut to a length that suits one line.</summary>
    internal static string Show(string word) => word.Length <= 40 ? $"'{word}'" : $"'{word[..40]}...'";
}
