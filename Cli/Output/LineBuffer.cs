using System.Buffers;

namespace FastKin.Cli;

/// <summary>Builds UTF-8 text without allocating, for output of a line a step.</summary>
internal sealed class LineBuffer
{
    private readonly ArrayBufferWriter<byte> bytes = new(1 << 12);

    public ReadOnlySpan<byte> Written => bytes.WrittenSpan;

    public void Clear() => bytes.ResetWrittenCount();

    /// <summary>UTF-8 text, right-aligned.</summary>
    public LineBuffer Add(ReadOnlySpan<byte> text, int width = 0)
    {
        int padding = Math.Max(0, width - text.Length);
        Span<byte> room = bytes.GetSpan(padding + text.Length);
        room[..padding].Fill((byte)' ');
        text.CopyTo(room[padding..]);
        bytes.Advance(padding + text.Length);
        return this;
    }

    public LineBuffer Add(string text) => Add(Terminal.Utf8.GetBytes(text));

    public LineBuffer Spaces(int count) => Add(""u8, width: count);

    /// <summary>A number with all its digits, right-aligned.</summary>
    public LineBuffer Number<T>(T value, int width = 0)
        where T : IUtf8SpanFormattable
    {
        Span<byte> text = stackalloc byte[32];
        value.TryFormat(text, out int length, default, null);
        return Add(text[..length], width);
    }

    /// <summary>A number with 2 or 3 decimals, right-aligned, as printf's %W.Df gives it.</summary>
    public LineBuffer Fixed(double value, int width, int decimals)
    {
        double scaled = Math.Abs(value) * (decimals == 2 ? 100 : 1000);
        if (scaled >= 1e15 || double.IsNaN(scaled))
        {
            return Add(value.ToString("F" + decimals).Replace("Infinity", "inf").PadLeft(width));
        }

        // The text is written from its end, with at least one digit before the point.
        Span<byte> text = stackalloc byte[24];
        int at = text.Length;
        long rest = (long)Math.Round(scaled);
        for (int place = 0; place <= decimals || rest > 0; place++)
        {
            if (place == decimals)
            {
                text[--at] = (byte)'.';
            }

            text[--at] = (byte)('0' + rest % 10);
            rest /= 10;
        }

        if (value < 0)
        {
            text[--at] = (byte)'-';
        }

        return Add(text[at..], width);
    }
}
