namespace FastKin.Tests;

public class MergeTests : Shell
{
    [Fact]
    public void MergedShardsEqualTheSingleRun()
    {
        string command =
            "fastkin occupancy $ROOT/examples/paper.fa --time 300 --runs 20 --seed 3 "
            + "--temperature 30.5 --multiloop log";
        Run($"for k in 1 2 3; do {command} --shard $k/3 > s$k; done").Succeeded();
        string json = Run($"{command} --json --out a").Succeeded().Output;
        Assert.Equal(json, Run("fastkin merge s3 s1 s2 --json --out b").Output);
        Assert.Equal(Read("a"), Read("b"));
        Assert.Equal(Run(command).Output, Run("gzip -k s3; fastkin merge s2 s3.gz s1").Output);
        Run("head -2 s2 > cut; fastkin merge s1 cut s3").Failed(2, "cut", "truncated");
    }
}
