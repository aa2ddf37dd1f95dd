using System.Text;

namespace FastKin.Cli;

/// <summary>Standard output for results, and standard error for everything else.</summary>
internal static class Terminal
{
    private static readonly Lazy<BufferedStream> Stdout = new(() =>
        new BufferedStream(DescriptorStream.Open(DescriptorStream.StandardOutput), 1 << 16)
    );

    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public static Stream Output => Stdout.Value;

    public static void Print(string text) => Output.Write(Utf8.GetBytes(text));

    public static void Flush()
    {
        if (Stdout.IsValueCreated)
        {
            Output.Flush();
        }
    }

    public static void Error(string message) => Say("error: " + message);

    public static void Warn(string message) => Say("warning: " + message);

    public static void Say(string message) => Console.Error.WriteLine("fastkin: " + SafeText.Printable(message));
}
