using System.Diagnostics;

namespace FastKin.Cli;

/// <summary>Gives some advice once, when it is clear that the work will take over a minute.</summary>
internal sealed class SlowWork(string? advice, Func<double> fraction)
{
    private const double SlowSeconds = 60;

    /// <summary>Before this the pace says too little.</summary>
    private const double TrialSeconds = 3;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private bool hasAdvised;

    /// <summary>The advice if it is due now, or else null.</summary>
    public string? Advise()
    {
        double seconds = clock.Elapsed.TotalSeconds;
        if (hasAdvised || seconds < TrialSeconds || seconds < SlowSeconds * fraction())
        {
            return null;
        }

        hasAdvised = true;
        return advice;
    }
}
