using System.Text;

namespace FastKin;

/// <summary>An immutable set of nested base pairs, bit-packed. Structures are ordered as their dot-bracket texts are in ASCII.</summary>
internal sealed class Structure : IEquatable<Structure>
{
    private readonly ulong[] words;

    /// <summary>Copies a packed structure, leaving out any spare words at its end.</summary>
    public Structure(ReadOnlySpan<ulong> packed) => words = packed[..(packed.LastIndexOfAnyExcept(0UL) + 1)].ToArray();

    private Structure(ulong[] words) => this.words = words;

    public ReadOnlySpan<ulong> Words => words;

    public int Length => Brackets.Length(words);

    public static Structure Open(int length) => FromPairs(length, []);

    public static Structure FromPairs(int length, IEnumerable<(int I, int J)> pairs)
    {
        ulong[] words = new ulong[Brackets.WordsFor(length)];
        Brackets.Toggle(words, length + 1, Brackets.End);
        foreach ((int i, int j) in pairs)
        {
            Brackets.TogglePair(words, i, j);
        }

        return new Structure(words);
    }

    /// <summary>
    /// Reads a structure of the whole sequence, or with <paramref name="length"/> of its first bases, and checks every pair.
    /// </summary>
    public static Structure Parse(string text, RnaSequence sequence, int? length = null)
    {
        CheckCharacters(text);
        if (text.Length != (length ?? sequence.Length))
        {
            throw new InputException(
                $"the structure has length {text.Length} and the sequence {length ?? sequence.Length}; their lengths must match"
            );
        }

        var open = new Stack<int>();
        var pairs = new List<(int I, int J)>();
        for (int j = 1; j <= text.Length; j++)
        {
            if (text[j - 1] == '(')
            {
                open.Push(j);
            }
            else if (text[j - 1] == ')')
            {
                pairs.Add(open.TryPop(out int i) ? (i, j) : throw Unbalanced(')', j, '('));
            }
        }

        if (open.Count > 0)
        {
            throw Unbalanced('(', open.Peek(), ')');
        }

        pairs.ForEach(pair => CheckPair(sequence, pair.I, pair.J));
        return FromPairs(text.Length, pairs);
    }

    public static void CheckCharacters(ReadOnlySpan<char> text)
    {
        int at = text.IndexOfAnyExcept('.', '(', ')');
        if (at >= 0)
        {
            throw new InputException(
                $"{InputException.Show(text[at])} at position {at + 1} of the structure "
                    + text[at] switch
                    {
                        '[' or ']' or '{' or '}' or '<' or '>' =>
                            "marks a pseudoknot, which the model lacks; replace such brackets with dots",
                        '&' => "joins two strands, and fastkin folds one; give a single strand",
                        _ => "is not dot-bracket notation; use '.', '(' and ')'",
                    }
            );
        }
    }

    public static int Compare(Structure a, Structure b) => string.CompareOrdinal(a.ToString(), b.ToString());

    public PairTable Unpack() => new(words);

    /// <summary>The structure that a move leads to. The table is this structure's own.</summary>
    public Structure After(Move move, in PairTable pairs)
    {
        ulong[] next = [.. words];
        move.Apply(next, pairs.Partners);
        return new Structure(next);
    }

    public bool Equals(Structure? other) => other is not null && words.AsSpan().SequenceEqual(other.words);

    public override bool Equals(object? obj) => Equals(obj as Structure);

    public override int GetHashCode() => (int)Brackets.Hash(words);

    public override string ToString()
    {
        Span<byte> text = stackalloc byte[Length];
        Brackets.Format(words, text);
        return Encoding.ASCII.GetString(text);
    }

    private static InputException Unbalanced(char bracket, int position, char missing) =>
        new($"unbalanced brackets: '{bracket}' at position {position} of the structure has no '{missing}'");

    private static void CheckPair(RnaSequence sequence, int i, int j)
    {
        if (j - i < Bases.MinSpan)
        {
            throw new InputException(
                $"the pair of positions {i} and {j} closes a hairpin of {j - i - 1} bases; a hairpin needs at least 3"
            );
        }

        if (sequence.PairType(i, j) < 0)
        {
            string letters = sequence.ToString();
            throw new InputException(
                $"{letters[i - 1]} at position {i} cannot pair with {letters[j - 1]} at {j}; pairs are AU, GC and GU"
            );
        }
    }
}
