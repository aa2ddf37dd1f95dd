using System.Diagnostics;

namespace FastKin.Bench;

/// <summary>One finished process.</summary>
/// <param name="Seconds">Its wall time.</param>
/// <param name="Lines">The lines that it printed.</param>
/// <param name="Text">The first 64 KB of them, or a little more.</param>
internal readonly record struct Timing(double Seconds, long Lines, string Text);

/// <summary>Finds programs and times them, in a scratch folder. The working directory is the project's root.</summary>
internal static class Programs
{
    public static string Scratch { get; } = Directory.CreateTempSubdirectory("fastkin-bench").FullName;

    public static string Fastkin { get; } = Path.GetFullPath("dist/bin/fastkin");

    /// <summary>A link to fastkin is no peer.</summary>
    public static string? Kinfold { get; } =
        Find("KINFOLD", "Kinfold") is { } path && !Run(path, "--help").Text.Contains("fastkin") ? path : null;

    public static string? RnaFold { get; } = Find("RNAFOLD", "RNAfold");

    public static string? Fuzzyfold { get; } = Find("FUZZYFOLD", "ff-trajectory");

    public static string? Kfold { get; } = Find("KFOLD", "Kfold.x");

    public static void Describe(Report report)
    {
        string? cpu = File.Exists("/proc/cpuinfo")
            ? File.ReadLines("/proc/cpuinfo")
                .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
            : null;
        static string Version(string? program, string name) =>
            program is null ? $"{name} was not found" : Run(program, "--version").Text.Trim();
        string[] versions =
        [
            Version(Fastkin, "fastkin"),
            Version(Kinfold, "Kinfold"),
            Version(RnaFold, "RNAfold"),
            Version(Fuzzyfold, "fuzzyfold"),
            Kfold is null ? "KFOLD was not found" : "KFOLD, which has no version number",
        ];
        report.Line(
            $"{cpu?.Split(':')[1].Trim() ?? "Unknown CPU"}, {Environment.ProcessorCount} cores. {string.Join("; ", versions)}."
        );
    }

    /// <summary>The median wall time of three runs, which are numbered from 1.</summary>
    public static double Median(Func<int, double> measure) =>
        Enumerable.Range(1, 3).Select(measure).Order().ElementAt(1);

    /// <summary>One time over another. They take turns, and each counts with its best of seven, since noise only ever adds.</summary>
    public static double Ratio(Func<int, Timing> first, Func<int, Timing> second)
    {
        (double First, double Second)[] rounds =
        [
            .. Enumerable.Range(1, 7).Select(round => (first(round).Seconds, second(round).Seconds)),
        ];
        return rounds.Min(round => round.First) / rounds.Min(round => round.Second);
    }

    public static double Time(string program, string arguments, string input = "") =>
        Median(_ => Run(program, arguments, input).Seconds);

    /// <summary>The most memory that fastkin holds, in MB, by GNU time.</summary>
    public static (double Seconds, double Megabytes) Peak(string arguments, string input)
    {
        Timing timing = Run("/usr/bin/time", $"-o peak -f %M \"{Fastkin}\" {arguments}", input);
        return (timing.Seconds, double.Parse(File.ReadAllText(Path.Combine(Scratch, "peak"))) / 1024);
    }

    public static Timing Run(string program, string arguments, string input = "")
    {
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments)
            {
                WorkingDirectory = Scratch,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        byte[] buffer = new byte[1 << 16];
        using var kept = new MemoryStream();
        long lines = 0;
        for (int count; (count = process.StandardOutput.BaseStream.Read(buffer)) > 0; )
        {
            kept.Write(buffer, 0, kept.Length < buffer.Length ? count : 0);
            lines += buffer.AsSpan(0, count).Count((byte)'\n');
        }

        process.WaitForExit();
        return process.ExitCode == 0
            ? new Timing(clock.Elapsed.TotalSeconds, lines, System.Text.Encoding.UTF8.GetString(kept.ToArray()))
            : throw new InvalidOperationException($"{program} {arguments} failed: {errors.Result}");
    }

    private static string? Find(string setting, string name) =>
        Environment.GetEnvironmentVariable(setting) is { Length: > 0 } path
            ? Path.GetFullPath(path)
            : Environment
                .GetEnvironmentVariable("PATH")
                ?.Split(':')
                .Select(folder => Path.GetFullPath(Path.Combine(folder, name)))
                .FirstOrDefault(File.Exists);
}
