namespace FastKin.Cli;

/// <summary>
/// Computes the paper's results afresh, and writes them as a report. Only the paper's own values are written in the code.
/// </summary>
internal static class ReproduceCommand
{
    private static readonly (string Name, Action<Study> Write)[] Sections =
    [
        ("expected degrees", ExactSections.Degrees),
        ("waiting times", ToySections.WaitingTimes),
        ("the ring and the path", ToySections.Examples),
        ("long trajectories", RnaSections.LongTrajectories),
        ("sampled degrees", RnaSections.DegreeDistributions),
        ("GGGGGCCCCC", RnaSections.TenMer),
        ("forty 20-mers", TwentyMers.Forty),
        ("1,000 20-mers", TwentyMers.Correlations),
        ("the appendix", ExactSections.Appendix),
    ];

    public static int Run(Arguments arguments)
    {
        string folder = arguments[Options.Folder] ?? "reproduction";
        string path = Path.Combine(folder, "README.md");
        ulong seed = arguments.Seed ?? 1;
        bool full = arguments[Options.Full];
        const string Title = "# Clote and Bayegan's results, computed afresh";
        if (File.Exists(path) && !Inputs.Text(path).StartsWith(Title, StringComparison.Ordinal))
        {
            throw new InputException(
                $"{path} is not an earlier report, and would be overwritten; choose another folder with --out"
            );
        }

        Directory.CreateDirectory(folder);
        using var report = new OutputFile(path);
        using var interruption = new Interruption();
        var study = new Study(folder, full, seed, arguments.Threads, interruption.Token);
        study.Paragraph(Title);
        study.Paragraph(
            $"Written by `fastkin reproduce{(full ? " --full" : "")} --seed {seed}`, version {BuildInfo.Version}, "
                + (
                    full
                        ? "with the paper's sample sizes"
                        : "with smaller samples than the paper's where a table says so"
                )
                + ". The paper is \"RNA folding kinetics using Monte Carlo and Gillespie algorithms\", by Peter Clote and Amir H. Bayegan. "
                + "It does not state its energy settings, and its numbers come from several, so each row names those that reproduce it. "
                + "All use 37 °C, single-pair moves and Metropolis rates. A ± gives one standard error."
        );
        foreach ((int k, (string name, Action<Study> write)) in Sections.Index())
        {
            Task work = Task.Run(() => write(study));
            ProgressBar.Wait(
                work,
                () => study.Fraction,
                interruption.ThrowIfOverdue,
                $"{k + 1}/{Sections.Length} {name}"
            );
            work.GetAwaiter().GetResult();
        }

        study.SaveFigures();
        report.Writer.Write(study.Text.TrimEnd() + "\n");
        report.Commit();
        Terminal.Print($"The report is {SafeText.Printable(path)}, and its figures are beside it.\n");
        return ExitStatus.Done;
    }
}
