namespace FastKin;

/// <summary>Reads the named sets of structures and motifs whose populations are followed.</summary>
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
        var draft = new Draft(sequence);
        try
        {
            foreach ((int number, string line) in TextFile.ContentLines(text))
            {
                draft.Add(number, line);
            }

            draft.CheckComplete();
        }
        catch (InputException error)
        {
            throw error.At(TextFile.Place(source, draft.LineAtFault));
        }

        IReadOnlyList<StateSet> sets = draft.Finish();
        Require.That(sets.Count > 0, $"{source}: there is no state; give a >name line and its structures");
        return sets;
    }

    /// <summary>
    /// Reads sets of a network's states: a &gt;name line and its states' names, or lines of a set's name and a state's.
    /// A state with no set's name is its own set.
    /// </summary>
    internal static IReadOnlyList<StateSet> Parse(string text, string source, Network network)
    {
        var sets = new OrderedDictionary<string, List<string>>();
        string? header = null;
        foreach ((int number, string line) in TextFile.ContentLines(text))
        {
            if (line[0] == '>')
            {
                header = line[1..].Trim();
                sets.TryAdd(header, []);
                continue;
            }

            try
            {
                string[] words = TextFile.Split(line);
                Require.That(words.Length <= 2, "expected a state's name, perhaps after the name of its set");
                string name = words.Length == 2 ? words[0] : header ?? words[0];
                sets.TryAdd(name, []);
                sets[name].Add(network.NameOf(network.Find(words[^1])));
            }
            catch (InputException error)
            {
                throw error.At(TextFile.Place(source, number));
            }
        }

        Require.That(
            sets.Count > 0 && sets.Values.All(members => members.Count > 0),
            $"{source}: a set is empty, or there is none; give a >name line and the names of its states"
        );
        return [.. sets.Select(set => new StateSet(set.Key, set.Value))];
    }

    /// <summary>A line's name and brackets. The name may stand before or after them.</summary>
    private static (string? Name, string? Brackets) Split(string line)
    {
        if (line[0] == '>')
        {
            return (null, null);
        }

        if (TextFile.Split(line) is [string first, .., string last])
        {
            if (first.Any(char.IsLetter) && RecordFile.Brackets(line[first.Length..].Trim()) is { } after)
            {
                return (first, after);
            }

            if (last.Any(char.IsLetter) && RecordFile.Brackets(line[..^last.Length].Trim()) is { } before)
            {
                return (last, before);
            }
        }

        return (null, RecordFile.Brackets(line));
    }

    /// <summary>The sets being read.</summary>
    private sealed class Draft(RnaSequence sequence)
    {
        private readonly OrderedDictionary<string, (int FirstLine, List<string> Structures)> sets = [];
        private string? header;

        /// <summary>The structure being read, which may be wrapped over several lines.</summary>
        private string pending = "";
        private string? pendingName;

        /// <summary>The line that an error is about. For a wrapped structure, that is its first.</summary>
        public int LineAtFault { get; private set; }

        public void Add(int number, string line)
        {
            (string? label, string? brackets) = Split(line);
            bool continuesPending =
                label is null && brackets is not null && pending.Length + brackets.Length <= sequence.Length;
            if (!continuesPending)
            {
                RefuseUnfinishedStructure();
            }

            if (pending.Length == 0)
            {
                LineAtFault = number;
                pendingName = label ?? header;
            }

            if (line[0] == '>')
            {
                header = line[1..].Trim();
                sets.TryAdd(header, (number, []));
            }
            else if (brackets is null)
            {
                CheckSequenceLine(line);
            }
            else
            {
                AddBrackets(brackets);
            }
        }

        public void CheckComplete()
        {
            RefuseUnfinishedStructure();
            foreach ((string name, (int firstLine, List<string> structures)) in sets)
            {
                LineAtFault = firstLine;
                Require.That(
                    structures.Count > 0,
                    $"state {InputException.Show(name)} has no structure; add a dot-bracket line"
                );
            }
        }

        public IReadOnlyList<StateSet> Finish() => [.. sets.Select(set => new StateSet(set.Key, set.Value.Structures))];

        /// <summary>A sequence may be wrapped too, so the line need only be a part of it.</summary>
        private void CheckSequenceLine(string line)
        {
            string letters = RnaSequence.Parse(RecordFile.Letters(line)).ToString();
            Require.That(
                sequence.ToString().Contains(letters, StringComparison.Ordinal),
                "this is another sequence than the record's; remove the line, or use the matching file"
            );
        }

        private void AddBrackets(string brackets)
        {
            pending += brackets;
            if (pending.Length >= sequence.Length)
            {
                string name = pendingName ?? pending;
                sets.TryAdd(name, (LineAtFault, []));
                sets[name].Structures.Add(Motif.Parse(pending, sequence).Text);
                pending = "";
            }
        }

        /// <summary>What is pending is shorter than the sequence, so the parser throws, and says so.</summary>
        private void RefuseUnfinishedStructure()
        {
            if (pending.Length > 0)
            {
                Motif.Parse(pending, sequence);
            }
        }
    }
}
