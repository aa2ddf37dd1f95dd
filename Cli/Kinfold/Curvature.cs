namespace FastKin.Cli;

/// <summary>
/// The statistics of Kinfold's --phi: time averages of the degree and of the descent, which is the sum of the falls in
/// energy from a structure to each of its neighbours.
/// </summary>
internal struct Curvature
{
    // Integrals over the trajectory's time.
    private double descentIntegral;
    private double squaredDescentIntegral;
    private double degreeIntegral;

    /// <summary>The descents, added up since the last printed line as they are in Kinfold.</summary>
    public double Descent { get; private set; }

    /// <summary>The degrees, added up since the last printed line as they are in Kinfold.</summary>
    public double Degree { get; private set; }

    public void Add(double descent, int degree, double stay)
    {
        Descent += descent;
        Degree += degree;
        descentIntegral += Descent * stay;
        squaredDescentIntegral += Descent * Descent * stay;
        degreeIntegral += Degree * stay;
    }

    public void StartLine()
    {
        Descent = 0;
        Degree = 0;
    }

    /// <summary>The curvature fluctuation of a trajectory that took this time, as Kinfold prints it.</summary>
    public readonly string Sigma(double time)
    {
        double meanDescent = descentIntegral / time;
        double meanDegree = degreeIntegral / time;
        double variance = squaredDescentIntegral / time - meanDescent * meanDescent;
        double sigma = -Math.Sqrt(variance / meanDegree) / (meanDescent / meanDegree);
        return double.IsFinite(sigma) ? $"{sigma, 7:F5}" : "    nan";
    }
}
