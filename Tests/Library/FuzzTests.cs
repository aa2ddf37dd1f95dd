using System.Diagnostics;
using System.IO.Hashing;
using System.Text;

namespace FastKin.Tests;

/// <summary>
/// Mutates sound files with a fixed series of seeds, reads them, and uses what was read. The only exception allowed is a one-line
/// <see cref="InputException"/>. FUZZ_SECONDS keeps each reader going for that long, with further seeds.
/// </summary>
public class FuzzTests
{
    private const int QuickRounds = 1500;

    private static readonly string[] Tokens =
    [
        "\n",
        "\r",
        " ",
        "\t",
        ">",
        "#",
        ";",
        "(",
        ")",
        ".",
        "[",
        "&",
        "-",
        "0",
        "1",
        "-1",
        "99999999999",
        "1e308",
        "-1e99",
        "NaN",
        "INF",
        "x",
        "*",
        "@",
        "@9",
        ",",
        "5'",
        "/*",
        "null",
        "[]",
        "{}",
        "\"",
        "\uFEFF",
        "\u0661",
        "# stack\n",
        "# END\n",
        "19999",
        "-19999",
        "GGGGG",
        "CCCCC",
    ];

    private static readonly Job Small = new(Rnas.Ten)
    {
        Seed = 1,
        Runs = 4,
        Times = [1, 10],
    };

    [Fact]
    public void Records() =>
        Fuzz(
            [
                $">a\n{Rnas.Hairpin}\n(((((....))))) ( -7.10)\n; c\n>b\n5'-GGGGG\nCCCCC-3'\n(((..\n..)))\n",
                InputTests.Ct,
                InputTests.Bpseq,
            ],
            bytes =>
                RecordFile
                    .Parse(Text(bytes), "x")
                    .Where(record => record.Job is not null)
                    .ToList()
                    .ForEach(record => Experiment.Neighbors(record.Job!))
        );

    [Fact]
    public void Parameters() =>
        Fuzz(
            [
                $"# stack\n{string.Join(' ', Enumerable.Repeat("-200", 49))}\n"
                    + $"# hairpin\nINF INF INF 500 {string.Join(' ', Enumerable.Repeat("x", 27))}\n"
                    + "# ML_params\n0 0 930 3000 -90 -220\n# NINIO\n60 320 300\n# Misc\n410 360 50 370\n# Tetraloops\nGGGGCC 550 690\n#END\n",
            ],
            bytes =>
            {
                var job = new Job(Rnas.Secis)
                {
                    Model = new(ParameterFile.Parse(Text(bytes), "x")),
                    Steps = 100,
                    Seed = 1,
                    Rates = RateRule.Kawasaki,
                };
                Experiment.Fold(job with { Samples = 2 });
                Experiment.Run(job);
            }
        );

    [Fact]
    public void Networks() =>
        Fuzz(
            [
                "fastkin-network 1\nrt 1\nstate a 0\nstate b -1.5\nstate c 2\nedge a b\nedge @1 c # note\nstart a\ntarget c\n",
            ],
            bytes =>
            {
                var job = new Job(NetworkFile.Parse(Text(bytes), "x"))
                {
                    Times = [1],
                    Steps = 20,
                    Runs = 2,
                    Threads = 1,
                    Seed = 1,
                };
                ResultJson.Text(Experiment.Exact(job));
                ResultJson.Text(Experiment.Mfpt(job));
            }
        );

    [Fact]
    public void States() =>
        Fuzz([$"{Rnas.Ten}\n>a\n(((....)))\n.....\n.....\nb ((......)) -1.0\n(........) c\n"], bytes =>
            Experiment.Occupancy(
                Small with
                {
                    Threads = 1,
                    States = StateFile.Parse(Text(bytes), "x", Small.Sequence!),
                }
            )
        );

    [Fact]
    public void Shards() =>
        Fuzz(
            [
                .. new[] { Command.Run, Command.Mfpt, Command.Compare, Command.Occupancy }.Select(command =>
                    ResultJson.Text(Experiment.Perform(command, Small with { Steps = 9, Shard = new(1, 1) }))
                ),
            ],
            bytes => ShardFile.Merge([("x", bytes)]).ToList().ForEach(result => ResultJson.Text(result))
        );

    [Fact]
    public void Checkpoints()
    {
        Job job = Small with { Threads = 1 };
        var saved = new Checkpoint(Command.Occupancy, [job]);
        using var stop = new CancellationTokenSource();
        Experiment.Occupancy(
            job,
            new Control
            {
                Checkpoint = saved,
                Cancellation = stop.Token,
                Observer = walk => (walk.Run == 2 ? stop : null)?.Cancel(),
            }
        );

        // The checksum is made right again, or nothing would get past it.
        Fuzz([Encoding.UTF8.GetString(CheckpointFile.Write(saved).Span[..^18])], bytes =>
        {
            var checkpoint = new Checkpoint(Command.Occupancy, [job]);
            CheckpointFile
                .Read((byte[])[.. bytes, .. Encoding.ASCII.GetBytes($"\n{XxHash64.HashToUInt64(bytes):x16}\n")])
                .Restore(checkpoint);
            ResultJson.Text(Experiment.Occupancy(job, new Control { Checkpoint = checkpoint }));
        });
    }

    private static string Text(byte[] bytes) => TextFile.Read(new MemoryStream(bytes));

    private static void Fuzz(string[] samples, Action<byte[]> use)
    {
        var clock = Stopwatch.StartNew();
        var accepted = 0;
        double seconds = double.Parse(Environment.GetEnvironmentVariable("FUZZ_SECONDS") ?? "0");
        for (int seed = 0; seed < QuickRounds || clock.Elapsed.TotalSeconds < seconds; seed++)
        {
            var random = new Random(seed);
            byte[] bytes = Encoding.UTF8.GetBytes(samples[seed % samples.Length]);
            bytes = Enumerable
                .Range(0, 1 + random.Next(3))
                .Aggregate(seed % 20 == 19 ? InputTests.Gzip(bytes) : bytes, (text, _) => Mutate(text, random));
            Exception? error = Record.Exception(() => use(bytes));
            accepted += error is null ? 1 : 0;
            Assert.True(
                error is null || (error is InputException && !error.Message.Contains('\n')),
                $"seed {seed}: {Encoding.UTF8.GetString(bytes)}\n{error}"
            );
        }

        Assert.True(accepted > 10, "hardly any mutant got past the reader");
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        int at = random.Next(bytes.Length + 1);
        int end = Math.Min(bytes.Length, at + random.Next(1, random.Next(2) == 0 ? 3 : 20));
        byte[] token = Encoding.UTF8.GetBytes(Tokens[random.Next(Tokens.Length)]);
        return random.Next(12) switch
        {
            0 => bytes[..at],
            < 3 => [.. bytes[..at], .. bytes[end..]],
            3 => [.. bytes[..end], .. bytes[at..]],
            4 => [.. bytes[..at], (byte)random.Next(256), .. bytes[Math.Min(at + 1, end)..]],
            < 7 => [.. bytes[..at], (byte)('0' + random.Next(10)), .. bytes[Math.Min(at + 1, end)..]],
            < 10 => [.. bytes[..at], .. token, .. bytes[at..]],
            _ => [.. bytes[..at], .. token, .. bytes[end..]],
        };
    }
}
