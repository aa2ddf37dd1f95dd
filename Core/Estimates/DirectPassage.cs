namespace FastKin;

/// <summary>
/// A mean first passage time from whole runs, which are added wave by wave until their error is small enough.
/// </summary>
internal sealed class DirectPassage : IDisposable
{
    /// <summary>Times are skewed, so fewer runs say too little about their spread.</summary>
    public const int FewestRuns = 100;

    private const int FirstWave = 16;
    private const int LargestWave = 65_536;

    /// <summary>
    /// Between two looks at the runs, they make a quarter of the steps so far, but no fewer or more than these.
    /// </summary>
    private const long ShortestRound = 100_000;

    private const long LongestRound = 100_000_000;

    private readonly RunSet runs;
    private readonly Effort effort;

    /// <summary>The runs of the waves that are complete.</summary>
    private Outcome[] complete = [];

    /// <summary>
    /// The runs that the precision is expected to take. At first the times are taken to be exponential.
    /// </summary>
    private double wanted;

    public DirectPassage(Job job, StateSpace space, Effort effort)
    {
        this.effort = effort;
        wanted = Math.Max(FewestRuns, 1 / effort.Precision / effort.Precision);
        runs = new RunSet(job, space, effort);
        runs.Add(FirstWave);
    }

    /// <summary>Whether it last stopped because it was asked to.</summary>
    public bool HasYielded { get; private set; }

    public long Steps => runs.Steps;

    public int Arrivals => runs.Count - runs.Live;

    /// <summary>
    /// The steps that all runs are expected to take. One more arrival is granted than there has been.
    /// </summary>
    public double Needed => wanted * Steps / (Arrivals + 1);

    /// <summary>The steps that each unfinished run has made.</summary>
    public long Mark => runs.Mark;

    public double MeanSteps => (double)Steps / runs.Count;

    /// <summary>Works until it is done, or has taken so many steps in all. It may then be called again.</summary>
    /// <param name="limit">Those steps.</param>
    /// <param name="shouldYield">Is asked now and then whether to stop.</param>
    public PassageEstimate Run(long limit, Func<bool> shouldYield)
    {
        try
        {
            while (runs.Live > 0)
            {
                HasYielded = shouldYield();
                long steps = Math.Min(Math.Clamp(Steps / 4, ShortestRound, LongestRound), limit - Steps);
                if (HasYielded || steps < runs.Live)
                {
                    break;
                }

                runs.Advance(steps / runs.Live);
                if (runs.Live == 0)
                {
                    complete = runs.Outcomes;
                    runs.Add(NextWave(limit));
                }

                effort.Report(Steps, Needed);
            }

            return Conclude();
        }
        catch (OperationCanceledException)
        {
            return Conclude().Interrupted();
        }
    }

    public void Dispose() => runs.Dispose();

    /// <summary>The size of the next wave, or 0 if there is to be none.</summary>
    private int NextWave(long limit)
    {
        if (Summarize() is not (double mean, double error))
        {
            return 0;
        }

        effort.Control.Estimate?.Invoke(mean, error * mean);
        int count = complete.Length;
        if (error <= effort.Precision && count >= FewestRuns)
        {
            return 0;
        }

        // The last waves are small, so that little more is done than is needed.
        wanted = Math.Max(FewestRuns, count * (error / effort.Precision) * (error / effort.Precision));
        double wave = Math.Clamp(0.8 * (wanted - count), Math.Max(FirstWave, count / 20), 2 * count);
        double affordable = 0.7 * (limit - Steps) / Math.Max(1, MeanSteps);
        return (int)Math.Min(Math.Min(wave, affordable), Math.Min(LargestWave, Limits.Runs - count));
    }

    /// <summary>
    /// The mean of the complete waves with its relative error, unless there is none or a run got stuck.
    /// </summary>
    private (double Mean, double Error)? Summarize()
    {
        if (complete.Length == 0 || complete.Any(run => run.Stop != StopReason.Target))
        {
            return null;
        }

        double[] times = [.. complete.Select(run => run.Time)];
        double mean = Statistics.Mean(times)!.Value;
        return (mean, mean > 0 ? Statistics.StandardError(times)!.Value / mean : 0);
    }

    private PassageEstimate Conclude()
    {
        const string Cure = "raise --budget, or use --method shooting";
        double cutMean = runs.CutMean;
        PassageEstimate Unknown(string cause, string cure) =>
            PassageEstimate.Unknown(Method.Direct, cause, cure) with
            {
                LowerBound = cutMean,
            };
        if (Summarize() is not (double mean, double error))
        {
            return complete.Length == 0
                ? Unknown("not all runs arrived", Cure)
                : Unknown("a run found no move whose rate is above 0", "raise the temperature");
        }

        if (cutMean > mean * (1 + error) || error > Effort.WorstError)
        {
            return Unknown("a few long runs carry it", Cure);
        }

        string? haste =
            complete.Length < FewestRuns ? $"not converged: an error needs {FewestRuns} runs; raise --budget" : null;
        return new PassageEstimate(Verdict.Of(Method.Direct, error, effort.Precision, haste), mean, error)
        {
            Runs = complete,
        };
    }
}
