namespace FastKin;

/// <summary>
/// The latest stages of shooting as one network. Answers are read from that, and get their errors and checks here. It
/// is good until the campaign makes another stage.
/// </summary>
internal sealed class StagePool
{
    private readonly Campaign campaign;
    private readonly IReadOnlyList<Stage> stages;

    public StagePool(Campaign campaign)
    {
        this.campaign = campaign;
        stages = [.. campaign.Latest];
        TrapNetwork known = campaign.Planner.AllKnown();
        TrapNetwork measured = TrapNetwork.Pool([.. stages.Select(stage => (stage.Measured, (double)stage.Steps))]);
        int pooledAnchors = measured.Masses.Length;
        var flows = new SortedDictionary<Link, Measured>(measured.Flows);
        foreach ((Link link, Measured flow) in known.Flows.Where(flow => flow.Key.B >= pooledAnchors))
        {
            flows[link] = flow;
        }

        LinkPriors priors = campaign.Planner.LinkPriors;
        Network = priors.AddedTo(measured);
        WithNewAnchors = priors.AddedTo(new TrapNetwork([.. measured.Masses, .. known.Masses[pooledAnchors..]], flows));
    }

    public TrapNetwork Network { get; }

    /// <summary>The same with the anchors that were found since, whose masses and links are mostly guessed.</summary>
    public TrapNetwork WithNewAnchors { get; }

    /// <summary>The variance of an answer, but for the ways that may not have been found.</summary>
    /// <param name="pooled">The answer, with the variance that its samples claim.</param>
    /// <param name="ofStages">The same from each stage alone, up to the latest.</param>
    public double VarianceOf(Estimate pooled, IEnumerable<double> ofStages)
    {
        Estimate mean = Estimate.Pool([
            .. ofStages
                .TakeLast(stages.Count)
                .Zip(stages, (own, stage) => (new Estimate(own, Variance: 0), (double)stage.Steps)),
        ]);

        // A link that chance has hidden biases one stage more than all together, so the gap shows how much is left.
        double bias = Tuning.GapShare * (mean.Value - pooled.Value);
        return Tuning.SkewMargin * Tuning.SkewMargin * Math.Max(pooled.Variance, mean.Variance) + bias * bias;
    }

    /// <summary>The relative error to allow the rates behind some answers, for those ways.</summary>
    public double UnseenError(IEnumerable<Sensitivity> answers)
    {
        double novelty = Tuning.SkewMargin * Sensitivity.Novelty(Network, answers);
        return Math.Clamp(novelty, Tuning.LeastUnseenError, Tuning.MostUnseenError) * campaign.Least / campaign.Steps;
    }

    /// <summary>The whole relative error of a rate, and so of a time as its inverse.</summary>
    /// <param name="rate">The rate. Unlike a time, it is linear in a barrier's flow.</param>
    /// <param name="sensitivity">How it depends on the network, in relative changes.</param>
    /// <param name="ofStages">The rate from each stage alone, up to the latest.</param>
    public double RelativeErrorOf(double rate, Sensitivity sensitivity, IEnumerable<double> ofStages)
    {
        double variance = VarianceOf(
            new Estimate(1, sensitivity.Variance(Network)),
            ofStages.Select(own => own / rate)
        );
        double unseen = UnseenError([sensitivity]);
        return Math.Sqrt(variance + unseen * unseen);
    }

    /// <summary>The first check of all answers that fails, or null.</summary>
    /// <param name="error">The answer's error.</param>
    /// <param name="drift">How far it is from the answer with the new anchors.</param>
    /// <param name="sensitivities">It, or its parts, on that network.</param>
    public string? Doubt(double error, double drift, IEnumerable<Sensitivity> sensitivities)
    {
        double tolerance = Math.Max(error, campaign.Aim);
        if (stages.Count < Tuning.PooledStages)
        {
            return "too few stages were made to check the estimate";
        }

        if (!(error <= Tuning.WorstError))
        {
            return "no path was found, or a few carry the estimate";
        }

        if (!(drift <= tolerance))
        {
            return "the traps and ways that were found last would change the estimate";
        }

        bool isCounted = sensitivities.All(sensitivity =>
            UnanchoredShare(sensitivity) <= Tuning.UnanchoredTolerance * tolerance
        );
        return isCounted ? null : "much of the weight lies in traps that were not yet known";
    }

    /// <summary>By how much the traps that had no anchor in the latest stages could change an answer.</summary>
    /// <param name="sensitivity">The answer, on a network of all anchors.</param>
    private double UnanchoredShare(Sensitivity sensitivity)
    {
        double most = sensitivity.PerMass.Max(Math.Abs);
        double ShareIn(Stage stage) =>
            stage.Unanchored.Sum(part =>
                part.Mass * (part.Anchor is { } anchor ? Math.Abs(sensitivity.PerMass[anchor]) : most)
            );
        return stages.Sum(stage => stage.Steps * ShareIn(stage)) / stages.Sum(stage => stage.Steps);
    }
}
