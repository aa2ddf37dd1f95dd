using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using static BenchmarkDotNet.Jobs.JobExtensions;
using BenchmarkJob = BenchmarkDotNet.Jobs.Job;

namespace FastKin.Bench;

/// <summary>The same library code under the JIT, with 256-bit vectors, with 128-bit vectors, and with none.</summary>
public class Kernels
{
    private static readonly (string Name, string Switch, string Value)[] Widths =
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

    [Benchmark(Description = "rate tree: 5e5 steps on 250 nt, folded")]
    public RunResult Tree() => Experiment.Run(folded);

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
            .WithBuildTimeout(TimeSpan.FromMinutes(10))
            .AddJob([
                .. Widths.Select(width =>
                    BenchmarkJob.ShortRun.WithId(width.Name).WithEnvironmentVariable(width.Switch, width.Value)
                ),
            ]);
        report.Table(
            ["ms", .. Widths.Select(width => width.Name)],
            BenchmarkRunner
                .Run<Kernels>(config)
                .Reports.GroupBy(
                    run => run.BenchmarkCase.Descriptor.WorkloadMethodDisplayInfo.Trim('\''),
                    (name, runs) =>
                        (string[])
                            [
                                name,
                                .. Widths.Select(width =>
                                    Report.Number(
                                        runs.Single(run =>
                                            run.BenchmarkCase.Job.Id == width.Name
                                        ).ResultStatistics?.Median / 1e6
                                    )
                                ),
                            ]
                )
        );
    }
}
