using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.Unicode;

namespace FastKin;

/// <summary>A line of a file, trimmed, with its number from 1.</summary>
internal readonly record struct Line(int Number, string Text);

/// <summary>Text files as people save them. Every reader of input goes through here.</summary>
public static class TextFile
{
    /// <summary>More words than a line of any format needs.</summary>
    private const int MostWords = 20_000;

    /// <summary>The bytes of a gzip header and trailer.</summary>
    private const int ShortestGzip = 18;

    /// <summary>
    /// Reads a whole stream: plain or gzip; UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else
    /// Windows-1252.
    /// </summary>
    /// <exception cref="InputException">It is too large, damaged, or not text.</exception>
    public static string Read(Stream stream)
    {
        if (stream.CanSeek)
        {
            CheckSize(stream.Length - stream.Position);
        }

        byte[] bytes = ReadAll(stream);
        bool isGzip = bytes is [0x1f, 0x8b, ..];
        string text = Decode(isGzip ? Decompress(bytes) : bytes);
        Require.That(!text.Contains('\0'), "this is not a text file; save it as plain text");
        return text;
    }

    /// <summary>The lines that are not blank, trimmed and numbered from 1. They may end in LF, CRLF or CR.</summary>
    internal static IEnumerable<Line> Lines(string text)
    {
        int at = 0;
        for (int number = 1; at < text.Length; number++)
        {
            int length = text.AsSpan(at).IndexOfAny('\n', '\r');
            if (length < 0)
            {
                length = text.Length - at;
            }

            // Files that were joined with cat have byte-order marks in the middle.
            ReadOnlySpan<char> line = text.AsSpan(at, length).Trim().TrimStart('\uFEFF').TrimStart();
            int ending = text.AsSpan(at + length).StartsWith("\r\n") ? 2 : 1;
            at += length + ending;
            if (!line.IsEmpty)
            {
                yield return new Line(number, line.ToString());
            }
        }
    }

    /// <summary>The same, less the lines that start with ; or #.</summary>
    internal static IEnumerable<Line> ContentLines(string text) =>
        Lines(text).Where(line => line.Text[0] is not (';' or '#'));

    internal static string Place(string source, int line) => $"{source}, line {line}";

    /// <summary>A line's words. If it has too many, the last one holds the rest of the line.</summary>
    internal static string[] Split(string line) =>
        line.Split((char[]?)null, MostWords, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>
    /// A finite number. A decimal comma is taken for a point, unless it could be a thousands separator.
    /// </summary>
    internal static double Number(string word)
    {
        if (MayHaveThousandsSeparator(word))
        {
            throw new InputException(
                $"the comma in {InputException.Show(word)} is ambiguous; write the number with a decimal point"
            );
        }

        string plain = word.Replace(',', '.').Replace('\u2212', '-');
        bool parsed = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (!parsed || !double.IsFinite(value))
        {
            throw new InputException($"{InputException.Show(word)} is not a finite number");
        }

        return value;
    }

    /// <summary>True of 1,250, but not of 1,25 or 0,125.</summary>
    private static bool MayHaveThousandsSeparator(string word)
    {
        int comma = word.IndexOf(',');
        bool threeFollow = comma >= 0 && word.Length - comma == 4;
        return threeFollow && !word.AsSpan(0, comma).TrimStart("+-").StartsWith('0');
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
        for (int size = 4096; ; size = Math.Min(4 * size, 4 << 20))
        {
            byte[] piece = new byte[size];
            int count = stream.ReadAtLeast(piece, size, throwOnEndOfStream: false);
            pieces.Add(new ArraySegment<byte>(piece, 0, count));
            total += count;
            CheckSize(total);
            if (count < size)
            {
                break;
            }
        }

        using var whole = new MemoryStream((int)total);
        foreach (ArraySegment<byte> piece in pieces)
        {
            whole.Write(piece);
        }

        return whole.GetBuffer();
    }

    private static byte[] Decompress(byte[] packed)
    {
        try
        {
            long size = DecompressedSize(packed);
            if (!HasGzipTrailer(packed, size))
            {
                throw new InvalidDataException();
            }

            byte[] bytes = new byte[size];
            using var gzip = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
            gzip.ReadExactly(bytes);
            return bytes;
        }
        catch (InvalidDataException)
        {
            throw new InputException("the gzip data is damaged or cut short; copy the file again");
        }
    }

    /// <summary>Keeps none of the data, so that a small file which expands without end costs no memory.</summary>
    private static long DecompressedSize(byte[] packed)
    {
        using var gzip = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
        byte[] scratch = new byte[1 << 16];
        long total = 0;
        int count;
        do
        {
            count = gzip.Read(scratch);
            total += count;
            CheckSize(total);
        } while (count > 0);

        return total;
    }

    /// <summary>
    /// GZipStream does not complain of a file that is cut short. A whole file ends with the checksum and the size of
    /// its last member. That size is at most the total, and if it is 0 then so is the checksum.
    /// </summary>
    private static bool HasGzipTrailer(byte[] packed, long totalSize)
    {
        if (packed.Length < ShortestGzip)
        {
            return false;
        }

        uint checksum = BitConverter.ToUInt32(packed, packed.Length - 8);
        uint size = BitConverter.ToUInt32(packed, packed.Length - 4);
        return size == 0 ? checksum == 0 : size <= totalSize;
    }

    /// <summary>Goes by the byte-order mark. Without one, a zero in the first two bytes shows UTF-16.</summary>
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
