using System.Text;
using Microsoft.Win32.SafeHandles;

namespace FastKin.Cli;

/// <summary>Standard output for results, and standard error for everything else.</summary>
internal static class Terminal
{
    private static readonly Lazy<BufferedStream> Stdout = new(Open);

    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public static Stream Output => Stdout.Value;

    public static void Print(string text) => Output.Write(Utf8.GetBytes(text));

    public static void Flush() => Output.Flush();

    public static void Error(string message) => Say("error: " + message);

    public static void Warn(string message) => Say("warning: " + message);

    public static void Say(string message) => Console.Error.WriteLine("fastkin: " + SafeText.Printable(message));

    /// <summary>
    /// The console's stream hides a closed pipe, so pipes get a FileStream. Files do not, since that would not share their offset.
    /// </summary>
    private static BufferedStream Open()
    {
        FileStream? pipe = OperatingSystem.IsWindows()
            ? null
            : new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return new BufferedStream(pipe is { CanSeek: false } ? pipe : Console.OpenStandardOutput(), 1 << 16);
    }
}
