using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using static BenchmarkDotNet.Jobs.JobExtensions;
using BenchmarkJob = BenchmarkDotNet.Jobs.Job;

namespace FastKin.Bench;

/// <summary>The same library code under the JIT, with 256-bit vectors, with 128-bit vectors, and with none.</summary>
public class Kernels
{
    /// <summary>Each width, with the environment variable that turns off all that is wider.</summary>
    private static readonly (string Name, string Variable, string Value)[] Widths =
    [
        ("256-bit", "DOTNET_EnableAVX512", "0"),
        ("128-bit", "DOTNET_EnableAVX2", "0"),
        ("scalar", "DOTNET_EnableHWIntrinsic", "0"),
    ];

    private readonly Job small = new(Workload.Random(32, 1).Sequence) { Steps = 1_000_000, Seed = 1 };
    private readonly Job open = new(Workload.Random(1000).Sequence) { Steps = 10_000, Seed = 1 };
    private readonly Job folded = new(Workload.Random(250).Sequence)
    {
        Steps = 500_000,
        Seed = 1,
        Start = Workload.Random(250).Folded().Start,
    };

    [Benchmark(Description = "state graph: 1e6 steps on 32 nt")]
    public RunResult Graph() => Experiment.Run(small);

    [Benchmark(Description = "loop engine: 5e5 steps on 250 nt, folded")]
    public RunResult Engine() => Experiment.Run(folded);

    [Benchmark(Description = "row kernel: 1e4 steps on 1,000 nt, open")]
    public RunResult Rows() => Experiment.Run(open);

    [Benchmark(Description = "MFE of 1,000 nt")]
    public string Fold() => Experiment.Mfe(open);

    internal static void Measure(Report report)
    {
        IConfig config = ManualConfig
            .CreateEmpty()
            .AddLogger(NullLogger.Instance)
            .AddColumnProvider(DefaultColumnProviders.Instance)
            .WithArtifactsPath(Programs.Scratch)
            .WithBuildTimeout(TimeSpan.FromMinutes(10));
        foreach ((string name, string variable, string value) in Widths)
        {
            config = config.AddJob(BenchmarkJob.ShortRun.WithId(name).WithEnvironmentVariable(variable, value));
        }

        Summary summary = BenchmarkRunner.Run<Kernels>(config);
        report.Table(["ms", .. Widths.Select(width => width.Name)], summary.Reports.GroupBy(Description, Row));
    }

    private static string Description(BenchmarkReport run) =>
        run.BenchmarkCase.Descriptor.WorkloadMethodDisplayInfo.Trim('\'');

    /// <summary>One benchmark's median time at each width, in ms.</summary>
    private static string[] Row(string description, IEnumerable<BenchmarkReport> runs)
    {
        List<string> cells = [description];
        foreach (string width in Widths.Select(width => width.Name))
        {
            BenchmarkReport atWidth = runs.Single(run => run.BenchmarkCase.Job.Id == width);
            cells.Add(Report.Number(atWidth.ResultStatistics?.Median / 1e6));
        }

        return [.. cells];
    }
}
