using System.Text.Json;

namespace FastKin.Tests;

public class InputTests : Shell
{
    [Theory]
    [InlineData("eval '(((....)))' --loops", 1)]
    [InlineData("fold --samples 2", 3)]
    [InlineData("neighbors --start '(((....)))'", 4)]
    [InlineData("run --steps 9 --runs 2", 2)]
    [InlineData("mfpt --runs 9", 2)]
    [InlineData("exact", 2)]
    [InlineData("occupancy --runs 99 --top 2", 2)]
    [InlineData("landscape --top 3", 3)]
    [InlineData("path", 4)]
    public void OurOwnOutputIsInput(string command, int structures)
    {
        string[] words = command.Split(' ', 2);
        string first = $"fastkin {words[0]} {Rnas.Ten} {words.ElementAtOrDefault(1)} --seed 1";
        JsonElement fromReport = Run($"{first} | fastkin eval --json").Json;
        Assert.Equal(structures, fromReport.GetProperty("energies").GetArrayLength());
        Assert.Equal(fromReport.GetRawText(), Run($"{first} --json | fastkin eval --json").Json.GetRawText());
    }

    [Fact]
    public void AWarningAboutTheInputIsPrintedOnceAndIsInTheJson()
    {
        Finished done = Run("fastkin mfpt GGGG-GCCCCN --target '(((.....)))' --repair --runs 2 --json");
        string[] warnings = [.. done.Json.GetProperty("warnings").EnumerateArray().Select(text => text.GetString()!)];
        Assert.Equal(3, warnings.Length);
        Assert.All(warnings, warning => Assert.Equal(2, done.Errors.Split(warning).Length));
        Assert.Equal(".((....)).", done.Json.GetProperty("targets")[0].GetString());
    }

    [Fact]
    public void WhatIsNotUsedOrNotFoundIsSaid()
    {
        Assert.Contains("not used", Run($"fastkin fold {Rnas.Ten} '(((....)))'").Succeeded().Errors);
        Assert.Contains("no file 'trna'", Run("fastkin fold trna").Succeeded().Errors);
        Assert.StartsWith("GGGCTTTTGCCC", Run("fastkin fold GGGCTTTTGCCC --params dna-mathews2004").Output);

        string side = new('A', 16);
        string dots = new('.', 16);
        string bigLoop = $"GGGGGC{side}GGGGGCGAAAGCCCCC{side}GCCCCC '(((((({dots}((((((....)))))){dots}))))))'";
        Assert.Contains("caps interior loops", Run($"fastkin mfpt {bigLoop} --runs 1 --steps 1").Succeeded().Errors);
    }
}
