using System.Text;

namespace FastKin.Tests;

public class ReproducibilityTests
{
    private static readonly (Command Command, Job Job)[] Cases =
    [
        (
            Command.Run,
            new(Rnas.Trna)
            {
                Steps = 20_000,
                Runs = 5,
                Moves = MoveSet.Ms2,
                Rates = RateRule.Kawasaki,
            }
        ),
        (
            Command.Run,
            new(Rnas.Random(1, 400))
            {
                Steps = 10_000,
                Runs = 3,
                Transcribe = 2,
            }
        ),
        (
            Command.Run,
            new(Rnas.Trna)
            {
                Time = 1e6,
                Runs = 3,
                Algorithm = Algorithm.McTime,
            }
        ),
        (
            Command.Mfpt,
            new(Rnas.Secis)
            {
                Runs = 40,
                Steps = 30_000,
                Algorithm = Algorithm.McGeometric,
            }
        ),
        (
            Command.Mfpt,
            new(Checkout.Network("path"))
            {
                Runs = 2000,
                Algorithm = Algorithm.McExponential,
                Hastings = true,
            }
        ),
        (Command.Compare, new(Rnas.Ten) { Runs = 300 }),
        (
            Command.Compare,
            new(Rnas.Secis)
            {
                Runs = 3,
                Steps = 50_000,
                Unsynchronized = true,
            }
        ),
        (
            Command.Occupancy,
            new(Rnas.Secis)
            {
                Runs = 20,
                Time = 1e5,
                Transcribe = 5,
                Moves = MoveSet.NoLp,
            }
        ),
    ];

    public static TheoryData<int> CaseNumbers => [.. Enumerable.Range(0, Cases.Length)];

    [Theory]
    [MemberData(nameof(CaseNumbers))]
    public void ThreadsMemoryAndShardsDoNotChangeAResult(int index)
    {
        Command command = Cases[index].Command;
        Job job = Cases[index].Job with { Seed = 11 };
        string expected = ResultJson.Text(Experiment.Perform(command, job with { Threads = 1 }));
        Assert.Equal(expected, ResultJson.Text(Experiment.Perform(command, job with { Threads = 5, Memory = 1 })));
        Assert.NotEqual(
            expected.Replace("\"seed\":11", "\"seed\":12"),
            ResultJson.Text(Experiment.Perform(command, job with { Seed = 12 }))
        );
        Assert.Equal(expected, Merge([.. new[] { 3, 1, 4, 2 }.Select(k => ($"s{k}", Shard(command, job, k, 4)))]));
    }

    [Theory]
    [MemberData(nameof(CaseNumbers))]
    public void ARunThatIsStoppedAgainAndAgainEndsTheSame(int index)
    {
        Command command = Cases[index].Command;
        Job job = Cases[index].Job with { Seed = 11 };
        long events = 0;
        string expected = ResultJson.Text(Experiment.Perform(command, job, new Control { Observer = _ => events++ }));
        ReadOnlyMemory<byte> stored = CheckpointFile.Write(new Checkpoint(command, [job]));
        for (int round = 0; round < 6; round++)
        {
            var checkpoint = new Checkpoint(command, [job]);
            CheckpointFile.Read(stored).Restore(checkpoint);
            using var stop = new CancellationTokenSource();
            long left = events / 7;
            Action<Simulation>? observer =
                round == 5
                    ? null
                    : _ =>
                    {
                        if (--left == 0)
                        {
                            stop.Cancel();
                        }
                    };
            var result = (SampledResult)
                Experiment.Perform(
                    command,
                    job,
                    new Control
                    {
                        Checkpoint = checkpoint,
                        Cancellation = stop.Token,
                        Observer = observer,
                    }
                );
            stored = CheckpointFile.Write(checkpoint);
            Assert.Equal(round < 5, result.Partial);
            Assert.Equal(round == 5, expected == ResultJson.Text(result));
        }
    }

    [Fact]
    public void ASimulationIsTheBatchsRunHoweverItIsCut()
    {
        var job = new Job(Rnas.Trna)
        {
            Seed = 4,
            Steps = 5000,
            Runs = 3,
            Transcribe = 1,
        };
        Outcome expected = Experiment.Run(job).Outcomes[2];
        using var walk = new Simulation(job);
        walk.Advance(777);
        walk.Reset(4, 2);
        for (double time = 0; walk.Advance(5000 - walk.Steps, time) == StopReason.Time; time += 3.7)
        {
            Assert.Equal(time, walk.Time);
        }

        Assert.Equal((expected.Time, expected.State), (walk.Time, walk.State));
    }

    [Fact]
    public void FaultyShardsAreNamed()
    {
        var job = new Job(Rnas.Ten) { Seed = 1, Runs = 30 };
        (string, string) Part(int k, Job? other = null) => ($"s{k}", Shard(Command.Mfpt, other ?? job, k, 3));
        string third = Part(3).Item2;
        Expect.Refused(() => Merge(Part(1), Part(3)), "missing shard 2/3");
        Expect.Refused(() => Merge(Part(1), Part(2), Part(3), ("again", third)), "again", "repeated");
        Expect.Refused(() => Merge(Part(1), Part(2), ("cut", third[..^40])), "cut", "truncated");
        Expect.Refused(() => Merge(Part(1), Part(2), ("empty", "")), "empty:");
        Expect.Refused(
            () => Merge(Part(1), Part(2), ("edited", third.Replace("[2,\"target\",0,", "[2,\"target\",0,1"))),
            "edited",
            "damaged"
        );
        Expect.Refused(() => Merge(Part(1, job with { Seed = 2 }), Part(2), Part(3)), "s1: ", "seed");
        Expect.Refused(
            () => Merge(Part(1), Part(2), ("half", Shard(Command.Mfpt, job, 1, 2))),
            "half: ",
            "number of shards"
        );
        Expect.Refused(() => Merge(("whole", ResultJson.Text(Experiment.Mfpt(job)))), "whole", "not a shard");
        Expect.Refused(() => Merge(("new", third.Replace("{\"format\":1", "{\"format\":99"))), "new", "upgrade");
        Expect.Refused(
            () => Merge(("short", Shard(Command.Mfpt, job, 1, 1).Replace("\"records\":1", "\"records\":2"))),
            "short",
            "1 of its 2 records"
        );
    }

    [Fact]
    public void ADamagedOrForeignCheckpointIsRefused()
    {
        var job = new Job(Rnas.Ten) { Seed = 1, Runs = 30 };
        byte[] stored = CheckpointFile.Write(new Checkpoint(Command.Mfpt, [job])).ToArray();
        Expect.Refused(
            () =>
                CheckpointFile
                    .Read(stored)
                    .Restore(new Checkpoint(Command.Mfpt, [job with { Model = new(temperature: 30) }])),
            "temperature"
        );
        Expect.Refused(() => CheckpointFile.Read(stored).Restore(new Checkpoint(Command.Compare, [job])), "command");
        Expect.Refused(() => CheckpointFile.Read(stored.AsMemory(..^1)), "damaged");
        stored[stored.Length / 2] ^= 1;
        Expect.Refused(() => CheckpointFile.Read(stored), "damaged");
    }

    [Fact]
    public void ACheckpointWithARunThatTheJobLacksIsRefused()
    {
        var job = new Job(Rnas.Ten) { Seed = 1, Runs = 3 };
        var checkpoint = new Checkpoint(Command.Mfpt, [job]);
        checkpoint.Entries[0].Restored = ([new Outcome { Run = 11 }], []);
        Expect.Refused(() => Experiment.Mfpt(job, new Control { Checkpoint = checkpoint }), "damaged");
    }

    private static string Shard(Command command, Job job, int index, int count) =>
        ResultJson.Text(Experiment.Perform(command, job with { Shard = new Shard(index, count) }));

    private static string Merge(params (string Name, string Text)[] files) =>
        ResultJson.Text(
            ShardFile
                .Merge(files.Select(file => (file.Name, (ReadOnlyMemory<byte>)Encoding.UTF8.GetBytes(file.Text))))
                .Single()
        );
}
