using FastKin.Bench;

(string Name, string Purpose, Action<Report> Run)[] parts =
[
    ("steps", "time per step on one long trajectory, beside Kinfold, fuzzyfold and KFOLD", StepRates.Measure),
    ("jobs", "the jobs that users wait for, beside the peers", WaitedJobs.Measure),
    ("scaling", "threads, length, memory and checkpoints", Scaling.Measure),
    ("ensemble", "folding, expected degree and exact solutions, beside RNAfold", Ensembles.Measure),
    ("landscape", "barrier trees beside RNAsubopt and Barriers, lowest paths, deep traps", Landscapes.Measure),
    ("callers", "the C ABI and Python, beside the command line", Callers.Measure),
    ("simd", "the library with and without vector instructions, by BenchmarkDotNet", Kernels.Measure),
];

string[] chosen = [.. args.Where(word => word != "--docs")];
if (chosen.Except(parts.Select(part => part.Name)).Any())
{
    Console.WriteLine("Usage: ./build.sh bench [PART...] [--docs]\n");
    foreach (var part in parts)
    {
        Console.WriteLine($"  {part.Name, -10}{part.Purpose}");
    }

    Console.WriteLine(
        "\nWith no part, all are run. The tables and the chart go to dist/bench, "
            + "and with --docs into docs/performance.md too."
    );
    Console.WriteLine(
        "Peers are found on PATH, or by the settings KINFOLD, RNAFOLD, RNASUBOPT, BARRIERS, FUZZYFOLD and KFOLD."
    );
    return chosen is ["--help"] ? 0 : 2;
}

var report = new Report(args.Contains("--docs"));
try
{
    report.Part("machine", Programs.Describe);
    foreach (var part in parts.Where(part => chosen.Length == 0 || chosen.Contains(part.Name)))
    {
        report.Part(part.Name, part.Run);
    }
}
finally
{
    Directory.Delete(Programs.Scratch, recursive: true);
}

return 0;
