using FastKin.Cli;

int status = ExitStatus.Done;
try
{
    bool linked = Path.GetFileNameWithoutExtension(Environment.GetCommandLineArgs()[0])
        .Equals("Kinfold", StringComparison.OrdinalIgnoreCase);
    status =
        linked ? KinfoldCommand.Run(args)
        : args is ["kinfold", .. var rest] ? KinfoldCommand.Run(rest)
        : CommandLine.Run(args);
    Terminal.Flush();
    return status;
}
catch (Exception error)
{
    return Math.Max(status, ExitStatus.Report(error));
}
