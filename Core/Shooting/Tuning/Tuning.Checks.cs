namespace FastKin;

// When an answer is trusted.
internal static partial class Tuning
{
    /// <summary>With a greater relative error, a handful of samples carry an estimate.</summary>
    public const double WorstError = 0.4;

    /// <summary>An answer is pooled from so many of the latest stages. The earlier ones knew fewer traps.</summary>
    public const int PooledStages = 3;

    /// <summary>The least effort of shooting, in the steps of a trap. It is about seven stages.</summary>
    public const long LeastTraps = 1000;

    /// <summary>Short RNAs get at least so many steps, which are quick.</summary>
    public const long FewestShootingSteps = 2_000_000;

    /// <summary>
    /// An error that is still rough is not left at that before so many steps, which take about a second.
    /// </summary>
    public const long FewestStepsWhileRough = 8_000_000;

    // A way that no shot has found yet adds nothing to the variance. After the least effort, the share of an answer
    // that rests on links seen once is allowed for such ways, within these limits. The allowance then falls in
    // proportion to the steps, as the errors of hard switches do.
    public const double LeastUnseenError = 0.08;
    public const double MostUnseenError = 0.4;

    /// <summary>
    /// The weights of paths are skewed, so most samples show too little of their spread, by this factor.
    /// </summary>
    public const double SkewMargin = 1.5;

    /// <summary>
    /// Three stages together hide a third as many links as one. So this share of the gap between their answers is left.
    /// </summary>
    public const double GapShare = 0.5;

    /// <summary>
    /// Traps without an anchor may change an answer by this share of its error, which then still holds.
    /// </summary>
    public const double UnanchoredTolerance = 0.5;

    /// <summary>The network must begin within so many standard errors of where the runs have ended.</summary>
    public const double JumpErrors = 4;

    /// <summary>
    /// The errors of populations are computed at times this factor apart, between which they change little.
    /// </summary>
    public const double ErrorTimeFactor = 3;

    /// <summary>An anchor that was never probed is taken to be its own structure alone, with this variance.</summary>
    public const double UnprobedVariance = 0.1;

    /// <summary>First passage times are skewed, so fewer runs say too little about their spread.</summary>
    public const int FewestRuns = 100;

    /// <summary>
    /// Above this, the error of a mean is itself too uncertain. It is the limit that Monte Carlo transport codes use,
    /// and an exponential distribution meets it from about 80 values on.
    /// </summary>
    public const double MostVarianceOfVariance = 0.1;

    /// <summary>The audit of direct runs starts from so many misfolded structures, spread over the levels.</summary>
    public const int Misfolds = 24;

    /// <summary>
    /// A misfold is a deep trap if it holds a walk so many times as long as a run, which chance does not.
    /// </summary>
    public const int MisfoldPatience = 50;

    /// <summary>Sorting the structures of a longer RNA into levels would take longer than its runs.</summary>
    public const int LongestAudited = 200;

    /// <summary>With so many collisions that succeed, their number is nearly normal in the logarithm.</summary>
    public const int FewestSuccesses = 40;

    /// <summary>From this length on, an answer of shooting is held to fast-forwarded runs if those are cheap.</summary>
    public const int ShortestForwardChecked = 80;

    /// <summary>So many of those runs show a time that is five times too long.</summary>
    public const int ForwardRuns = 16;

    /// <summary>They may cost this share of what shooting has cost.</summary>
    public const double ForwardShare = 0.25;

    /// <summary>They are allowed to be quicker than the true process by this factor.</summary>
    public const double ForwardHaste = 1.5;

    /// <summary>The answer fails if they still arrive sooner than it allows by so many standard errors.</summary>
    public const double ForwardErrors = 4;
}
