namespace FastKin.Tests;

/// <summary>
/// Runs examples/slurm with stand-ins for Slurm's commands, which run each task at once with no variables.
/// </summary>
public class SlurmScriptTests : Shell
{
    private const string Submit = "PATH=$PWD:$PATH $ROOT/examples/slurm/submit.sh";

    public SlurmScriptTests()
    {
        Write("scontrol", "#!/bin/sh\necho 'MaxArraySize            = 3'");
        Write(
            "sbatch",
            """
            #!/bin/bash
            echo "$*" >> calls
            shift
            tasks=1
            while [[ $1 == --* ]]; do
                [ "$1" != --array ] || tasks=${2#1-}
                [ "$1" != --output ] || log=$2
                shift 2
            done
            [ "$tasks" -lt 3 ] || exit 1
            for task in $(seq "$tasks"); do
                env -i PATH=/usr/bin:/bin SLURM_ARRAY_TASK_ID="$task" "$@" > "$log" 2>&1
            done
            echo 7
            """
        );
        Run("chmod +x scontrol sbatch").Succeeded();
    }

    [Fact]
    public void TheMergeWritesTheFilesOfAllShards()
    {
        const string Job = $"mfpt {Rnas.Ten} --runs 20 --seed 1";
        Run($"{Submit} job 5 {Job} --threads=4 --out merged.tsv").Succeeded();
        Run($"fastkin {Job} --out local.tsv --json > local.json").Succeeded();
        Assert.Equal((Read("local.tsv"), Read("local.json")), (Read("merged.tsv"), Read("job/result.json")));
        Assert.Contains("--cpus-per-task 4", Read("calls"));
        Run($"{Submit} job 5 {Job} --moves ms2").Failed(2, "another command");
    }

    [Fact]
    public void TheMergeOfAFailedArraySaysWhatIsMissing()
    {
        Run($"{Submit} job 2 mfpt no-such.fa --seed 1").Succeeded();
        Assert.Contains("afterany:7", Read("calls"));
        Assert.Contains("did not finish: 1 2", Read("job/merge.log"));
    }
}
