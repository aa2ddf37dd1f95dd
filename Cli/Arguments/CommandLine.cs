using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using static FastKin.Cli.Options;
using Verb = System.CommandLine.Command;

namespace FastKin.Cli;

/// <summary>The commands, their options and their help.</summary>
internal static class CommandLine
{
    private const string Secis = "CCUCGAGGGGAACCCGAAAGGGACCCGAGAGG";

    public static int Run(string[] args)
    {
        if (args is ["--version"])
        {
            Terminal.Print($"fastkin {BuildInfo.Version} ({BuildInfo.Vectors})\n");
            return ExitStatus.Done;
        }

        ParseResult parsed = Build()
            .Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        Verb verb = parsed.CommandResult.Command;
        string help = $"see 'fastkin {(verb is RootCommand ? "" : verb.Name + " ")}--help'";
        if (parsed.Errors.Count > 0)
        {
            throw new InputException(
                verb is RootCommand
                    ? $"'{args[0]}' is not a command; {help}"
                    : $"{parsed.Errors[0].Message.TrimEnd('.')}; {help}"
            );
        }

        // The parser takes an unknown option for an input.
        if (
            parsed.Action is not HelpWithExample
            && parsed.CommandResult.Tokens.FirstOrDefault(token => token.Value is ['-', '-', ..] or ['-', _])
                is { } unknown
        )
        {
            throw new InputException($"{verb.Name} has no option '{unknown.Value}'; {help}");
        }

        // It also takes the next option for a missing value.
        if (
            parsed
                .CommandResult.Children.OfType<OptionResult>()
                .FirstOrDefault(option => option.Tokens.Any(token => token.Value is "" or ['-', '-', ..])) is
            { } lacking
        )
        {
            throw new InputException($"{lacking.Option.Name} needs a value; {help}");
        }

        int status = parsed.Invoke(
            new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
        );
        return args.Length == 0 ? ExitStatus.BadInput : status;
    }

    private static RootCommand Build()
    {
        Option[] common = [Params, Dangles, Temperature, Options.Multiloop, Options.Json, Seed, Threads, Memory];
        Option[] kinetic = [Start, Moves, Rates, K0];
        Option[] sampled = [.. kinetic, Options.Algorithm, Hastings, Runs, Options.Shard, Options.Checkpoint, Plot];
        Option[] growth = [Transcribe, InitialLength, Options.Pause];
        Verb Experiment(Command command, string purpose, string example, Option[] own) =>
            Make(Words.Of(command), purpose, example, Input, [.. own, .. common], arguments =>
                ExperimentCommand.Run(command, arguments)
            );

        return new RootCommand(
            "RNA secondary-structure folding kinetics: Monte Carlo, Gillespie and exact.\n\n"
                + $"Example: fastkin mfpt {Secis} --runs 1000"
        )
        {
            Experiment(
                Command.Eval,
                "Energy of each structure",
                "GGGGGCCCCC '(((....)))' --loops",
                [Options.Structure, Loops]
            ),
            Experiment(
                Command.Fold,
                "MFE structure, ensemble energy and Boltzmann samples",
                $"{Secis} --samples 5",
                [Samples, Moves]
            ),
            Experiment(
                Command.Neighbors,
                "Moves out of the start",
                "GGGGGCCCCC --start '(((....)))' --moves ms2",
                [.. kinetic, Options.Algorithm, Hastings]
            ),
            Experiment(
                Command.Run,
                "Trajectories of a given length",
                $"{Secis} --steps 1e6",
                [Steps, Time, Trace, Out, Options.Network, .. sampled, .. growth]
            ),
            Experiment(
                Command.Mfpt,
                "First passage times",
                $"{Secis} --runs 1000 --seed 1",
                [Target, Steps, Time, Recurrence, Out, Options.Network, .. sampled, .. growth]
            ),
            Experiment(
                Command.Compare,
                "Monte Carlo beside Gillespie: over --steps, or else to the target",
                $"{Secis} --steps 1e6",
                [Target, Steps, Unsynchronized, Out, Options.Network, .. sampled]
            ),
            Experiment(
                Command.Degree,
                "Expected number of neighbours",
                $"{Secis} --samples 1e4",
                [Samples, Moves, Plot]
            ),
            Experiment(
                Command.Exact,
                "Enumerate the whole network and solve it",
                "GGGGGCCCCC --times 10,100",
                [Target, Times, Top, Export, Options.Network, Plot, .. kinetic]
            ),
            Experiment(
                Command.Occupancy,
                "Populations over time",
                $"{Secis} --time 1e5",
                [Time, Times, States, Top, Out, Drf, .. sampled, .. growth]
            ),
            Make(
                "merge",
                "Join the results of shards",
                "shard-1.json shard-2.json",
                Shards,
                [Options.Json, Out, Drf, Plot],
                MergeCommand.Run
            ),
            Make(
                "validate",
                "Check each energy along a trajectory against an installed ViennaRNA",
                $"{Secis} --steps 1e5",
                Input,
                [Steps, ViennaParams, Start, Moves, Rates, .. common],
                ValidateCommand.Run
            ),
            Make(
                "reproduce",
                "Compute the results of Clote and Bayegan's paper afresh",
                "--out report",
                null,
                [Folder, Full, Seed, Threads],
                ReproduceCommand.Run
            ),
            new Verb("kinfold", "Kinfold's flags, input, output and log"),
        };
    }

    private static Verb Make(
        string name,
        string purpose,
        string example,
        Argument? input,
        Option[] options,
        Func<Arguments, int> run
    )
    {
        var verb = new Verb(name, purpose);
        if (input is not null)
        {
            verb.Add(input);
        }

        Array.ForEach(options, verb.Add);
        verb.Add(new HelpOption { Action = new HelpWithExample($"fastkin {name} {example}") });
        verb.SetAction(parsed => run(new Arguments(parsed)));
        return verb;
    }

    private sealed class HelpWithExample(string example) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int status = new HelpAction().Invoke(parseResult);
            parseResult.InvocationConfiguration.Output.WriteLine($"Example:\n  {example}");
            return status;
        }
    }
}
