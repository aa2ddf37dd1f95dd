using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.Unicode;

namespace FastKin;

/// <summary>Text files as people save them. Every reader of input goes through here.</summary>
public static class TextFile
{
    /// <summary>
    /// Reads a whole stream: plain or gzip; UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252.
    /// </summary>
    /// <exception cref="InputException">It is too large, damaged, or not text.</exception>
    public static string Read(Stream stream)
    {
        if (stream.CanSeek)
        {
            CheckSize(stream.Length - stream.Position);
        }

        byte[] bytes = ReadAll(stream);
        string text = Decode(bytes is [0x1f, 0x8b, ..] ? Decompress(bytes) : bytes);
        return text.Contains('\0') ? throw new InputException("this is not a text file; save it as plain text") : text;
    }

    /// <summary>The lines that are not blank, trimmed and numbered from 1. They may end in LF, CRLF or CR.</summary>
    internal static IEnumerable<(int Number, string Text)> Lines(string text)
    {
        for (int at = 0, number = 1; at < text.Length; number++)
        {
            int length = text.AsSpan(at).IndexOfAny('\n', '\r') is >= 0 and int end ? end : text.Length - at;

            // Files that were joined with cat have byte-order marks in the middle.
            ReadOnlySpan<char> line = text.AsSpan(at, length).Trim().TrimStart('\uFEFF').TrimStart();
            at += length + (text.AsSpan(at + length).StartsWith("\r\n") ? 2 : 1);
            if (!line.IsEmpty)
            {
                yield return (number, line.ToString());
            }
        }
    }

    /// <summary>The same, less the lines that start with ; or #.</summary>
    internal static IEnumerable<(int Number, string Text)> ContentLines(string text) =>
        Lines(text).Where(line => line.Text[0] is not (';' or '#'));

    internal static string Place(string source, int line) => $"{source}, line {line}";

    /// <summary>A line's words. One with more than any format needs keeps its rest in the last.</summary>
    internal static string[] Split(string line) =>
        line.Split((char[]?)null, 20_000, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A finite number. A decimal comma is taken for a point, unless it could be a thousands separator.</summary>
    internal static double Number(string word)
    {
        int comma = word.IndexOf(',');
        if (comma >= 0 && word.Length - comma == 4 && !word.AsSpan(0, comma).TrimStart("+-").StartsWith('0'))
        {
            throw new InputException(
                $"the comma in {InputException.Show(word)} is ambiguous; write the number with a decimal point"
            );
        }

        return
            double.TryParse(
                word.Replace(',', '.').Replace('\u2212', '-'),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out double value
            ) && double.IsFinite(value)
            ? value
            : throw new InputException($"{InputException.Show(word)} is not a finite number");
    }

    private static void CheckSize(long bytes)
    {
        if (bytes > Limits.InputBytes)
        {
            throw new InputException($"the input is over the limit of {Limits.InputBytes >> 20} MB; split it");
        }
    }

    /// <summary>Reads in pieces, so that an endless stream is refused without ever doubling a large buffer.</summary>
    private static byte[] ReadAll(Stream stream)
    {
        var pieces = new List<ArraySegment<byte>>();
        long total = 0;
        for (
            int size = 4096;
            pieces.Count == 0 || pieces[^1].Count == pieces[^1].Array!.Length;
            size = Math.Min(4 * size, 4 << 20)
        )
        {
            byte[] piece = new byte[size];
            pieces.Add(new ArraySegment<byte>(piece, 0, stream.ReadAtLeast(piece, size, throwOnEndOfStream: false)));
            CheckSize(total += pieces[^1].Count);
        }

        using var whole = new MemoryStream((int)total);
        pieces.ForEach(piece => whole.Write(piece));
        return whole.GetBuffer();
    }

    /// <summary>Measures first and keeps nothing, so that a small file which expands without end costs no memory.</summary>
    private static byte[] Decompress(byte[] packed)
    {
        try
        {
            long total = 0;
            byte[] scratch = new byte[1 << 16];
            using (var trial = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress))
            {
                for (int count; (count = trial.Read(scratch)) > 0; )
                {
                    CheckSize(total += count);
                }
            }

            // GZipStream stops quietly at a cut. A whole file ends with the length of its last member, which is 0 only if that is empty.
            uint last = packed.Length < 18 ? uint.MaxValue : BitConverter.ToUInt32(packed, packed.Length - 4);
            if (last > total || (last == 0 && BitConverter.ToUInt32(packed, packed.Length - 8) != 0))
            {
                throw new InvalidDataException();
            }

            byte[] bytes = new byte[total];
            using var gzip = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
            gzip.ReadExactly(bytes);
            return bytes;
        }
        catch (InvalidDataException)
        {
            throw new InputException("the gzip data is damaged or cut short; copy the file again");
        }
    }

    private static string Decode(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xff, 0xfe, 0, 0, ..] => Encoding.UTF32.GetString(bytes[4..]),
            [0xff, 0xfe, ..] => Encoding.Unicode.GetString(bytes[2..]),
            [0xfe, 0xff, ..] => Encoding.BigEndianUnicode.GetString(bytes[2..]),
            [0xef, 0xbb, 0xbf, ..] => Encoding.UTF8.GetString(bytes[3..]),
            [not 0, 0, ..] => Encoding.Unicode.GetString(bytes),
            [0, not 0, ..] => Encoding.BigEndianUnicode.GetString(bytes),
            _ when Utf8.IsValid(bytes) => Encoding.UTF8.GetString(bytes),
            _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes),
        };
}
