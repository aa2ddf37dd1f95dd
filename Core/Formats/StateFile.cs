namespace FastKin;

/// <summary>Reads the named sets of structures that an occupancy follows.</summary>
public static class StateFile
{
    /// <summary>
    /// Reads sets written as a &gt;name line and its structures, or as lines of a name and a structure.
    /// A structure with no name is its own set. Sequence lines are skipped.
    /// </summary>
    /// <param name="text">The file's text.</param>
    /// <param name="source">What messages call it.</param>
    /// <param name="sequence">The RNA that the structures are checked against.</param>
    /// <exception cref="InputException">A line is malformed, or there is no structure.</exception>
    public static IReadOnlyList<StateSet> Parse(string text, string source, RnaSequence sequence)
    {
        var sets = new OrderedDictionary<string, (int Line, List<string> Structures)>();
        string? header = null;
        string? name = null;
        string pending = "";
        int line = 0;
        try
        {
            foreach ((int number, string content) in TextFile.ContentLines(text))
            {
                (string? label, string? brackets) = Split(content);
                if (
                    pending.Length > 0
                    && (brackets is null || label is not null || pending.Length + brackets.Length > sequence.Length)
                )
                {
                    Structure.Parse(pending, sequence);
                }

                (line, name) = pending.Length > 0 ? (line, name) : (number, label ?? header);
                if (content[0] == '>')
                {
                    header = content[1..].Trim();
                    sets.TryAdd(header, (number, []));
                }
                else if (brackets is null)
                {
                    Require.That(
                        sequence
                            .ToString()
                            .Contains(
                                RnaSequence.Parse(RecordFile.Letters(content)).ToString(),
                                StringComparison.Ordinal
                            ),
                        "this is another sequence than the record's; remove the line, or use the matching file"
                    );
                }
                else if ((pending += brackets).Length >= sequence.Length)
                {
                    name ??= pending;
                    sets.TryAdd(name, (line, []));
                    sets[name].Structures.Add(Structure.Parse(pending, sequence).ToString());
                    pending = "";
                }
            }

            if (pending.Length > 0)
            {
                Structure.Parse(pending, sequence);
            }

            foreach ((string key, (int first, List<string> structures)) in sets)
            {
                line = first;
                Require.That(
                    structures.Count > 0,
                    $"state {InputException.Show(key)} has no structure; add a dot-bracket line"
                );
            }
        }
        catch (InputException error)
        {
            throw error.At(TextFile.Place(source, line));
        }

        Require.That(sets.Count > 0, $"{source}: there is no state; give a >name line and its structures");
        return [.. sets.Select(set => new StateSet(set.Key, set.Value.Structures))];
    }

    /// <summary>A line's name and brackets. The name may stand before or after them.</summary>
    private static (string? Name, string? Brackets) Split(string line)
    {
        string[] words = TextFile.Split(line);
        return line[0] == '>' ? (null, null)
            : words.Length > 1
            && words[0].Any(char.IsLetter)
            && RecordFile.Brackets(line[words[0].Length..].Trim()) is { } after
                ? (words[0], after)
            : words.Length > 1
            && words[^1].Any(char.IsLetter)
            && RecordFile.Brackets(line[..^words[^1].Length].Trim()) is { } before
                ? (words[^1], before)
            : (null, RecordFile.Brackets(line));
    }
}
