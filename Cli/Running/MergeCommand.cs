namespace FastKin.Cli;

internal static class MergeCommand
{
    public static int Run(Arguments arguments)
    {
        IReadOnlyList<SampledResult> results = ShardFile.Merge(
            arguments[Options.Shards].Select(path => (path, Content(path)))
        );
        using var outputs = new ResultOutputs(results[0].Command, arguments, results.Count);
        foreach ((int index, SampledResult result) in results.Index())
        {
            outputs.Add(result, index, results.Count > 1 ? result.Name : null);
        }

        outputs.Commit(whole: true);
        return ExitStatus.Done;
    }

    /// <summary>
    /// A shard as fastkin wrote it is used as it is, which allows a larger one. A compressed or re-encoded one is text like any other.
    /// </summary>
    private static ReadOnlyMemory<byte> Content(string path) =>
        Inputs.Bytes(path) is var bytes && bytes.Span.StartsWith("{\""u8)
            ? bytes
            : Terminal.Utf8.GetBytes(Inputs.Text(path, bytes));
}
