using System.Text;
using Microsoft.Win32.SafeHandles;

namespace FastKin.Cli;

/// <summary>Standard output for results, and standard error for everything else.</summary>
internal static class Terminal
{
    private static readonly Lazy<BufferedStream> Stdout = new(() => new BufferedStream(OpenUnbuffered(), 1 << 16));

    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public static Stream Output => Stdout.Value;

    public static void Print(string text) => Output.Write(Utf8.GetBytes(text));

    public static void Flush() => Output.Flush();

    public static void Error(string message) => Say("error: " + message);

    public static void Warn(string message) => Say("warning: " + message);

    public static void Say(string message) => Console.Error.WriteLine("fastkin: " + SafeText.Printable(message));

    /// <summary>
    /// The console's stream does not report a closed pipe, so a pipe gets a FileStream. A file keeps the console's
    /// stream, since a FileStream would not share its offset with other writers.
    /// </summary>
    private static Stream OpenUnbuffered()
    {
        if (!OperatingSystem.IsWindows())
        {
            var stream = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            bool isPipe = !stream.CanSeek;
            if (isPipe)
            {
                return stream;
            }
        }

        return Console.OpenStandardOutput();
    }
}
