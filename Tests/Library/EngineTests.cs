namespace FastKin.Tests;

public class EngineTests
{
    public static IEnumerable<object[]> Settings =>
        from moves in Enum.GetValues<MoveSet>()
        from dangles in new[] { 0, 1, 2 }
        from multiloop in Enum.GetValues<Multiloop>()
        from rates in Enum.GetValues<RateRule>()
        select new object[] { moves, dangles, multiloop, rates };

    [Theory]
    [MemberData(nameof(Settings))]
    public void EachStepEqualsAPlainRecomputation(MoveSet moves, int dangles, Multiloop multiloop, RateRule rates)
    {
        // A small phi flattens the landscape, so that the walk makes loops of every kind. The parameter set varies with the row.
        int row = (int)moves * 12 + dangles * 4 + (int)multiloop * 2 + (int)rates;
        var model = new EnergyModel(ParameterSet.BuiltIn(ParameterSet.Names[row % 5]), dangles, 10 + row, multiloop);
        var job = new Job(Rnas.Random(row, moves == MoveSet.NoLp ? 44 : 52))
        {
            Model = model,
            Moves = moves,
            Rates = rates,
            Seed = 1,
        };
        Follow(job, 150);
        Follow(job with { Phi = 0.1 }, 250);
        Follow(job with { Phi = 0.3, Transcribe = 0.5, InitialLength = 3 }, 200);
    }

    [Theory]
    [InlineData(Algorithm.McTime, false, MoveSet.Ms2)]
    [InlineData(Algorithm.McTime, true, MoveSet.Ms1)]
    [InlineData(Algorithm.McGeometric, true, MoveSet.Ms2)]
    [InlineData(Algorithm.McExponential, true, MoveSet.NoLp)]
    public void ListedStepsEqualAPlainRecomputation(Algorithm algorithm, bool hastings, MoveSet moves) =>
        Follow(
            new Job(Rnas.Random(3, 22))
            {
                Algorithm = algorithm,
                Hastings = hastings,
                Moves = moves,
                Seed = 1,
                Transcribe = 50,
            },
            100
        );

    [Theory]
    [InlineData(RateRule.Metropolis)]
    [InlineData(RateRule.Kawasaki)]
    public void ADeepTrapKeepsItsFlux(RateRule rates) =>
        Follow(
            new Job(new string('G', 30) + "AAAA" + new string('C', 30))
            {
                Model = new(temperature: 0),
                Rates = rates,
                Seed = 1,
            },
            400
        );

    [Theory]
    [MemberData(nameof(Settings))]
    public void LongWalksAreTheSameWithAnyCacheAndWithoutTheGraph(
        MoveSet moves,
        int dangles,
        Multiloop multiloop,
        RateRule rates
    )
    {
        int length =
            dangles == 0 ? 30
            : dangles == 1 ? 70
            : 130;
        var job = new Job(Rnas.Random(length + (int)moves, length))
        {
            Model = new(null, dangles, 37, multiloop),
            Moves = moves,
            Rates = rates,
        };
        var space = new RnaSpace(job, Aim.None, default);
        using var pool = new NativePool();
        var lister = new MoveLister(space.Model.Energies, moves, pool);
        string[] Walk(long budget, bool useGraph)
        {
            using var simulator = new RnaSimulator(space.Model, Algorithm.Gillespie, budget, useGraph);
            simulator.Load(space.Start);
            var trajectory = new Trajectory(1, 0, 0);
            return
            [
                .. Enumerable
                    .Range(1, 100)
                    .Select(stage =>
                    {
                        while (trajectory.Steps < stage * 150)
                        {
                            simulator.Advance(ref trajectory, stage * 150, double.MaxValue);
                        }

                        using var pairs = new PairTable(simulator.State);
                        var listed = lister.List(pairs);
                        Assert.Equal(
                            (space.Model.Energies.Of(new Structure(simulator.State)) / 100.0, listed.Count),
                            (simulator.Energy, simulator.Degree)
                        );
                        Expect.Close(listed.Sum(move => space.Model.Rates[move.Delta]), simulator.Flux, 1e-12);
                        return $"{space.Label(simulator.State)} {trajectory.Time} {simulator.Flux}";
                    }),
            ];
        }

        // A budget of 1 leaves room for about two structures, so those caches are emptied all the time.
        string[] expected = Walk(1 << 26, useGraph: false);
        Assert.Equal(expected, Walk(1, useGraph: false));
        Assert.Equal(expected, Walk(1 << 26, useGraph: true));
        Assert.Equal(expected, Walk(50_000, useGraph: true));
    }

    [Fact]
    public void TheRowKernelEqualsWholeEvaluations() => Rnas.ForSeeds(40, seed =>
        {
            // Few pairs on a long chain leave loops big enough for the kernel, with every kind of run.
            var random = new Random(seed);
            string sequence = Rnas.Random(seed, random.Next(40, 110));
            var model = new EnergyModel(
                ParameterSet.BuiltIn(ParameterSet.Names[seed % 4]),
                2 * random.Next(2),
                37,
                (Multiloop)random.Next(2)
            );
            var job = new Job(sequence)
            {
                Model = model,
                Moves = MoveSet.Ms2,
                Start = Rnas.RandomStructure(random, sequence, random.Next(7)),
            };
            NeighborsResult near = Experiment.Neighbors(job);
            string[] structures = [.. near.Neighbors.Select(next => next.Structure)];
            Assert.Equal(Plain.Neighbors(sequence, job.Start, job.Moves).Order(), structures.Order());
            Assert.Equal(
                Experiment.Eval(job with { Structures = structures }).Energies,
                near.Neighbors.Select(next => Math.Round(near.Energy + next.Delta, 2) + 0.0)
            );
        });

    [Theory]
    [InlineData(MoveSet.Ms1, RateRule.Kawasaki)]
    [InlineData(MoveSet.Ms2, RateRule.Metropolis)]
    [InlineData(MoveSet.NoLp, RateRule.Kawasaki)]
    public void EachMoveHasAReverseInDetailedBalance(MoveSet moves, RateRule rates)
    {
        var job = new Job(Rnas.Random(8, 45))
        {
            Moves = moves,
            Rates = rates,
            Model = new(null, 1, 37, Multiloop.Log),
            Seed = 1,
        };
        using var walk = new Simulation(job with { Phi = 0.2 });
        for (int visit = 0; visit < 8; visit++)
        {
            walk.Advance(50);
            Assert.All(Experiment.Neighbors(job with { Start = walk.State }).Neighbors, next =>
            {
                Neighbor back = Assert.Single(
                    Experiment.Neighbors(job with { Start = next.Structure }).Neighbors,
                    other => other.Structure == walk.State
                );
                Expect.Close(Math.Exp(-next.Delta / job.Model.RT), next.Rate / back.Rate, 1e-12);
            });
        }
    }

    [Theory]
    [InlineData(MoveSet.Ms2)]
    [InlineData(MoveSet.NoLp)]
    public void JumpsFollowTheRates(MoveSet moves)
    {
        const int Trials = 40_000;
        var job = new Job(Rnas.Trna + Rnas.Random(1, 200)) { Moves = moves, Rates = RateRule.Kawasaki };
        job = job with { Start = Experiment.Mfe(job) };
        NeighborsResult near = Experiment.Neighbors(job);
        var counts = Experiment
            .Run(job with { Steps = 1, Runs = Trials, Seed = 1 })
            .Outcomes.CountBy(run => run.State!)
            .ToDictionary();
        Assert.Empty(counts.Keys.Except(near.Neighbors.Select(next => next.Structure)));
        Assert.All(near.Neighbors.Take(40), next =>
            Expect.Share(next.Rate / near.Flux, counts.GetValueOrDefault(next.Structure) / (double)Trials, Trials)
        );
    }

    [Theory]
    [InlineData(32)]
    [InlineData(300)]
    public void AWarmStepAllocatesNothing(int length)
    {
        using var walk = new Simulation(new Job(Rnas.Random(1, length)) { Seed = 1, Moves = MoveSet.Ms2 });
        walk.Advance(20_000);
        walk.Reset(1, 0);
        long before = GC.GetAllocatedBytesForCurrentThread();
        walk.Advance(20_000);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    /// <summary>Steps a simulation, and checks each state and each move against the plain model.</summary>
    private static void Follow(Job job, int events)
    {
        using var walk = new Simulation(job);
        for (int k = 0; k < events; k++)
        {
            string state = walk.State;
            (string Structure, double Rate)[] moves = Plain.Moves(job, state);
            Assert.Equal((Plain.Energy(job, state), moves.Length), (walk.Energy, walk.Degree));
            Expect.Close(moves.Sum(move => Math.Pow(move.Rate, job.Phi)), walk.Flux, 1e-11);
            Assert.True(walk.Step());
            Assert.Contains(walk.State, moves.Select(move => move.Structure).Append(state + "."));
        }
    }
}
