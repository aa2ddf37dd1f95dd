namespace FastKin.Cli;

/// <summary>Opens what the command line names.</summary>
internal static class Inputs
{
    /// <summary>The records of the input, or the one job on a network.</summary>
    public static IReadOnlyList<InputRecord> Records(Arguments arguments)
    {
        string[] words = arguments[Options.Input];
        if (arguments[Options.Network] is { } path)
        {
            return words.Length == 0
                ?
                [
                    new InputRecord(
                        path,
                        new Job(NetworkFile.Parse(Text(path), path)) { Name = Path.GetFileName(path) },
                        null
                    ),
                ]
                : throw new InputException("--network takes the place of a sequence; give one or the other");
        }

        string input = words.Length > 0 ? words[0] : "-";
        if (input != "-" && !Path.Exists(input))
        {
            return Typed(words);
        }

        if (words.Length > 1)
        {
            throw new InputException(
                $"there is one input, and '{words[1]}' is a second; join files with cat, and give structures with --start or --target"
            );
        }

        if (words.Length == 0 && !Console.IsInputRedirected)
        {
            throw new InputException("there is no input; give a file or a sequence, or - to type records here");
        }

        string text = Text(input);
        IReadOnlyList<InputRecord> records = RecordFile.Parse(text, NameOf(input));
        return records.All(record => record.Job is null) && text.Contains("state ") && text.Contains("\nedge ")
            ? throw new InputException(
                $"{(input == "-" ? "the input" : input)} is a network, not a sequence; give it with --network"
            )
            : records;
    }

    public static ParameterSet Parameters(string? name) =>
        name is null || ParameterSet.Names.Contains(name) ? ParameterSet.BuiltIn(name ?? ParameterSet.Names[0])
        : Path.Exists(name) ? ParameterFile.Parse(Text(name), name)
        : throw new InputException(
            $"'{name}' is no parameter file and no built-in set; use {string.Join(", ", ParameterSet.Names)}, or a .par file"
        );

    public static string Text(string path) => Read(path, TextFile.Read);

    /// <summary>The text of a file that has been read already, and that may be a pipe.</summary>
    public static string Text(string path, ReadOnlyMemory<byte> content) =>
        Read(path, TextFile.Read, () => new MemoryStream(content.ToArray()));

    public static ReadOnlyMemory<byte> Bytes(string path) => Read(path, stream =>
        {
            using var copy = new MemoryStream(stream.CanSeek ? (int)Math.Min(stream.Length, Array.MaxLength) : 0);
            stream.CopyTo(copy);
            return copy.GetBuffer().AsMemory(0, (int)copy.Length);
        });

    private static string NameOf(string path) => path == "-" ? "standard input" : path;

    private static T Read<T>(string path, Func<Stream, T> read, Func<Stream>? open = null)
    {
        try
        {
            using Stream stream =
                open is not null ? open()
                : path == "-" ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return read(stream);
        }
        catch (InputException error)
        {
            throw error.At(NameOf(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause =
                Directory.Exists(path) ? "it is a folder"
                : !File.Exists(path) ? "there is no such file"
                : error.Message.TrimEnd('.');
            throw new InputException($"cannot read {path}: {cause}; check the path");
        }
    }

    /// <summary>A sequence typed in place, and any structures after it.</summary>
    private static IReadOnlyList<InputRecord> Typed(string[] words)
    {
        IReadOnlyList<InputRecord> records = RecordFile.Parse(string.Join('\n', words), "the command line");
        if (
            records is [{ Job: null } typed]
            && words is [{ Length: < 40 } word]
            && word.All(c => char.IsLetterOrDigit(c) || c == '_')
        )
        {
            return
            [
                typed with
                {
                    Problem = $"{typed.Problem} (there is no file '{word}', so it was read as a sequence)",
                },
            ];
        }

        bool likePath =
            words[0].Contains('/')
            || Path.GetExtension(words[0]).Any(c => char.IsLetter(c) && !"ACGUTacgut".Contains(c));
        return likePath && records is [{ Job: null }] && !words[0].Contains('\n')
            ? throw new InputException($"cannot read {words[0]}: there is no such file; check the path")
            : records;
    }
}
