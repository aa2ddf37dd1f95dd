using System.Globalization;
using System.Text.RegularExpressions;

namespace FastKin;

/// <summary>Reads parameter files in ViennaRNA's format, version 2.0.</summary>
public static partial class ParameterFile
{
    private const string Enthalpies = "_enthalpies";

    /// <summary>Larger values are no loop energies, and sums of them could overflow.</summary>
    private const int Largest = 20_000;

    /// <summary>Reads a set. As in ViennaRNA, a section that the file lacks keeps its Turner 2004 values.</summary>
    /// <param name="text">The file's text.</param>
    /// <param name="source">What messages and results call it.</param>
    /// <exception cref="InputException">A section or a number is malformed.</exception>
    public static ParameterSet Parse(string text, string source)
    {
        ParameterSet defaults = ParameterSet.BuiltIn(ParameterSet.Names[0]);
        var reader = new Reader(
            source,
            [.. defaults.Energies],
            [.. defaults.Enthalpies],
            new(defaults.SpecialHairpins)
        );
        Section? section = null;
        foreach ((int number, string line) in TextFile.Lines(text))
        {
            string content = Comment().Replace(line, " ").Trim();
            Match heading = Heading().Match(content);
            if (heading.Success && Size(heading.Groups[1].Value) is { } size)
            {
                reader.Apply(section);
                section = new Section(
                    heading.Groups[1].Value.Replace("internal", "interior", StringComparison.Ordinal),
                    number,
                    size,
                    []
                );
            }
            else if (content.Length > 0 && content[0] is not ('#' or ';'))
            {
                section?.Words.AddRange(TextFile.Split(content).Select(word => (number, word)));
                if (section is null || section.Words.Count > section.Size)
                {
                    throw new InputException(
                        $"{TextFile.Place(source, number)}: "
                            + (
                                section is null
                                    ? "this is not a parameter file in ViennaRNA's format 2.0; a section such as '# stack' must come first"
                                    : $"section {section.Name} has more than its {section.Size} values; is a heading missing or misspelt?"
                            )
                    );
                }
            }
        }

        reader.Apply(
            section
                ?? throw new InputException(
                    $"{source}: the parameter file is empty; it needs sections such as '# stack'"
                )
        );
        return new ParameterSet(source, reader.Energies, reader.Heats, reader.Hairpins);
    }

    /// <summary>The most values that a section may hold, or null if the word names no section, so that its line is a comment.</summary>
    private static int? Size(string name) =>
        name switch
        {
            "END" => 0,
            "NINIO" => 3,
            "ML_params" or "Misc" => 6,
            "Triloops" or "Tetraloops" or "Hexaloops" => 3 << 16,
            _ => Table(name.Replace("internal", "interior", StringComparison.Ordinal)) is { } table
                ? Slots(table).Count()
                : null,
        };

    private static ParameterTable? Table(string name) =>
        ParameterTable.All.FirstOrDefault(table =>
            table.Count > 6 && (name == table.Name || name == table.Name + Enthalpies)
        );

    /// <summary>
    /// Where each of a section's values goes, or −1. Except in int22, the file has a seventh pair type and a fifth base, the unknown one,
    /// which comes first.
    /// </summary>
    private static IEnumerable<int> Slots(ParameterTable table)
    {
        if (table.Pairs == 0 || table.Offset == ParameterTable.TwoByTwo)
        {
            return Enumerable.Range(table.Offset, table.Count);
        }

        IEnumerable<int> slots = [0];
        for (int index = 0; index < table.Pairs + table.Bases; index++)
        {
            (int[] kept, int count) = index < table.Pairs ? (new[] { 0, 1, 2, 3, 4, 5, -1 }, 6) : ([-1, 0, 1, 2, 3], 4);
            slots = slots.SelectMany(slot => kept.Select(k => slot < 0 || k < 0 ? -1 : slot * count + k));
        }

        return slots.Select(slot => slot < 0 ? -1 : table.Offset + slot);
    }

    /// <summary>A comment ends with its line, since published files leave some open.</summary>
    [GeneratedRegex(@"/\*.*?(\*/|$)")]
    private static partial Regex Comment();

    [GeneratedRegex(@"^#\s*(\w+)$")]
    private static partial Regex Heading();

    private sealed record Section(string Name, int Line, int Size, List<(int Line, string Text)> Words);

    private sealed record Reader(string Source, int[] Energies, int[] Heats, Dictionary<string, (int, int)> Hairpins)
    {
        public void Apply(Section? section)
        {
            switch (section?.Name)
            {
                case null or "END":
                    break;
                case "ML_params":
                    Both(section, 0, ParameterTable.MultiUnpaired);
                    Both(section, 2, ParameterTable.MultiClosing);
                    Both(section, 4, ParameterTable.MultiBranch);
                    break;
                case "NINIO":
                    Both(section, 0, ParameterTable.Asymmetry);
                    Energies[ParameterTable.MaxAsymmetry] = Heats[ParameterTable.MaxAsymmetry] = Finite(section, 2);
                    break;
                case "Misc":
                    // The duplex term is for two strands, and ViennaRNA does not read the last two values either.
                    Both(section, 2, ParameterTable.TerminalAU);
                    section.Words.ForEach(word => Guard(word.Line, () => TextFile.Number(word.Text)));
                    break;
                case "Triloops" or "Tetraloops" or "Hexaloops":
                    Special(
                        section,
                        section.Name == "Triloops" ? 5
                            : section.Name == "Tetraloops" ? 6
                            : 8
                    );
                    break;
                default:
                    Fill(section, Table(section.Name)!, section.Name.EndsWith(Enthalpies, StringComparison.Ordinal));
                    break;
            }
        }

        private void Fill(Section section, ParameterTable table, bool heats)
        {
            int[] values = heats ? Heats : Energies;
            int measured = 0;
            foreach ((int k, int slot) in Slots(table).Index())
            {
                string word = Word(section, k).Text;
                int value =
                    word == "*" ? values[Math.Max(slot, 0)]
                    : word == "x" && table.Pairs == 0 && measured > 0
                        ? values[table.Offset + measured]
                            + (int)(0.5 + ParameterSet.JacobsonStockmayer * PortableMath.Log((double)k / measured))
                    : Value(section, k);
                measured = word is "*" or "x" or "INF" or "DEF" or "NST" ? measured : k;
                if (slot >= 0)
                {
                    values[slot] = value;
                }
            }
        }

        private void Special(Section section, int length)
        {
            Hairpins.Keys.Where(loop => loop.Length == length).ToList().ForEach(loop => Hairpins.Remove(loop));
            for (int k = 0; k < section.Words.Count; k += 3)
            {
                (int line, string word) = section.Words[k];
                string loop = Guard(line, () =>
                    RnaSequence.Parse(word).ToString() is { } letters
                    && letters.Length == length
                    && word.Length == length
                        ? letters
                        : throw new InputException(
                            $"{InputException.Show(word)} is not a loop of {length} bases, followed by two numbers"
                        )
                );
                Hairpins.TryAdd(loop, (Value(section, k + 1), Value(section, k + 2)));
            }
        }

        private void Both(Section section, int k, int slot)
        {
            Energies[slot] = Finite(section, k);
            Heats[slot] = Finite(section, k + 1);
        }

        /// <summary>A constant that is multiplied by a loop's size, and so must be moderate.</summary>
        private int Finite(Section section, int k) =>
            Value(section, k) is < ParameterSet.Forbidden and int value
                ? value
                : throw new InputException(
                    $"{TextFile.Place(Source, section.Words[k].Line)}: section {section.Name} needs finite numbers"
                );

        private int Value(Section section, int k)
        {
            (int line, string word) = Word(section, k);
            return word switch
            {
                "INF" => ParameterSet.Forbidden,
                "DEF" => -50,
                "NST" => 0,
                _ when !int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value)
                        || value < -Largest
                        || value is > Largest and < ParameterSet.Forbidden => throw new InputException(
                    $"{TextFile.Place(Source, line)}: malformed number {InputException.Show(word)} in section {section.Name}; "
                        + $"use INF or a whole number of 0.01 kcal/mol, from -{Largest} to {Largest}"
                ),
                _ => Math.Min(int.Parse(word, CultureInfo.InvariantCulture), ParameterSet.Forbidden),
            };
        }

        private (int Line, string Text) Word(Section section, int k) =>
            k < section.Words.Count
                ? section.Words[k]
                : throw new InputException(
                    $"{TextFile.Place(Source, section.Line)}: section {section.Name} ends after {k} values, which is too few"
                );

        private T Guard<T>(int line, Func<T> read)
        {
            try
            {
                return read();
            }
            catch (InputException error)
            {
                throw error.At(TextFile.Place(Source, line));
            }
        }
    }
}
