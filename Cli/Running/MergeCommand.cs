namespace FastKin.Cli;

internal static class MergeCommand
{
    public static int Run(Arguments arguments)
    {
        IReadOnlyList<SampledResult> results = ShardFile.Merge(arguments[Options.Shards].Select(path => (path, Inputs.Bytes(path))));
        using var outputs = new ResultOutputs(results[0].Command, arguments, results.Count);
        foreach ((int index, SampledResult result) in results.Index())
        {
            outputs.Add(result, index, results.Count > 1 ? result.Name : null);
        }

        outputs.Commit();
        return ExitStatus.Done;
    }
}
