namespace FastKin;

/// <summary>Checks a job's settings, alone and against one another.</summary>
internal static class JobRules
{
    public static void Check(Command command, Job job)
    {
        if (command == Command.Compare)
        {
            Require.That(
                !job.Hastings,
                "compare needs one walk under two clocks, and the Hastings chain is another walk; leave out --hastings"
            );
            Require.That(
                job.Transcribe is null,
                "compare needs one walk under two clocks, and transcription ties a walk to its clock"
            );
            Require.That(
                job.Rates == RateRule.Metropolis,
                "the Monte Carlo side needs rates of at most 1, and Kawasaki rates exceed that; use Metropolis rates"
            );
        }

        Check(job);
        Require.That(job.Phi == 1, "only a Simulation takes phi");
        Require.That(
            command != Command.Run || job.Steps is not null || job.Time is not null,
            "a run needs a length; give --steps or --time"
        );
        Require.That(
            command is not (Command.Neighbors or Command.Exact) || job.Transcribe is null,
            "this needs a whole chain; leave out --transcribe"
        );
        Require.That(
            command != Command.Degree || job.Moves != MoveSet.NoLp,
            "the expected degree has a recursion for ms1 and ms2 only; for nolp, use exact"
        );
        if (command == Command.Occupancy && job.Times.Count > 0)
        {
            Require.That(
                job.Times.Zip(job.Times.Skip(1)).All(pair => pair.First < pair.Second),
                "times must rise; sort them and drop repeats"
            );
            Require.That(
                job.Time is null || job.Time >= job.Times[^1],
                "the last of the times is after --time; leave --time out"
            );
        }
    }

    public static void Check(Job job)
    {
        Require.That(Enum.IsDefined(job.Moves), "moves must be ms1, ms2 or nolp");
        Require.That(Enum.IsDefined(job.Rates), "rates must be metropolis or kawasaki");
        Require.That(
            Enum.IsDefined(job.Algorithm),
            "algorithm must be gillespie, mc-time, mc-geometric or mc-exponential"
        );
        Require.That(job.Steps is null or >= 0, "steps must be 0 or more");
        Require.That(
            job.Runs is null || (job.Runs >= 1 && job.Runs <= Limits.Runs),
            $"runs must be from 1 to the limit of {Limits.Runs}"
        );
        Require.That(
            job.Samples >= 0 && job.Samples <= Limits.Runs,
            $"samples must be from 0 to the limit of {Limits.Runs}"
        );
        Require.That(
            job.Threads is null || (job.Threads >= 1 && job.Threads <= Limits.Threads),
            $"threads must be from 1 to {Limits.Threads}"
        );
        Require.That(job.Memory >= 1, "memory must be 1 MB or more");
        Require.That(job.Top is null or >= 1, "top must be 1 or more");
        Require.That(job.K0 is >= 1e-100 and <= 1e100, "k0 must be a positive number, from 1e-100 to 1e100");
        Require.That(job.Phi is > 0 and <= 1e100, "phi must be a positive number");
        Require.That(job.Time is null || IsTime(job.Time.Value), "time must be a number from 0 to 1e200");
        Require.That(job.Times.All(IsTime), "times must be numbers from 0 to 1e200");
        Require.That(
            job.Shard is not { } shard || (shard.Index >= 1 && shard.Index <= shard.Count),
            "shard must be K/N, with K from 1 to N"
        );
        Require.That(
            job.Shard is null || job.Seed is not null,
            "a shard needs a seed, so that all shards belong to one run; add --seed"
        );
        Require.That(
            job.Algorithm == Algorithm.Gillespie || job.Rates == RateRule.Metropolis,
            "the Monte Carlo algorithms need rates of at most 1, and Kawasaki rates exceed that; use gillespie or Metropolis rates"
        );
        Require.That(
            !job.Hastings || job.Algorithm != Algorithm.Gillespie,
            "hastings changes the Monte Carlo chain, and gillespie has none; choose mc-time, mc-geometric or mc-exponential"
        );
        Require.That(
            job.Network is null || job.Moves == MoveSet.Ms1,
            "a network's edges are its moves; leave out the move set"
        );
        CheckTranscription(job);
    }

    private static void CheckTranscription(Job job)
    {
        if (job.Transcribe is not { } interval)
        {
            Require.That(
                job.InitialLength is null && job.Pauses.Count == 0,
                "an initial length or a pause needs transcription; add --transcribe"
            );
            return;
        }

        int length = job.Rna.Length;
        Require.That(interval > 0 && IsTime(interval), "transcribe must be a positive time per nucleotide");
        Require.That(
            job.InitialLength is null || (job.InitialLength >= 1 && job.InitialLength <= length),
            "the initial length must be from 1 to the sequence's length"
        );
        Require.That(
            job.Pauses.All(pause => IsTime(pause.Duration)),
            "a pause's duration must be a number from 0 to 1e200"
        );
        Require.That(
            job.Pauses.All(pause => pause.Position >= (job.InitialLength ?? 1) && pause.Position < length),
            "a pause's position must be a length at which the chain still grows: from the initial length to the last but one"
        );
        Require.That(!job.Recurrence, "recurrence times need a chain of fixed length; leave out --transcribe");
    }

    private static bool IsTime(double time) => time is >= 0 and <= 1e200;
}
