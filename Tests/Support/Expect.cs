namespace FastKin.Tests;

/// <summary>Assertions on numbers, estimates, steps and refusals.</summary>
internal static class Expect
{
    /// <summary>Two numbers agree to a relative tolerance, or both are null.</summary>
    public static void Close(double? expected, double? actual, double relative)
    {
        string message = $"expected {expected}, got {actual}";
        if (expected is null || actual is null)
        {
            Assert.True(expected is null && actual is null, message);
            return;
        }

        Assert.True(Math.Abs(expected.Value - actual.Value) <= relative * Math.Abs(expected.Value), message);
    }

    /// <summary>An estimate lies within four standard errors. A sound sampler fails once in 16,000 times.</summary>
    public static void Consistent(double? expected, double? estimate, double? error)
    {
        // A missing number fails the comparison.
        double difference = (estimate - expected) ?? double.NaN;
        Assert.True(
            Math.Abs(difference) <= 4 * error,
            $"expected {expected}, got {estimate} with standard error {error}"
        );
    }

    /// <summary>
    /// A share of trials lies within four standard errors, plus one trial. That one allows for a share so small that
    /// it is not normally distributed.
    /// </summary>
    public static void Share(double expected, double share, int trials) =>
        Consistent(expected, share, Math.Sqrt(expected * (1 - expected) / trials) + 0.25 / trials);

    /// <summary>Steps a simulation, and checks each state and each move against the plain model.</summary>
    public static void StepsOfThePlainModel(Job job, int events)
    {
        using var walk = new Simulation(job);
        for (int k = 0; k < events; k++)
        {
            string state = walk.State;
            (string Structure, double Rate)[] moves = Plain.Moves(job, state);
            Assert.Equal((Plain.Energy(job, state), moves.Length), (walk.Energy, walk.Degree));
            Close(moves.Sum(move => Math.Pow(move.Rate, job.Phi)), walk.Flux, 1e-11);
            Assert.True(walk.Step());

            // The event is a move, or the arrival of a base.
            Assert.Contains(walk.State, moves.Select(move => move.Structure).Append(state + "."));
        }
    }

    /// <summary>The first jumps of many runs go to the start's neighbours, in proportion to their rates.</summary>
    public static RunResult JumpsFollowTheRates(Job job, int trials)
    {
        NeighborsResult near = Experiment.Neighbors(job);
        RunResult jumps = Experiment.Run(job with { Steps = 1, Runs = trials, Seed = 1 });
        Dictionary<string, int> counts = jumps.Outcomes.CountBy(run => run.State!).ToDictionary();
        Assert.Empty(counts.Keys.Except(near.Neighbors.Select(next => next.Structure)));
        foreach (Neighbor next in near.Neighbors.Take(40))
        {
            Share(next.Rate / near.Flux, counts.GetValueOrDefault(next.Structure) / (double)trials, trials);
        }

        return jumps;
    }

    /// <summary>The action is refused, in one line that has all these parts.</summary>
    public static void Refused(Action action, params string[] parts)
    {
        string message = Assert.Throws<InputException>(action).Message;
        Assert.DoesNotContain('\n', message);
        Assert.All(parts, part => Assert.Contains(part, message));
    }
}
