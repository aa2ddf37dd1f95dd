using System.Text.Json;

namespace FastKin.Tests;

public class ValidateTests : Shell
{
    [Fact]
    public void ValidateSaysWhatToInstall()
    {
        Finished finished = Run($"FASTKIN_VIENNA_SHIM=/nowhere fastkin validate {Rnas.Ten}");
        finished.Failed(1, "install ViennaRNA", "./build.sh shim");
    }

    [SkippableFact]
    public void ValidateFindsMismatchesOnlyWhereThereAreSome()
    {
        string shim = Checkout.PathOf("dist/lib/libfastkin_vienna.so");
        Skip.IfNot(File.Exists(shim), "needs ViennaRNA and ./build.sh shim");
        string[] models =
        [
            "--dangles 0",
            "--dangles 1 --multiloop log --temperature 70",
            "--params dna-mathews2004",
            "--params turner1999 --moves ms2",
        ];
        foreach (string model in models)
        {
            JsonElement json = Run($"fastkin validate {Rnas.Trna} --steps 5e4 --seed 1 --json {model}").Json;
            Assert.Equal(50_000, json.GetProperty("checked").GetInt32());
            Assert.Equal(0, json.GetProperty("mismatches").GetInt32());
        }

        Write("changed.par", "# Misc\n410 360 51 370\n");
        Finished changed = Run(
            $"fastkin validate {Rnas.Trna} --seed 1 --params changed.par --vienna-params turner2004 --json"
        );
        Assert.Equal(1, changed.Status);
        Assert.True(JsonElement.Parse(changed.Output).GetProperty("mismatches").GetInt32() > 0);
    }
}
