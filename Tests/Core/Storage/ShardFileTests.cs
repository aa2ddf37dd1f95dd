namespace FastKin.Tests;

public class ShardFileTests
{
    [Fact]
    public void FaultyShardsAreNamed()
    {
        var job = new Job(Rnas.Ten) { Seed = 1, Runs = 30 };
        (string Name, string Text) first = ("s1", Shards.Compute(Command.Mfpt, job, 1, 3));
        (string Name, string Text) second = ("s2", Shards.Compute(Command.Mfpt, job, 2, 3));
        (string Name, string Text) third = ("s3", Shards.Compute(Command.Mfpt, job, 3, 3));
        Expect.Refused(() => Shards.Merge(first, third), "missing shard 2/3");
        Expect.Refused(() => Shards.Merge(first, second, third, ("again", third.Text)), "again", "repeated");
        Expect.Refused(() => Shards.Merge(first, second, ("cut", third.Text[..^40])), "cut", "truncated");
        Expect.Refused(() => Shards.Merge(first, second, ("empty", "")), "empty:");

        string edited = third.Text.Replace("[2,\"target\",0,", "[2,\"target\",0,1");
        Expect.Refused(() => Shards.Merge(first, second, ("edited", edited)), "edited", "damaged");

        string otherSeed = Shards.Compute(Command.Mfpt, job with { Seed = 2 }, 1, 3);
        Expect.Refused(() => Shards.Merge(("s1", otherSeed), second, third), "s1: ", "seed");

        string half = Shards.Compute(Command.Mfpt, job, 1, 2);
        Expect.Refused(() => Shards.Merge(first, second, ("half", half)), "half: ", "number of shards");

        string whole = ResultJson.Text(Experiment.Mfpt(job));
        Expect.Refused(() => Shards.Merge(("whole", whole)), "whole", "not a shard");

        string laterFormat = third.Text.Replace("{\"format\":1", "{\"format\":99");
        Expect.Refused(() => Shards.Merge(("new", laterFormat)), "new", "upgrade");

        string recordMissing = Shards.Compute(Command.Mfpt, job, 1, 1).Replace("\"records\":1", "\"records\":2");
        Expect.Refused(() => Shards.Merge(("short", recordMissing)), "short", "1 of its 2 records");
    }
}
