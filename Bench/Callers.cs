namespace FastKin.Bench;

/// <summary>What it costs to call the library from C and from Python.</summary>
internal static class Callers
{
    public static void Measure(Report report) =>
        report.Table(["caller", "time, % of the command line's", "one single-step call, ns"], Rows());

    private static IEnumerable<string[]> Rows()
    {
        string secis = Workload.Named("secis").Sequence;
        string root = Environment.CurrentDirectory;
        string Compile(string source)
        {
            string program = Path.Combine(Programs.Scratch, Path.GetFileNameWithoutExtension(source));
            string library =
                $"\"-I{root}/dist/include\" \"-L{root}/dist/lib\" \"-Wl,-rpath,{root}/dist/lib\" -lfastkin";
            Programs.Run("cc", $"-O2 \"{root}/{source}\" -o \"{program}\" {library}");
            return program;
        }

        Timing Python(string code) =>
            Programs.Run(
                "python3",
                "-B -",
                $"import sys\nsys.path.insert(0, r'{root}/native/python')\nimport fastkin, timeit\n{code}\n"
            );
        string Share(Func<Timing> caller) =>
            Report.Against(
                100
                    * Programs.Ratio(
                        _ => caller(),
                        _ => Programs.Run(Programs.Fastkin, $"mfpt {secis} --runs 10000 --seed 1")
                    ),
                105,
                atMost: true
            );

        string batch = Compile("native/examples/mfpt.c");
        yield return
        [
            "C",
            Share(() => Programs.Run(batch, $"{secis} 10000 1")),
            Report.Number(double.Parse(Programs.Run(Compile("Bench/single_step.c"), secis).Text)),
        ];
        yield return
        [
            "Python",
            Share(() => Python($"fastkin.mfpt('{secis}', runs=10000, seed=1)")),
            Report.Number(
                double.Parse(
                    Python($"print(timeit.timeit(fastkin.Simulation('{secis}').step, number=10**6) * 1000)").Text
                )
            ),
        ];
    }
}
