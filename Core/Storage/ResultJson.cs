namespace FastKin;

/// <summary>Writes a result as one JSON object on one line. Numbers round-trip.</summary>
public static class ResultJson
{
    /// <summary>The version of the keys. Later releases add keys, and rename none.</summary>
    private const int Format = 1;

    /// <summary>The object, with no line end.</summary>
    public static string Text(Result result) => Json.Text(FieldsOf(result, 0, 1));

    /// <summary>Writes the object and a line end.</summary>
    /// <param name="result">The result.</param>
    /// <param name="stream">Where to write it.</param>
    /// <param name="record">Its place among the results of one file, from 0. A shard keeps this, so that a merge notices lost
    /// lines.</param>
    /// <param name="records">How many results that file will have.</param>
    public static void Write(Result result, Stream stream, int record, int records)
    {
        Json.Write(stream, FieldsOf(result, record, records));
        stream.WriteByte((byte)'\n');
    }

    private static Fields FieldsOf(Result result, int record, int records)
    {
        var fields = new Fields
        {
            ["name"] = result.Name,
            ["sequence"] = result.Sequence,
            ["version"] = BuildInfo.Version,
            ["format"] = Format,
            ["settings"] = result.Origin.Settings,
        };
        foreach ((string key, object? value) in Own(result))
        {
            fields[key] = value;
        }

        fields["warnings"] = result.Warnings;
        if (result is SampledResult sampled)
        {
            fields["partial"] = sampled.Partial;
            if (sampled.Design.Shard is not null)
            {
                fields["shard"] = ShardFile.Block(sampled, record, records);
            }
        }

        return fields;
    }

    private static Fields Own(Result result) =>
        result switch
        {
            EvalResult eval => new()
            {
                ["structures"] = eval.Structures,
                ["energies"] = eval.Energies,
                ["loops"] = eval.Loops.Select(loops =>
                    loops.Select(loop => new Fields
                    {
                        ["kind"] = loop.Kind,
                        ["i"] = loop.I,
                        ["j"] = loop.J,
                        ["energy"] = loop.Energy,
                    })
                ),
            },
            FoldResult fold => new()
            {
                ["structure"] = fold.Structure,
                ["energy"] = fold.Energy,
                ["ensemble_energy"] = fold.EnsembleEnergy,
                ["samples"] = fold.Samples,
            },
            NeighborsResult near => new()
            {
                ["structure"] = near.Structure,
                ["energy"] = near.Energy,
                ["degree"] = near.Neighbors.Count,
                ["flux"] = near.Flux,
                ["neighbors"] = near.Neighbors.Select(y => new Fields
                {
                    ["structure"] = y.Structure,
                    ["delta"] = y.Delta,
                    ["rate"] = y.Rate,
                }),
            },
            DegreeResult degree => new()
            {
                ["boltzmann"] = degree.Boltzmann,
                ["uniform"] = degree.Uniform,
                ["sample_mean"] = degree.SampleMean,
                ["sd"] = degree.Sd,
                ["histogram"] = degree.Histogram?.Select(bar => new Fields
                {
                    ["degree"] = bar.Degree,
                    ["count"] = bar.Count,
                }),
            },
            RunResult run => new()
            {
                ["trajectories"] = run.Outcomes.Select(end => new Fields
                {
                    ["run"] = end.Run + 1,
                    ["steps"] = end.Steps,
                    ["time"] = end.Time,
                    ["structure"] = end.State,
                    ["energy"] = end.Energy,
                }),
            },
            MfptResult mfpt => Own(mfpt),
            CompareResult compare => Own(compare),
            OccupancyResult occupancy => new()
            {
                ["runs"] = occupancy.Runs,
                ["times"] = occupancy.Times,
                ["states"] = occupancy.States.Select(Own),
                ["other"] = Own(occupancy.Other),
            },
            _ => Own((ExactResult)result),
        };

    private static Fields Own(MfptResult mfpt) =>
        new()
        {
            ["targets"] = mfpt.Targets,
            ["runs"] = mfpt.Runs,
            ["reached"] = mfpt.Reached,
            ["mean"] = mfpt.Mean,
            ["stderr"] = mfpt.Stderr,
            ["ci95"] = mfpt.Ci95,
            ["median"] = mfpt.Median,
            ["mean_lower_bound"] = mfpt.MeanLowerBound,
        };

    private static Fields Own(CompareResult compare) =>
        new()
        {
            ["targets"] = compare.Targets,
            ["runs"] = compare.Runs,
            ["mc"] = compare.Mc,
            ["mc_stderr"] = compare.McStderr,
            ["gillespie"] = compare.Gillespie,
            ["gillespie_stderr"] = compare.GillespieStderr,
            ["ratio"] = compare.Ratio,
            ["degree"] = compare.Degree,
            ["pearson"] = compare.Pearson,
            ["spearman"] = compare.Spearman,
            ["difference"] = compare.Difference,
            ["difference_ci95"] = compare.DifferenceCi95,
            ["p_value"] = compare.PValue,
        };

    private static Fields Own(ExactResult exact) =>
        new()
        {
            ["targets"] = exact.Targets,
            ["states"] = exact.States,
            ["edges"] = exact.Edges,
            ["degree"] = exact.Degree,
            ["uniform_degree"] = exact.UniformDegree,
            ["time_per_step"] = exact.TimePerStep,
            ["mfpt"] = Own(exact.Mfpt),
            ["mfpt_residual"] = Own(exact.MfptResidual),
            ["recurrence"] = Own(exact.Recurrence),
            ["times"] = exact.Times,
            ["target_occupancy"] = exact.TargetOccupancy,
            ["occupancy_residual"] = exact.OccupancyResidual,
            ["stationary"] = exact.Stationary.Select(x => new Fields
            {
                ["state"] = x.State,
                ["energy"] = x.Energy,
                ["degree"] = x.Degree,
                ["boltzmann"] = x.Boltzmann,
                ["chain"] = x.Chain,
            }),
        };

    private static Fields Own(MeanTimes times) =>
        new()
        {
            ["gillespie"] = times.Gillespie,
            ["mc"] = times.Mc,
            ["hastings"] = times.Hastings,
        };

    private static Fields Own(Population state) =>
        new()
        {
            ["name"] = state.Name,
            ["occupancy"] = state.Occupancy,
            ["ci95"] = state.Ci95,
        };
}
