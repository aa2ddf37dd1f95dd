namespace FastKin;

/// <summary>The experiments, by the names of their commands.</summary>
public enum Command
{
    /// <summary>Energies of structures.</summary>
    Eval,

    /// <summary>MFE and ensemble.</summary>
    Fold,

    /// <summary>The moves out of a structure.</summary>
    Neighbors,

    /// <summary>Trajectories of a given length.</summary>
    Run,

    /// <summary>First passage times.</summary>
    Mfpt,

    /// <summary>Monte Carlo beside Gillespie.</summary>
    Compare,

    /// <summary>Expected degree.</summary>
    Degree,

    /// <summary>The whole network, solved.</summary>
    Exact,

    /// <summary>Populations over time.</summary>
    Occupancy,
}

/// <summary>Lists the settings on which a command's result depends, as strings, numbers, booleans, lists, dictionaries and nulls.</summary>
internal static class Settings
{
    public static OrderedDictionary<string, object?> Of(Job job, Command command)
    {
        var settings = new OrderedDictionary<string, object?> { ["command"] = Words.Of(command) };
        bool sampled = command is Command.Run or Command.Mfpt or Command.Compare or Command.Occupancy;
        bool kinetic = sampled || command is Command.Exact or Command.Neighbors;
        bool drawn = command is Command.Fold or Command.Degree;
        void Add(bool applies, string key, object? value)
        {
            if (applies)
            {
                settings[key] = value;
            }
        }

        ParameterSet parameters = job.Model.Parameters;
        if (job.Network is { } network)
        {
            settings["network"] = network.Source;
            settings["network_checksum"] = network.Checksum;
            settings["rt"] = network.RT ?? job.Model.RT;
        }
        else
        {
            settings["params"] = parameters.Name;
            if (!parameters.IsBuiltIn)
            {
                settings["params_checksum"] = parameters.Checksum;
            }

            settings["dangles"] = job.Model.Dangles;
            settings["multiloop"] = Words.Of(job.Model.Multiloop);
            Add(command != Command.Eval, "moves", Words.Of(job.Moves));
        }

        Add(job.Network?.RT is null, "temperature", job.Model.Temperature);
        Add(command == Command.Eval, "structures", job.Structures);
        Add(kinetic, "rates", Words.Of(job.Rates));
        Add(sampled, "algorithm", Words.Of(job.Algorithm));
        Add(sampled || command == Command.Neighbors, "hastings", job.Hastings);
        Add(kinetic, "k0", job.K0);
        Add(kinetic, "start", job.GivenStart);
        Add(command is Command.Mfpt or Command.Compare or Command.Exact, "targets", job.GivenTargets);
        Add(command == Command.Mfpt, "recurrence", job.Recurrence);
        Add(command == Command.Compare, "unsynchronized", job.Unsynchronized);
        Add(command is Command.Run or Command.Mfpt or Command.Compare, "steps", job.Steps);
        Add(command is Command.Run or Command.Mfpt or Command.Occupancy, "time", job.Time);
        Add(command is Command.Exact or Command.Occupancy, "times", job.Times);
        Add(command is Command.Exact or Command.Occupancy, "top", job.Top);
        Add(
            command == Command.Occupancy,
            "states",
            job.States.Select(set => Pair("name", set.Name, "structures", set.Structures)).ToArray()
        );
        Add(sampled && job.Transcribe is not null, "transcribe", job.Transcribe);
        Add(sampled && job.Transcribe is not null, "initial_length", job.InitialLength);
        Add(
            sampled && job.Transcribe is not null,
            "pauses",
            job.Pauses.Select(at => Pair("position", at.Position, "duration", at.Duration)).ToArray()
        );
        Add(drawn, "samples", job.Samples);
        Add(sampled, "runs", job.Runs);
        Add(sampled || (drawn && job.Samples > 0), "seed", job.Seed);
        Add(sampled && job.Shard is not null, "shard", $"{job.Shard?.Index}/{job.Shard?.Count}");
        return settings;
    }

    private static OrderedDictionary<string, object?> Pair(string key, object value, string otherKey, object other) =>
        new() { [key] = value, [otherKey] = other };
}
