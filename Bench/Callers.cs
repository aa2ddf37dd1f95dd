namespace FastKin.Bench;

/// <summary>What it costs to call the library from C and from Python.</summary>
internal static class Callers
{
    public static void Measure(Report report) =>
        report.Table(["caller", "time, % of the command line's", "one single-step call, ns"], Rows());

    private static IEnumerable<string[]> Rows()
    {
        string secis = Workload.Named("secis").Sequence;

        string batch = Compile("native/examples/mfpt.c");
        string shareInC = ShareOfCommandLine(secis, () => Programs.Run(batch, $"{secis} 10000 1"));
        Timing stepInC = Programs.Run(Compile("Bench/single_step.c"), secis);
        yield return ["C", shareInC, Report.Number(double.Parse(stepInC.Text))];

        string shareInPython = ShareOfCommandLine(secis, () => Python($"fastkin.mfpt('{secis}', runs=10000, seed=1)"));
        Timing stepInPython = Python($"print(timeit.timeit(fastkin.Simulation('{secis}').step, number=10**6) * 1000)");
        yield return ["Python", shareInPython, Report.Number(double.Parse(stepInPython.Text))];
    }

    /// <summary>A caller's time for 10,000 first passages, as a percentage of the command line's.</summary>
    private static string ShareOfCommandLine(string sequence, Func<Timing> caller)
    {
        string arguments = $"mfpt {sequence} --runs 10000 --seed 1";
        double ratio = Programs.Ratio(_ => caller(), _ => Programs.Run(Programs.Fastkin, arguments));
        return Report.Number(100 * ratio);
    }

    /// <summary>Compiles a C program against the library, and returns its path.</summary>
    private static string Compile(string source)
    {
        string root = Environment.CurrentDirectory;
        string program = Path.Combine(Programs.Scratch, Path.GetFileNameWithoutExtension(source));
        string library = $"\"-I{root}/dist/include\" \"-L{root}/dist/lib\" \"-Wl,-rpath,{root}/dist/lib\" -lfastkin";
        Programs.Run("cc", $"-O2 \"{root}/{source}\" -o \"{program}\" {library}");
        return program;
    }

    private static Timing Python(string code)
    {
        string root = Environment.CurrentDirectory;
        string script = $"import sys\nsys.path.insert(0, r'{root}/native/python')\nimport fastkin, timeit\n{code}\n";
        return Programs.Run("python3", "-B -", script);
    }
}
