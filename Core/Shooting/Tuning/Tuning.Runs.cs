namespace FastKin;

// The waves of direct runs, and the choice between those and shooting.
internal static partial class Tuning
{
    /// <summary>The first runs are few, since each may be dear.</summary>
    public const int FirstWave = 16;

    /// <summary>The runs of a wave are all under way at once, and each takes memory.</summary>
    public const int LargestWave = 65_536;

    /// <summary>A wave has this share of the runs that still seem needed, so that few are made in excess.</summary>
    public const double WaveShare = 0.8;

    /// <summary>It has at least the runs so far over this, so that the last waves are not countless.</summary>
    public const int LastWaves = 20;

    /// <summary>It is planned for this share of the steps that are left, since an unfinished wave is lost.</summary>
    public const double AffordableShare = 0.7;

    /// <summary>Between two looks at the runs, they make the steps so far over this, so little is overspent.</summary>
    public const int RoundsPerDoubling = 4;

    // Shorter rounds would cost more than they walk, and longer ones would delay the progress and the checkpoint.
    public const long ShortestRound = 100_000;
    public const long LongestRound = 100_000_000;

    /// <summary>In the likely cost of runs, so many arrivals are granted, since the first few tell little.</summary>
    public const int GrantedArrivals = 3;

    /// <summary>
    /// A step of shooting takes as long as this over the length, in steps of a run. A short RNA's runs find nearly all
    /// their structures in the cache, and shots do not.
    /// </summary>
    public const double ShotStepCostTimesLength = 300;

    /// <summary>On a long RNA it still takes so many, for the weighing of its paths.</summary>
    public const double LeastShotStepCost = 1.5;

    /// <summary>
    /// The error of shooting falls in leaps, as ways are found. So it is never taken to need more than so many times
    /// its steps so far, and it loses at most about that share of the time where runs are quicker.
    /// </summary>
    public const double LongestForecast = 12;

    /// <summary>The least effort of shooting usually reaches this precision.</summary>
    public const double PrecisionOfLeastEffort = 0.25;

    /// <summary>Below this precision the error is mostly that of sampling.</summary>
    public const double PrecisionOfKnownWays = 0.02;

    /// <summary>A run that has taken so many times the mean steps is in a trap, and may never end.</summary>
    public const int Straggling = 30;

    /// <summary>
    /// Runs for populations are planned for this share of the steps that are left, since a trial tells their cost
    /// roughly.
    /// </summary>
    public const double PlannedRunShare = 0.5;

    /// <summary>So many trial runs tell that cost to within about a third.</summary>
    public const int TrialRuns = 8;

    /// <summary>They may take this share of the budget together, which leaves most for the answer.</summary>
    public const double TrialShare = 0.2;

    // After so many steps for each squared base, and at least so many, a run has forgotten all but the trap that it is
    // in. Checkpoints hold runs that end there, so these must not change.
    public const long SettlingStepsPerSquaredBase = 100;
    public const long FewestSettlingSteps = 40_000;

    /// <summary>
    /// A thread draws so many reactants at a time, which is enough to hide the cost of handing them over.
    /// </summary>
    public const int DrawsPerBatch = 32;

    /// <summary>
    /// A join that a product has too is taken so many times as often as another. Those succeed most, while the others
    /// take most of the steps.
    /// </summary>
    public const int ProductPairPreference = 4;

    /// <summary>
    /// Collisions are preferred up to so many times the likely steps of shooting, whose steps are slower.
    /// </summary>
    public const int CollisionPreference = 4;

    /// <summary>
    /// Collisions get this share of the least effort of shooting to show their cost, which is little to lose.
    /// </summary>
    public const double CollisionTrialShare = 0.2;

    /// <summary>
    /// A collision that takes so many times that least effort is in a trap, and gives way to shooting.
    /// </summary>
    public const int CollisionPatience = 2;

    /// <summary>Beside shooting, the reactants are drawn until their collision rate has this relative error.</summary>
    public const double CollisionRateError = 0.015;

    // Fewer draws could miss the rare open structures that have most joins, and more would delay the shooting.
    public const int FewestCollisionRateDraws = 5000;
    public const int MostCollisionRateDraws = 200_000;
}
