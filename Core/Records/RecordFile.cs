namespace FastKin;

/// <summary>One record of an input file: a job, or the reason why it could not be read.</summary>
/// <param name="Place">The file, the record's first line and its name, as messages give them.</param>
/// <param name="Job">Its name, sequence and structures; null if it is at fault.</param>
/// <param name="Problem">The error, or for a record with a job its warnings, with its place.</param>
public sealed record InputRecord(string Place, Job? Job, string? Problem);

/// <summary>
/// Reads sequences with structures: FASTA, CT, BPSEQ, SEQ, bpRNA, Stockholm, GenBank, tables, and the output of
/// ViennaRNA, Barriers and fastkin.
/// </summary>
public static class RecordFile
{
    private const int FewestHeadersToStream = 3;

    /// <summary>The records of a text. One that is at fault does not spoil the others.</summary>
    /// <param name="text">The text.</param>
    /// <param name="source">What messages call it.</param>
    /// <exception cref="InputException">There is no record, or there are too many.</exception>
    public static IReadOnlyList<InputRecord> Parse(string text, string source) => Parse(text, source, repair: false);

    /// <summary>The same, perhaps with repairs. The results of a repaired job have a warning for each kind.</summary>
    /// <param name="text">The text.</param>
    /// <param name="source">What messages call it.</param>
    /// <param name="repair">
    /// Whether to drop gaps, read modified bases as N, and open the pairs that the model lacks, where a record would
    /// otherwise be refused.
    /// </param>
    /// <exception cref="InputException">There is no record, or there are too many.</exception>
    public static IReadOnlyList<InputRecord> Parse(string text, string source, bool repair)
    {
        RecordFormat format = RecordFormat.Of(text);
        try
        {
            return All(Finish(format.Read(text), source, format, repair));
        }
        catch (InputException error)
        {
            throw error.At(source);
        }
    }

    /// <summary>
    /// The records of a text, each made when it is asked for. FASTA is also read only as far as it is needed, and so
    /// may be of any size.
    /// </summary>
    internal static IEnumerable<InputRecord> Stream(TextStream text, string source, bool repair)
    {
        // With so many headers in the head, no earlier lines could be those of another format.
        bool hasHeaders = !text.IsWhole && text.Head.AsSpan().Count("\n>") >= FewestHeadersToStream;
        if (hasHeaders && RecordFormat.Of(text.Head) is FastaFormat fasta)
        {
            return Finish(FastaFormat.Read(WithinLimit(text.ReadLines())), source, fasta, repair);
        }

        string whole = text.ReadWhole();
        RecordFormat format = RecordFormat.Of(whole);
        return Finish(format.Read(whole), source, format, repair);
    }

    /// <summary>Records in a list, whose length has a limit.</summary>
    internal static List<InputRecord> All(IEnumerable<InputRecord> stream)
    {
        List<InputRecord> records = [.. stream.Take(Limits.Records + 1)];
        Require.That(
            records.Count <= Limits.Records,
            $"there are more than the limit of {Limits.Records} records; split the file"
        );
        return records;
    }

    private static IEnumerable<InputRecord> Finish(
        IEnumerable<RecordDraft> drafts,
        string source,
        RecordFormat format,
        bool repair
    )
    {
        bool isEmpty = true;
        foreach (RecordDraft draft in drafts)
        {
            isEmpty = false;
            yield return draft.Finish(source, format.Name, repair);
        }

        Require.That(!isEmpty, "the input is empty; give a sequence of A, C, G and U");
    }

    /// <summary>A record is held whole, so each has the limit of a whole file.</summary>
    private static IEnumerable<Line> WithinLimit(IEnumerable<Line> lines)
    {
        long sinceHeader = 0;
        foreach (Line line in lines)
        {
            sinceHeader = line.Text[0] == '>' ? 0 : sinceHeader + line.Text.Length + 1;
            TextBytes.CheckSize(sinceHeader);
            yield return line;
        }
    }
}
