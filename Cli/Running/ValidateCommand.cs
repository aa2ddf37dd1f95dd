using System.Text.Json.Nodes;
using FastKin.Interop;

namespace FastKin.Cli;

/// <summary>Walks a trajectory, and compares the engine's running energy after each step with ViennaRNA's evaluation.</summary>
internal static class ValidateCommand
{
    private const long DefaultSteps = 100_000;

    public static int Run(Arguments arguments)
    {
        Vienna.Require();
        Func<Job, Job> settings = arguments.Settings(arguments.Seed ?? Job.DrawSeed());
        (InputRecord[] records, int status) = ExperimentCommand.Prepare(
            Command.Run,
            arguments,
            Inputs.Records(arguments),
            job => settings(job) is var set ? set with { Steps = set.Steps ?? DefaultSteps } : job
        );
        using var interruption = new Interruption();
        foreach (InputRecord record in records)
        {
            bool agree = Check(
                record.Job!,
                arguments[Options.ViennaParams] ?? record.Job!.Model.Parameters.Name,
                arguments[Options.Json],
                interruption.Token
            );
            status = agree || status != ExitStatus.Done ? status : ExitStatus.Failure;
        }

        return status;
    }

    private static bool Check(Job job, string parameters, bool json, CancellationToken cancellation)
    {
        using var vienna = new Vienna(job.Sequence!, job.Model, parameters);
        byte[] structure = new byte[job.Sequence!.Length + 1];
        long compared = 0;
        long mismatches = 0;
        string? first = null;
        void Compare(Simulation simulation)
        {
            simulation.WriteState(structure);
            int theirs = vienna.Energy(structure);

            // The start is compared too, but it is no step.
            compared = simulation.Steps;
            if (theirs != Math.Round(simulation.Energy * 100))
            {
                mismatches++;
                first ??=
                    $"step {simulation.Steps}: {simulation.State} is {simulation.Energy:F2} here and {theirs / 100.0:F2} in ViennaRNA";
            }
        }

        RunResult result = Experiment.Run(job, new Control { Observer = Compare, Cancellation = cancellation });
        cancellation.ThrowIfCancellationRequested();
        if (json)
        {
            JsonObject fields = JsonNode.Parse(ResultJson.Text(result))!.AsObject();
            fields.Remove("trajectories");
            fields["settings"]!["command"] = "validate";
            fields["settings"]!["vienna_params"] = parameters;
            fields["vienna"] = Vienna.Version;
            fields["checked"] = compared;
            fields["mismatches"] = mismatches;
            fields["first_mismatch"] = first;
            Terminal.Print(fields.ToJsonString() + "\n");
        }
        else
        {
            Terminal.Print(
                $"{SafeText.Printable(job.Name ?? job.Sequence.ToString())}: {compared} steps checked against ViennaRNA {Vienna.Version}, "
                    + $"{mismatches} mismatches (seed {job.Seed})\n{(first is null ? "" : $"first at {first}\n")}"
            );
        }

        Terminal.Flush();
        return mismatches == 0;
    }
}
