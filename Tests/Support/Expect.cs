namespace FastKin.Tests;

internal static class Expect
{
    public static void Close(double? expected, double? actual, double relative) =>
        Assert.True(
            expected is null
                ? actual is null
                : Math.Abs(expected.Value - actual ?? double.NaN) <= relative * Math.Abs(expected.Value),
            $"expected {expected}, got {actual}"
        );

    /// <summary>An estimate lies within four standard errors. A sound sampler fails this once in 16,000 times.</summary>
    public static void Consistent(double? expected, double? estimate, double? error) =>
        Assert.True(
            Math.Abs((estimate - expected) ?? double.NaN) <= 4 * error,
            $"expected {expected}, got {estimate} with standard error {error}"
        );

    /// <summary>The same for a share of trials, with one trial's allowance for a share so small that it is not normal.</summary>
    public static void Share(double expected, double share, int trials) =>
        Consistent(expected, share, Math.Sqrt(expected * (1 - expected) / trials) + 0.25 / trials);

    /// <summary>The action is refused, in one line that has all these parts.</summary>
    public static void Refused(Action action, params string[] parts)
    {
        string message = Assert.Throws<InputException>(action).Message;
        Assert.DoesNotContain('\n', message);
        Assert.All(parts, part => Assert.Contains(part, message));
    }
}
