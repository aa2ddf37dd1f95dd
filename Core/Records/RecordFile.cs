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
        IEnumerable<RecordDraft> drafts = format.Read(text).Take(Limits.Records + 1);
        List<InputRecord> records = [.. drafts.Select(draft => draft.Finish(source, format.Name, repair))];
        Require.That(records.Count > 0, $"{source}: the input is empty; give a sequence of A, C, G and U");
        Require.That(
            records.Count <= Limits.Records,
            $"{source}: there are more than the limit of {Limits.Records} records; split the file"
        );
        return records;
    }
}
