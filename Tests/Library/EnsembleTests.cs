namespace FastKin.Tests;

public class EnsembleTests
{
    private const string Branched = "GGCCCGAAACGGACGCGAAAGCGAGCC";

    [Fact]
    public void EveryReferenceFoldIsMet() => Assert.All(Checkout.Table("folds"), row =>
        {
            FoldResult fold = Experiment.Fold(row.Job);
            Assert.Equal(row.Number("energy"), fold.Energy);
            Assert.Equal(row.Number("ensemble_energy") ?? double.NaN, fold.EnsembleEnergy ?? double.NaN, 0.02);
        });

    [Fact]
    public void EveryReferenceDegreeIsMet() => Assert.All(Checkout.Table("degrees"), row =>
        {
            DegreeResult degree = Experiment.Degree(row.Job);
            Expect.Close(row.Number("boltzmann"), degree.Boltzmann, 1e-7);
            Expect.Close(row.Number("uniform"), degree.Uniform, 1e-7);
            Assert.Equal(row.Number("states"), Experiment.CountStructures(row.Job));
        });

    [Fact]
    public void FoldsCountsAndDegreesEqualEnumeration() => Rnas.ForSeeds(60, seed =>
        {
            // Nussinov's energies make multiloops as likely as any other loop.
            var random = new Random(seed);
            string sequence = Rnas.Random(seed, random.Next(1, 20));
            var model = new EnergyModel(
                ParameterSet.BuiltIn(random.GetItems([.. ParameterSet.Names], 1)[0]),
                random.Next(3),
                random.Next(60)
            );
            var job = new Job(sequence) { Model = model, Moves = (MoveSet)random.Next(3) };
            List<string> all = Plain.Enumerate(sequence, job.Moves);
            double[] energies = [.. Experiment.Eval(job with { Structures = all }).Energies];
            double[] weights = [.. energies.Select(energy => Math.Exp(-energy / model.RT))];
            FoldResult fold = Experiment.Fold(job);
            Assert.Equal((energies.Min(), all.Count), (fold.Energy, Experiment.CountStructures(job)));
            Assert.Contains(fold.Structure, all);
            if (job.Moves != MoveSet.NoLp && model.Dangles != 1)
            {
                int[] degrees = [.. all.Select(x => Plain.Neighbors(sequence, x, job.Moves).Length)];
                DegreeResult degree = Experiment.Degree(job);
                Assert.Equal(-model.RT * Math.Log(weights.Sum()), fold.EnsembleEnergy!.Value, 1e-11);
                Expect.Close(
                    weights.Zip(degrees, (weight, count) => weight * count).Sum() / weights.Sum(),
                    degree.Boltzmann,
                    1e-11
                );
                Expect.Close(degrees.Average(), degree.Uniform, 1e-11);
            }
        });

    [Fact]
    public void TheInteriorLoopKernelEqualsAPlainSearch()
    {
        var energies = new LoopEnergies(EnergyModel.Default, RnaSequence.Parse(Rnas.Random(5, 70)));
        var branch = new Triangle<int>(70, byRow: true, MinPlus.Infinite);
        var random = new Random(5);
        var kernel = new InteriorMinimum(energies, branch);
        for (int i = 70; i >= 1; kernel.AddRow(i--))
        {
            foreach (int j in Enumerable.Range(i, 71 - i).Where(j => energies.Sequence.CanPair(i, j)))
            {
                IEnumerable<int> loops =
                    from p in Enumerable.Range(i + 1, j - i)
                    from q in Enumerable.Range(p, j - p)
                    where p - i + j - q - 2 is >= 1 and <= 30 && branch[p, q] < MinPlus.Infinite
                    select branch[p, q] + energies.Interior(i, j, p, q);
                Assert.Equal(loops.Append(MinPlus.Infinite).Min(), MinPlus.Settle(kernel.Inside(i, j)));
                branch[i, j] = random.Next(-2000, 2000);
            }
        }
    }

    [Theory]
    [InlineData(Rnas.Ten, "turner2004")]
    [InlineData(Branched, "turner1999")]
    [InlineData("GAAACGAAACGCUUUAC", "nussinov")]
    public void SamplesFollowTheBoltzmannDistribution(string sequence, string parameters)
    {
        const int Samples = 50_000;
        var job = new Job(sequence)
        {
            Model = new(ParameterSet.BuiltIn(parameters), dangles: 0),
            Samples = Samples,
            Seed = 1,
        };
        FoldResult fold = Experiment.Fold(job);
        Dictionary<string, int> counts = fold.Samples!.CountBy(sample => sample).ToDictionary();
        List<string> all = Plain.Enumerate(sequence);
        var likeliest = all.Zip(Experiment.Eval(job with { Structures = all }).Energies)
            .OrderBy(state => state.Second)
            .Take(15);
        Assert.All(likeliest, state =>
            Expect.Share(
                Math.Exp((fold.EnsembleEnergy!.Value - state.Second) / job.Model.RT),
                counts.GetValueOrDefault(state.First) / (double)Samples,
                Samples
            )
        );
    }

    [Theory]
    [InlineData(MoveSet.Ms1)]
    [InlineData(MoveSet.Ms2)]
    public void SampledDegreesOfATrnaAgreeWithTheExactMean(MoveSet moves)
    {
        DegreeResult degree = Experiment.Degree(
            new Job(Rnas.Trna)
            {
                Moves = moves,
                Samples = 20_000,
                Seed = 1,
            }
        );
        Expect.Consistent(degree.Boltzmann, degree.SampleMean, degree.Sd / Math.Sqrt(20_000));
        Assert.Equal(20_000, degree.Histogram!.Sum(bar => bar.Count));
    }

    [Fact]
    public void WeightsBeyondTheRangeOfADoubleAreKept()
    {
        // The helix alone weighs e^1400, and the run of A beside it weighs 1.
        var job = new Job(new string('G', 170) + "AAAA" + new string('C', 170) + new string('A', 300))
        {
            Model = new(temperature: 0),
            Samples = 3,
        };
        FoldResult fold = Experiment.Fold(job);
        Assert.True(fold.Energy / job.Model.RT < -1000);
        Assert.InRange(fold.EnsembleEnergy!.Value, fold.Energy - 5, fold.Energy);
        Assert.All(fold.Samples!, sample => Assert.InRange(Plain.Energy(job, sample), fold.Energy, fold.Energy + 15));
        Assert.InRange(Experiment.Fold(new Job($"G{new string('A', 600)}C")).EnsembleEnergy!.Value, -1e-3, -1e-12);
    }

    [Theory]
    [InlineData(1, Multiloop.Linear, "dangles 1")]
    [InlineData(2, Multiloop.Log, "log multiloops")]
    public void AModelWithNoRecursionSaysWhatIsMissing(int dangles, Multiloop multiloop, string cause)
    {
        FoldResult fold = Experiment.Fold(
            new Job(Rnas.Secis) { Model = new(null, dangles, 37, multiloop), Samples = 3 }
        );
        Assert.Equal((-16.1, null, null), (fold.Energy, fold.EnsembleEnergy, fold.Samples));
        Assert.Contains(fold.Warnings, warning => warning.Contains("no ensemble energy") && warning.Contains(cause));
    }
}
