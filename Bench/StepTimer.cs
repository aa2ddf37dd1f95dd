using System.Text.Json;

namespace FastKin.Bench;

/// <summary>
/// Nanoseconds per step of each program on one core, with cold caches. The time of a run with no steps is subtracted.
/// </summary>
internal static class StepTimer
{
    /// <summary>A peer that would need longer for the whole trajectory makes a shorter one.</summary>
    private const double PeerSeconds = 2;

    public static double Fastkin(Workload workload, Model model, long steps, string extra = "")
    {
        double Seconds(long count, int seed)
        {
            string arguments = $"run --steps {count} --seed {seed} --threads 1 {model.Fastkin} {extra}";
            return Programs.Run(Programs.Fastkin, arguments, workload.Record).Seconds;
        }

        double busy = Programs.Median(seed => Seconds(steps, seed));
        double idle = Programs.Median(seed => Seconds(0, seed));
        return (busy - idle) * 1e9 / steps;
    }

    /// <summary>The simulated time that so many steps take.</summary>
    public static double Duration(Workload workload, Model model, long steps)
    {
        string arguments = $"run --steps {steps} --seed 1 --json {model.Fastkin}";
        JsonElement result = JsonElement.Parse(Programs.Run(Programs.Fastkin, arguments, workload.Record).Text);
        return result.GetProperty("trajectories")[0].GetProperty("time").GetDouble();
    }

    /// <summary>
    /// Kinfold runs for a time and not for a number of steps, so a second run with the same seed counts them.
    /// </summary>
    public static double? Kinfold(Workload workload, Model model, long steps)
    {
        if (Programs.Kinfold is not { } program)
        {
            return null;
        }

        // A stop structure keeps it from folding the sequence first.
        Timing Run(double time, string output) =>
            Programs.Run(
                program,
                $"{model.Kinfold} --start --stop --fpt --seed 1=2=3 --time {time} {output}",
                $"{workload.Record}{workload.Start}\n"
            );
        double whole = Duration(workload, model, steps);
        double idle = Run(0, "--silent").Seconds;
        double Seconds(double time) => Run(time, "--silent").Seconds - idle;

        // The short sequences, which make 1e7 steps, always run their whole trajectory, and are timed three times.
        bool runsWhole = workload.Steps >= 1e7;
        double tenSteps = Duration(workload, model, 10);
        (double time, double seconds) = Lengthen(runsWhole ? whole : tenSteps, whole, Seconds);
        long count = Run(time, "--cut 1e9").Lines - 1;
        if (runsWhole)
        {
            double first = seconds;
            seconds = Programs.Median(round => round == 1 ? first : Seconds(time));
        }

        return seconds * 1e9 / count;
    }

    public static double? Fuzzyfold(Workload workload, Model model, long steps)
    {
        if (Programs.Fuzzyfold is not { } program)
        {
            return null;
        }

        double Seconds(double count) =>
            Programs.Run(program, $"--silent --num-steps {count:F0} {model.Fuzzyfold}", workload.Record).Seconds;
        double idle = Seconds(1);
        (double done, double seconds) = Lengthen(100_000, steps, count => Seconds(count) - idle);
        return seconds * 1e9 / Math.Round(done);
    }

    /// <summary>
    /// KFOLD prints no count of its steps. It has a figure only if the installed one ends its output with "steps N".
    /// </summary>
    public static double? Kfold(Workload workload)
    {
        if (Programs.Kfold is not { } program)
        {
            return null;
        }

        File.WriteAllText(Path.Combine(Programs.Scratch, "kfold.in"), workload.Record);
        string lastOutput = "";
        double Seconds(double time)
        {
            Timing timing = Programs.Run(program, $"-i kfold.in -t {time:E3}");
            lastOutput = timing.Text;
            return timing.Seconds;
        }

        double idle = Seconds(0);
        double seconds = Lengthen(0.1, 1e9, time => Seconds(time) - idle).Seconds;
        string[] words = lastOutput.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return words is [.., "steps", string count] ? seconds * 1e9 / long.Parse(count) : null;
    }

    /// <summary>Makes a run longer until it is whole, or has taken long enough to time.</summary>
    private static (double Length, double Seconds) Lengthen(double first, double whole, Func<double, double> run)
    {
        double length = Math.Min(first, whole);
        while (true)
        {
            double seconds = run(length);
            if (length >= whole || seconds > PeerSeconds / 2)
            {
                return (length, seconds);
            }

            double factor = Math.Clamp(PeerSeconds / Math.Max(seconds, 1e-3), 2, 10);
            length = Math.Min(whole, length * factor);
        }
    }
}
