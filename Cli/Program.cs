using FastKin.Cli;

try
{
    bool linked = Path.GetFileNameWithoutExtension(Environment.GetCommandLineArgs()[0]).Equals("Kinfold", StringComparison.OrdinalIgnoreCase);
    int status = linked ? KinfoldCommand.Run(args)
        : args is ["kinfold", .. var rest] ? KinfoldCommand.Run(rest)
        : CommandLine.Run(args);
    Terminal.Flush();
    return status;
}
catch (Exception error)
{
    return ExitStatus.Report(error);
}
