namespace FastKin.Tests;

public class LandscapeFileTests : Shell
{
    private const string Rna = "UCCACGGCUGUUAGUGGAUAACGGC";

    [Fact]
    public void ABarFileHasBarriersColumns()
    {
        string[] lines = Run($"fastkin landscape {Rna} --band 12 --bar -").Succeeded().Lines;
        Assert.Equal("     " + Rna, lines[0]);
        Assert.StartsWith("   1 (((((........))))).......  -6.90    0 ", lines[1]);
        Assert.Equal("   2 ......(((((((.....)))))))  -6.80    1  10.70", lines[2]);
    }

    [Fact]
    public void AnExportedNetworkOfBasinsCanBeSolvedAndWalked()
    {
        Run($"fastkin landscape {Rnas.Hairpin} --export basins").Succeeded();
        Assert.StartsWith("fastkin-network 2\n", Read("basins"));
        var exact = Run("fastkin exact --network basins --json").Json.GetProperty("mfpt");
        var sampled = Run("fastkin mfpt --network basins --runs 4000 --seed 1 --json").Json;
        Expect.Consistent(
            exact.GetProperty("gillespie").GetDouble(),
            sampled.GetProperty("mean").GetDouble(),
            sampled.GetProperty("stderr").GetDouble()
        );
    }

    [Theory]
    [InlineData($"exact {Rnas.Secis}")]
    [InlineData($"landscape {Rnas.Trna} --band 14")]
    [InlineData("path <(tail -n 4 $ROOT/examples/switches.fa) --memory 8000")]
    public void AnInterruptionStopsTheWork(string command) =>
        Run($"timeout --preserve-status -s INT 0.5 fastkin {command}").Failed(130, "interrupted");
}
