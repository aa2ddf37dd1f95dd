namespace FastKin.Tests;

public class FastForwardTests
{
    private static readonly Job Switch = Checkout.Switch("d25") with { FastForward = true, Seed = 1 };

    /// <summary>A copy prices every move afresh, so this holds the journal and the marking of groups to that.</summary>
    [Theory]
    [MemberData(nameof(Cases.Models), MemberType = typeof(Cases))]
    public void EachStepIsAMoveOfThePlainModelAndLeavesTheRatesOfAFreshStart(
        MoveSet moves,
        int dangles,
        Multiloop multiloop,
        RateRule rates
    )
    {
        var job = new Job(Rnas.Random(dangles + 3 * (int)moves, 45))
        {
            Moves = moves,
            Model = new(dangles: dangles, multiloop: multiloop),
            Rates = rates,
            FastForward = true,
            Resolution = 2,
            Memory = 1,
            Seed = 1,
        };
        using var walk = new Simulation(job);
        for (int round = 0; round < 12; round++)
        {
            walk.Advance(97);
            using Simulation fresh = walk.Copy();
            Assert.Equal(fresh.Flux, walk.Flux);
            string before = walk.State;
            walk.Step();
            Assert.Contains(walk.State, Plain.Neighbors(job, before));
            Assert.Equal(Plain.Energy(job, walk.State), walk.Energy);
        }
    }

    [Theory]
    [MemberData(nameof(Cases.MoveSets), MemberType = typeof(Cases))]
    public unsafe void AMoveAndItsReverseHaveOneKey(MoveSet moves)
    {
        var space = new RnaSpace(new Job(Rnas.Trna) { Moves = moves }, Aim.None, default);
        using var pool = new NativePool();
        var engine = new LoopEngine(space.Model.In(space.Box.Whole), Measure.Listed, 64 << 20, pool);
        var surroundings = new Surroundings(Rnas.Trna.Length, pool);
        engine.Become(space.Start);
        Span<ListedMove> ListOf(int opening, bool ofPair) =>
            ofPair
                ? LoopCache.MovesOf(engine.JointAt(opening))
                : engine.Cache.InsertionsOf(engine.Cache.LoopAt(engine.JointAt(opening)->Sides.Inner));

        List<(int Opening, bool OfPair, int Number, ulong Key)> AllMoves()
        {
            surroundings.Read(engine.Partners);
            return
            [
                .. from opening in Enumerable.Range(0, Rnas.Trna.Length)
                where engine.Partners[opening] > opening
                from ofPair in (bool[])[true, false]
                from number in Enumerable.Range(0, ListOf(opening, ofPair).Length)
                select (opening, ofPair, number, surroundings.KeyOf(ListOf(opening, ofPair)[number])),
            ];
        }

        var random = new Random(1);
        for (int step = 0; step < 400; step++)
        {
            var all = AllMoves();
            Assert.Equal(engine.Degree, all.DistinctBy(move => move.Key).Count());

            // Half of the draws favour the quick moves, which build helices.
            var taken = random
                .GetItems([.. all], 1 + 30 * random.Next(2))
                .MaxBy(move => ListOf(move.Opening, move.OfPair)[move.Number].Rate);
            var before = new Structure(engine.Words);
            engine.Take(taken.Opening, ref ListOf(taken.Opening, taken.OfPair)[taken.Number]);
            var after = new Structure(engine.Words);
            var back = AllMoves().Single(move => move.Key == taken.Key);
            engine.Take(back.Opening, ref ListOf(back.Opening, back.OfPair)[back.Number]);
            Assert.Equal(before, new Structure(engine.Words));
            engine.Become(after.Words);
        }
    }

    [Fact]
    public void AtTheGreatestResolutionTheRatesAreTheTrueOnes() =>
        Expect.StepsOfThePlainModel(
            new Job(Rnas.Secis)
            {
                Moves = MoveSet.Ms2,
                FastForward = true,
                Resolution = 1_000_000,
                Seed = 1,
            },
            events: 200
        );

    [Fact]
    public void ALoopThatIsTooLargeToListKeepsItsTrueRates()
    {
        var job = new Job("GGGGAAAACCCC" + new string('A', 620) + "GGGAAACCC")
        {
            Seed = 1,
            Times = [30],
            Runs = 1500,
            By = Counting.Bases,
        };
        OccupancyResult direct = Experiment.Occupancy(job);
        Assert.All(direct.States.Zip(Experiment.Occupancy(job with { FastForward = true }).States), both =>
            Expect.Consistent(both.First.Occupancy[0], both.Second.Occupancy[0], Math.Sqrt(2 * 0.25 / 1500))
        );
    }

    [Fact]
    public void ASwitchTakesAboutItsExactTimeInFarFewerSteps()
    {
        MfptResult found = Experiment.Mfpt(Switch with { Precision = 0.1 });
        const double Exact = 1.75229e7;
        const double AllowedBias = 0.25;
        Assert.InRange(
            Math.Abs(Math.Log(found.Mean!.Value / Exact)),
            0,
            AllowedBias + 4 * found.Stderr!.Value / found.Mean.Value
        );
        Assert.InRange(found.Outcomes.Average(run => run.Steps), 1, Exact / 300);
        Assert.Equal((true, true), (found.Converged, found.Approximate));
        Assert.Contains("\"approximate\":true", ResultJson.Text(found));
        Assert.Contains("an approximation", found.ToSvg());
    }

    [Theory]
    [InlineData('.', true)]
    [InlineData('?', false)]
    public void AWholeStructureOfALongRnaIsWarnedOf(char tail, bool isWarnedOf)
    {
        var job = new Job("GGGGAAAACCCC" + new string('A', 100))
        {
            Targets = ["((((....))))" + new string(tail, 100)],
            FastForward = true,
            Runs = 2,
            Seed = 1,
        };
        Assert.Equal(isWarnedOf, Experiment.Mfpt(job).Warnings.Any(warning => warning.Contains("a motif is a safer")));
    }

    [Fact]
    public void RandomCombinationsHaveAboutThePlainModelsPopulations() => Rnas.ForSeeds(12, seed =>
        {
            const int Runs = 1000;
            const double AllowedBias = 0.05;
            Job job = PlainMolecule.RandomJob(seed) with
            {
                Times = [1500],
                By = Counting.Bases,
                Runs = Runs,
                FastForward = true,
                Rates = RateRule.Metropolis,
            };
            Dictionary<string, double> plain = new PlainMolecule(job).At(job.Times[0]);
            foreach ((int i, Population state) in Experiment.Occupancy(job).States.Index())
            {
                double paired = plain.Where(entry => entry.Key[i] != '.').Sum(entry => entry.Value);
                Assert.InRange(Math.Abs(state.Occupancy[0] - paired), 0, AllowedBias + 4 * Math.Sqrt(0.25 / Runs));
            }
        });

    [Fact]
    public void SeveralStrandsReachTheirEquilibrium()
    {
        var job = new Job("GCGCUC&GAGCGC")
        {
            States = [new("duplex", ["1+2"])],
            Times = [3e7],
            Model = new(temperature: 40),
            Runs = 400,
            Seed = 1,
        };
        Expect.Share(
            Experiment.Exact(job).Populations[0].Occupancy[0],
            Experiment.Occupancy(job with { FastForward = true }).States[0].Occupancy[0],
            400
        );
    }

    [Fact]
    public void ThreadsMemoryShardsAndCheckpointsChangeNothing()
    {
        var job = new Job(Rnas.Trna)
        {
            FastForward = true,
            Transcribe = 300,
            Time = 1e5,
            Runs = 3,
            Seed = 1,
            Aptamer = "51-53:61-63",
            Kd = 1e-6,
            Kon = 10,
            Ligand = 1e-4,
        };
        string expected = ResultJson.Text(Experiment.Run(job with { Threads = 1, Memory = 1 }));
        Assert.Equal(
            expected,
            Shards.Merge(("a", Shards.Compute(Command.Run, job, 1, 2)), ("b", Shards.Compute(Command.Run, job, 2, 2)))
        );

        using var stop = new CancellationTokenSource();
        var first = new Checkpoint(Command.Run, [job]);
        void StopHalfway(Simulation walk)
        {
            if (walk is { Run: 1, Time: > 5e4 })
            {
                stop.Cancel();
            }
        }

        Assert.True(
            Experiment
                .Run(
                    job,
                    new Control
                    {
                        Checkpoint = first,
                        Observer = StopHalfway,
                        Cancellation = stop.Token,
                    }
                )
                .Partial
        );
        Control resuming = Checkpoints.Resuming(first, Command.Run, job);
        Assert.Equal(expected, ResultJson.Text(Experiment.Run(job, resuming)));
    }

    [Fact]
    public void WhatItWouldFalsifyIsRefused()
    {
        Expect.Refused(() => Experiment.Run(Switch with { Steps = 10 }), "--time");
        Expect.Refused(() => Experiment.Mfpt(Switch with { Recurrence = true }), "recurrence");
        Expect.Refused(() => Experiment.Mfpt(Switch with { Algorithm = Algorithm.McTime }), "Monte Carlo");
        Expect.Refused(() => Experiment.Mfpt(Switch with { Precision = 0.1, Method = Method.Shooting }), "shooting");
        Expect.Refused(
            () => Experiment.Mfpt(Switch with { FastForward = false, Resolution = 4 }),
            "add --fast-forward"
        );
        Assert.All([Command.Compare, Command.Exact, Command.Rate], command =>
            Expect.Refused(() => Experiment.Perform(command, Switch), "true rates")
        );
    }
}
