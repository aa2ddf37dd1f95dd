namespace FastKin.Cli;

/// <summary>
/// Computes the paper's results afresh, and writes them as a report. Only the paper's own values are written in the code.
/// </summary>
internal static class ReproduceCommand
{
    private static readonly Action<Study>[] Sections =
    [
        ExactSections.Degrees, ToySections.WaitingTimes, ToySections.Examples, RnaSections.LongTrajectories,
            RnaSections.DegreeDistributions,
        RnaSections.TenMer, TwentyMers.Write, ExactSections.Appendix,
    ];

    public static int Run(Arguments arguments)
    {
        string folder = arguments[Options.Folder] ?? "reproduction", path = Path.Combine(folder, "README.md");
        (ulong seed, bool full) = (arguments.Seed ?? 1, arguments[Options.Full]);
        const string Title = "# Clote and Bayegan's results, computed afresh";
        if (File.Exists(path) && !Inputs.Text(path).StartsWith(Title, StringComparison.Ordinal))
        {
            throw new InputException($"{path} is not an earlier report, and would be overwritten; choose another folder with --out");
        }

        Directory.CreateDirectory(folder);
        using var report = new OutputFile(path);
        using var interruption = new Interruption();
        var study = new Study(folder, full, seed, arguments.Threads, interruption.Token);
        study.Paragraph(Title);
        study.Paragraph(
            $"Written by `fastkin reproduce{(full ? " --full" : "")} --seed {seed}`, version {BuildInfo.Version}, "
            + (full ? "with the paper's sample sizes" : "with smaller samples than the paper's where a table says so")
            + ". The paper is \"RNA folding kinetics using Monte Carlo and Gillespie algorithms\", by Peter Clote and Amir H. Bayegan. "
            + "It does not state its energy settings, and its numbers come from several, so each row names those that reproduce it. "
            + "All use 37 °C, single-pair moves and Metropolis rates. A ± gives one standard error.");
        int done = 0;
        Task work = Task.Run(() => Array.ForEach(Sections, section =>
        {
            section(study);
            done++;
        }));
        ProgressBar.Wait(work, () => (double)done / Sections.Length, () => { });
        work.GetAwaiter().GetResult();
        study.SaveFigures();
        report.Writer.Write(study.Text.TrimEnd() + "\n");
        report.Commit();
        Terminal.Print($"The report is {SafeText.Printable(path)}, and its figures are beside it.\n");
        return ExitStatus.Done;
    }
}
