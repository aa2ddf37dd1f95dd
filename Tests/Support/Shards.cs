using System.Text;

namespace FastKin.Tests;

/// <summary>Makes shards and merges them, as JSON text.</summary>
internal static class Shards
{
    public static string Compute(Command command, Job job, int index, int count) =>
        ResultJson.Text(Experiment.Perform(command, job with { Shard = new Shard(index, count) }));

    public static string Merge(params (string Name, string Text)[] files)
    {
        var encoded = files.Select(file => (file.Name, (ReadOnlyMemory<byte>)Encoding.UTF8.GetBytes(file.Text)));
        return ResultJson.Text(ShardFile.Merge(encoded).Single());
    }
}
