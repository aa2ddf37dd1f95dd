namespace FastKin.Tests;

public class TimeCourseTests
{
    [Theory]
    [InlineData(MoveSet.Ms1)]
    [InlineData(MoveSet.Ms2)]
    [InlineData(MoveSet.NoLp)]
    public void TranscriptionAgreesWithThePlainSimulator(MoveSet moves)
    {
        var job = new Job("GUCGGGACCGAGACUAAC")
        {
            Moves = moves,
            Transcribe = 3,
            InitialLength = 6,
            Pauses = [new(10, 40)],
            Runs = 4000,
            Seed = 1,
        };
        MfptResult fast = Experiment.Mfpt(job);
        var random = new Random(1);
        var known = new Dictionary<string, (string, double)[]>();
        double[] plain =
        [
            .. Enumerable.Range(0, 4000).Select(_ => Plain.FirstPassage(job, fast.Targets[0], random, known)),
        ];
        Expect.Consistent(
            plain.Average(),
            fast.Mean,
            double.Hypot(Statistics.StandardError(plain)!.Value, fast.Stderr!.Value)
        );
    }

    [Theory]
    [InlineData(Algorithm.Gillespie)]
    [InlineData(Algorithm.McTime)]
    [InlineData(Algorithm.McGeometric)]
    public void BasesArriveAtTheirExactTimes(Algorithm algorithm)
    {
        var arrivals = new Dictionary<int, double>();
        var job = new Job(Rnas.Hairpin)
        {
            Algorithm = algorithm,
            Transcribe = 20.5,
            InitialLength = 10,
            Pauses = [new(12, 100)],
            Time = 500,
            Seed = 1,
        };
        double latest = 0;
        Experiment.Run(
            job,
            new Control
            {
                Observer = walk =>
                {
                    Assert.True(walk.Time >= latest);
                    arrivals.TryAdd(walk.State.Length, latest = walk.Time);
                },
            }
        );
        Assert.Equal([0, 20.5, 41, 161.5, 182], arrivals.Values);
    }

    [Fact]
    public void ABaseThatArrivesAtARoundTimeIsThereThen() =>
        Assert.Equal(
            [4, 7, 8],
            new[] { 0.3, 0.6, 0.7 }.Select(time =>
                Experiment.Run(new Job(Rnas.Ten) { Transcribe = 0.1, Time = time }).Outcomes[0].State!.Length
            )
        );

    [Fact]
    public void AnOccupancySeesTheStateHeldAtEachTime()
    {
        var job = new Job(Rnas.Ten)
        {
            Runs = 1,
            Seed = 3,
            Time = 3000,
        };
        var entered = new List<(double Time, string State)>();
        Experiment.Run(job, new Control { Observer = walk => entered.Add((walk.Time, walk.State)) });
        double[] times =
        [
            .. entered.Skip(1).Take(20).SelectMany(entry => new[] { Math.BitDecrement(entry.Time), entry.Time }),
        ];
        OccupancyResult seen = Experiment.Occupancy(
            job with
            {
                Times = times,
                States = [.. entered.Select(entry => entry.State).Distinct().Select(x => new StateSet(x, [x]))],
            }
        );
        Assert.Equal(
            times.Select(time => entered.Last(entry => entry.Time <= time).State),
            times.Select((_, t) => seen.States.Single(state => state.Occupancy[t] == 1).Name)
        );
    }

    [Fact]
    public void TopBesideNamedStatesGetsAWarning()
    {
        var job = new Job(Rnas.Ten)
        {
            Times = [1],
            Runs = 1,
            States = [new StateSet("open", [".........."])],
        };
        Assert.Empty(Experiment.Occupancy(job).Warnings);
        Assert.Contains("top is not used", Experiment.Occupancy(job with { Top = 3 }).Warnings.Single());
    }

    [Fact]
    public void DescentTakesTheSteepestMoveAndBreaksTiesByText() => Rnas.ForSeeds(30, seed =>
        {
            // Nussinov's energies tie at every step.
            string sequence = Rnas.Random(seed, 30);
            string state = Rnas.RandomStructure(new Random(seed), sequence, 4);
            var model = new EnergyModel(ParameterSet.BuiltIn(seed % 2 == 0 ? "nussinov" : "turner2004"));
            var job = new Job(sequence)
            {
                Model = model,
                Start = state,
                Times = [0],
                Runs = 1,
            };
            while (
                Plain
                    .Neighbors(sequence, state, MoveSet.Ms1)
                    .Order(StringComparer.Ordinal)
                    .MinBy(next => Plain.Energy(job, next))
                    is { } lowest
                && Plain.Energy(job, lowest) < Plain.Energy(job, state)
            )
            {
                state = lowest;
            }

            OccupancyResult seen = Experiment.Occupancy(job);
            Assert.Equal((state, Plain.Energy(job, state)), (seen.States.Single().Name, seen.Outcomes[0].Energy));
        });

    [Fact]
    public void DefaultPopulationsAddUpOnALogarithmicGrid()
    {
        OccupancyResult seen = Experiment.Occupancy(
            new Job(Rnas.Secis)
            {
                Runs = 100,
                Seed = 1,
                Time = 1000,
                Top = 3,
                Transcribe = 2,
            }
        );
        Assert.Equal(
            (0.1, 1, 1000, 41, 3),
            (seen.Times[0], seen.Times[10], seen.Times[^1], seen.Times.Count, seen.States.Count)
        );
        Assert.All(Enumerable.Range(0, 41), t =>
            Assert.Equal(1, seen.States.Append(seen.Other).Sum(state => state.Occupancy[t]), 12)
        );
        Assert.All(seen.States, state =>
            Assert.All(state.Occupancy.Zip(state.Ci95), at => Assert.InRange(at.First, at.Second.Low, at.Second.High))
        );

        using var drf = new StringWriter();
        Tables.WriteDrf(seen, drf);
        string[][] rows = [.. drf.ToString().Trim().Split('\n').Skip(1).Select(line => line.Split(' '))];
        Assert.Equal((".", Rnas.Secis.Length), (rows[0][3], rows[^1][3].Length));
        Assert.Equal(
            Enumerable.Repeat(1.0, 41),
            rows.GroupBy(row => row[1], (_, at) => Math.Round(at.Sum(row => double.Parse(row[2])), 9))
        );
    }
}
