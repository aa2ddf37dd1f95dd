using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace FastKin;

/// <summary>An immutable sequence of A, C, G and U.</summary>
public sealed partial class RnaSequence
{
    /// <summary>No match of <see cref="EndMark"/> has more characters.</summary>
    private const int LongestEndMark = 6;

    private readonly string text;

    private RnaSequence(string text)
    {
        this.text = text;
        Codes = new byte[text.Length + 2];
        Codes[0] = Codes[^1] = Bases.None;
        for (int i = 0; i < text.Length; i++)
        {
            Codes[i + 1] = (byte)Bases.Letters.IndexOf(text[i]);
        }
    }

    /// <summary>The number of nucleotides.</summary>
    public int Length => text.Length;

    /// <summary>The bases by position, from 1. Positions 0 and Length + 1 hold <see cref="Bases.None"/>.</summary>
    internal byte[] Codes { get; }

    /// <summary>
    /// Reads a sequence. Lower case, T for U, white space, position numbers and 5'-…-3' marks are accepted.
    /// </summary>
    /// <exception cref="InputException">The text is empty, too long, or holds anything else.</exception>
    public static RnaSequence Parse(string text)
    {
        var letters = new StringBuilder();
        Append(text, letters);
        Require.That(letters.Length > 0, "the sequence is empty; give at least one of A, C, G and U");
        return new RnaSequence(letters.ToString());
    }

    /// <summary>The sequence in upper case, with U.</summary>
    public override string ToString() => text;

    /// <summary>Adds the bases of one line to those read so far.</summary>
    internal static void Append(ReadOnlySpan<char> line, StringBuilder letters)
    {
        for (int at = 0; at < line.Length; at++)
        {
            char c = line[at] is >= 'a' and <= 'z' ? (char)(line[at] - 'a' + 'A') : line[at];
            if (c is 'A' or 'C' or 'G' or 'U' or 'T')
            {
                letters.Append(c == 'T' ? 'U' : c);
                if (letters.Length > Limits.Length)
                {
                    throw new InputException($"the sequence is over the limit of {Limits.Length} nt; split it");
                }

                continue;
            }

            int markLength = EndMarkLength(line[at..]);
            if (markLength > 0)
            {
                bool startsAtThreePrime = letters.Length == 0 && line.Slice(at, markLength).Contains('3');
                Require.That(!startsAtThreePrime, "the sequence is written from 3' to 5'; reverse it");
                at += markLength - 1;
            }
            else if (!char.IsWhiteSpace(c) && !char.IsAsciiDigit(c))
            {
                throw new InputException(
                    $"{InputException.Show(line[at])} at base {letters.Length + 1} {Diagnose(c, line)}"
                );
            }
        }
    }

    /// <summary>The type of the pair of positions i and j, or −1 if their bases do not pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int PairType(int i, int j) => Bases.PairType(Codes[i], Codes[j]);

    /// <summary>Whether i and j, in this order, are complementary and far enough apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool CanPair(int i, int j) => j - i >= Bases.MinSpan && PairType(i, j) >= 0;

    /// <summary>The length of the 5' or 3' mark that the text starts with, or 0.</summary>
    private static int EndMarkLength(ReadOnlySpan<char> text)
    {
        if (text[0] is not ('5' or '3' or '-'))
        {
            return 0;
        }

        Regex.ValueMatchEnumerator matches = EndMark().EnumerateMatches(text[..Math.Min(text.Length, LongestEndMark)]);
        return matches.MoveNext() ? matches.Current.Length : 0;
    }

    /// <summary>Whether a line of ten characters or more has one in eight that only an amino acid can be.</summary>
    private static bool LooksLikeProtein(ReadOnlySpan<char> line) =>
        line.Length >= 10 && ProteinLetter().Count(line) * 8 >= line.Length;

    private static string Diagnose(char c, ReadOnlySpan<char> line) =>
        c switch
        {
            '&' or '+' => "joins two strands, and fastkin folds one; give a single strand",
            '-' or '.' or '~' or '_' => "is an alignment gap; remove the gaps",
            '(' or ')' =>
                "is a bracket; give the structure apart from the sequence, on a line or in an argument of its own",
            >= 'A' and <= 'Z' when LooksLikeProtein(line) =>
                "is no nucleotide, and this looks like a protein; give an RNA or DNA sequence",
            'N' or 'R' or 'Y' or 'S' or 'W' or 'K' or 'M' or 'B' or 'D' or 'H' or 'V' =>
                "is an ambiguous IUPAC code; replace it with A, C, G or U",
            _ => "is no nucleotide; use A, C, G and U (or T)",
        };

    [GeneratedRegex(@"^(5['\u2019\u2032] ?[-\u2013]?|-? ?3['\u2019\u2032])")]
    private static partial Regex EndMark();

    [GeneratedRegex("[EFILPQefilpq]")]
    private static partial Regex ProteinLetter();
}
