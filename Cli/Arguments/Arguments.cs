using System.CommandLine;

namespace FastKin.Cli;

/// <summary>A parsed command line. An option that the command lacks reads as absent.</summary>
internal sealed class Arguments(ParseResult parsed)
{
    public string? this[Option<string> option] => parsed.GetValue(option);

    public bool this[Option<bool> option] => parsed.GetValue(option);

    public string[] this[Option<string[]> option] => parsed.GetValue(option) ?? [];

    public string[] this[Argument<string[]> argument] => parsed.GetValue(argument) ?? [];

    public int Threads => Count(Options.Threads) ?? Environment.ProcessorCount;

    public ulong? Seed =>
        this[Options.Seed] is { } text ? Numbers.Whole(text, Options.Seed.Name, ulong.MaxValue) : null;

    public int? Count(Option<string> option) => this[option] is { } text ? Numbers.Count(text, option.Name) : null;

    /// <summary>Reads the options once, and returns what applies them to each record's job.</summary>
    public Func<Job, Job> Settings(ulong seed)
    {
        var model = new EnergyModel(
            Inputs.Parameters(this[Options.Params]),
            Count(Options.Dangles) ?? 2,
            Real(Options.Temperature) ?? 37,
            Word<Multiloop>(Options.Multiloop)
        );
        if (this[Options.Shard] is not null && Seed is null)
        {
            throw new InputException("--shard needs --seed, so that all shards belong to one run");
        }

        Job Apply(Job job) =>
            job with
            {
                Model = model,
                Structures = [.. job.Structures, .. this[Options.Structure]],
                Start = this[Options.Start],
                Targets = this[Options.Target],
                Moves = Word<MoveSet>(Options.Moves),
                Rates = Word<RateRule>(Options.Rates),
                Algorithm = Word<Algorithm>(Options.Algorithm),
                Hastings = this[Options.Hastings],
                Steps = this[Options.Steps] is { } steps
                    ? (long)Numbers.Whole(steps, Options.Steps.Name, long.MaxValue)
                    : null,
                Time = Real(Options.Time),
                Times =
                [
                    .. this[Options.Times]?.Split(',').Select(time => Numbers.Real(time, Options.Times.Name)) ?? [],
                ],
                Runs = Count(Options.Runs),
                Samples = Count(Options.Samples) ?? 0,
                Seed = seed,
                K0 = Real(Options.K0) ?? 1,
                Transcribe = Real(Options.Transcribe),
                InitialLength = Count(Options.InitialLength),
                Pauses = [.. this[Options.Pause].Select(Pause)],
                Recurrence = this[Options.Recurrence],
                Unsynchronized = this[Options.Unsynchronized],
                Top = Count(Options.Top),
                Shard = this[Options.Shard] is { } shard ? Shard(shard) : null,
                Threads = Count(Options.Threads),
                Memory = Count(Options.Memory) ?? job.Memory,
            };

        return Apply;
    }

    private static Pause Pause(string text)
    {
        string[] fields = Numbers.Fields(text, ':', 2, Options.Pause.Name, "LENGTH:TIME");
        return new Pause(Numbers.Count(fields[0], Options.Pause.Name), Numbers.Real(fields[1], Options.Pause.Name));
    }

    private static Shard Shard(string text)
    {
        string[] fields = Numbers.Fields(text, '/', 2, Options.Shard.Name, "K/N");
        return new Shard(Numbers.Count(fields[0], Options.Shard.Name), Numbers.Count(fields[1], Options.Shard.Name));
    }

    private double? Real(Option<string> option) => this[option] is { } text ? Numbers.Real(text, option.Name) : null;

    private T Word<T>(Option<string> option)
        where T : struct, Enum => this[option] is { } word ? Words.Parse<T>(word, option.Name) : default;
}
