namespace FastKin;

/// <summary>How many steps shooting takes at least, how many it is likely to take, and what they cost.</summary>
internal static class Effort
{
    /// <summary>The steps before which no answer counts as converged.</summary>
    public static long Least(Box box) =>
        Math.Max(Tuning.FewestShootingSteps, Tuning.LeastTraps * ShootingModel.TrapStepsOf(box.Length));

    /// <summary>
    /// The error first falls in proportion to the steps, as ways are found, and then with their root.
    /// </summary>
    public static double Likely(Box box, double precision) =>
        Least(box)
        * Math.Max(1, Tuning.PrecisionOfLeastEffort / precision)
        * Math.Max(1, Tuning.PrecisionOfKnownWays / precision);

    /// <summary>The steps of direct runs that take as long as some steps of shooting.</summary>
    public static double InRunSteps(Box box, double steps) =>
        steps * Math.Max(Tuning.LeastShotStepCost, Tuning.ShotStepCostTimesLength / box.Length);
}
