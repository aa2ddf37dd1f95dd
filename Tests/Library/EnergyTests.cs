namespace FastKin.Tests;

public class EnergyTests
{
    [Fact]
    public void EveryReferenceEnergyIsMetExactlyAndLoopsAddUp() => Assert.All(Checkout.Table("energies"), row =>
        {
            EvalResult result = Experiment.Eval(row.Job with { Structures = [row["structure"]] });
            Assert.Equal(row.Number("energy"), result.Energies[0]);
            Assert.Equal(result.Energies[0], result.Loops[0].Sum(loop => loop.Energy), 9);
        });

    [Fact]
    public void StructuresSurvivePacking() => Rnas.ForSeeds(100, seed =>
        {
            string sequence = Rnas.Random(seed, 1 + seed % 100);
            string structure = Rnas.RandomStructure(new Random(seed), sequence, seed % 30);
            Assert.Equal(structure, Structure.Parse(structure, RnaSequence.Parse(sequence)).ToString());
        });

    [Fact]
    public void NussinovCountsPairsInEverySetting() => Rnas.ForSeeds(60, seed =>
        {
            string sequence = Rnas.Random(seed, 90);
            string structure = Rnas.RandomStructure(new Random(seed), sequence, seed % 30);
            var model = new EnergyModel(ParameterSet.BuiltIn("nussinov"), seed % 3, seed % 90, (Multiloop)(seed % 2));
            Assert.Equal(-structure.Count('('), Plain.Energy(new Job(sequence) { Model = model }, structure));
        });

    [Fact]
    public void TwoModelsDoNotAffectEachOther()
    {
        Job[] jobs =
        [
            new(Rnas.Trna),
            new(Rnas.Trna) { Model = new(ParameterFile.Parse("# NINIO\n0 0 0\n# Misc\n0 0 300 0", "x"), 0, 20) },
        ];
        double[] alone = [.. jobs.Select(job => Experiment.Fold(job).Energy)];
        Assert.NotEqual(alone[0], alone[1]);
        Parallel.For(0, 8, k => Assert.Equal(alone[k % 2], Experiment.Fold(jobs[k % 2]).Energy));
        Assert.Equal(-34.9, alone[0]);
    }

    [SkippableTheory]
    [InlineData("turner2004", "rna_turner2004")]
    [InlineData("turner1999", "rna_turner1999")]
    [InlineData("andronescu2007", "rna_andronescu2007")]
    [InlineData("dna-mathews2004", "dna_mathews2004")]
    public void BuiltInSetsEqualThePublishedFiles(string name, string file)
    {
        string path = Path.Combine(Checkout.Shared, "params", file + ".par");
        Skip.IfNot(File.Exists(path), "ViennaRNA's parameter files are not beside the checkout");
        Assert.Equal(ParameterSet.BuiltIn(name).Checksum, ParameterFile.Parse(File.ReadAllText(path), file).Checksum);
    }

    [Fact]
    public void AParameterFileChangesOnlyWhatItNames()
    {
        string sizes = "INF INF INF 500 DEF * 600 " + string.Join(' ', Enumerable.Repeat("x", 24));
        ParameterSet set = ParameterFile.Parse(
            $"## RNAfold parameter file v2.0\n/* left open /*\n# hairpin\n{sizes}\n# Tetraloops\nGAAAAC 123 0\n#END",
            "x.par"
        );
        Assert.Equal([500, -50, 570, 600, 617], set.Energies.AsSpan(ParameterTable.HairpinSize + 3, 5).ToArray());
        Assert.Equal(1.23, Plain.Energy(new Job("GAAAAC") { Model = new(set) }, "(....)"));
        Assert.Equal(
            ParameterSet.BuiltIn("turner2004").Energies[..ParameterTable.HairpinSize],
            set.Energies[..ParameterTable.HairpinSize]
        );
    }

    [Theory]
    [InlineData("# NINIO\n\n60 -1i40 300", "x.par, line 3", "'-1i40'")]
    [InlineData("# NINIO\n60 3,2 300", "line 2", "malformed number")]
    [InlineData("# stack\n1 2 3", "line 1", "too few")]
    [InlineData("# NINIO\n1 2 3\n# stak\n4", "line 4", "misspelt")]
    [InlineData("# Triloops\nGAAAAC 1 2", "line 2", "5 bases")]
    [InlineData("GGGAAACCC", "line 1", "not a parameter file")]
    [InlineData("", "x.par", "empty")]
    public void AMalformedParameterFileNamesItsLine(string text, string place, string cause) =>
        Expect.Refused(() => ParameterFile.Parse(text, "x.par"), place, cause);
}
