namespace FastKin.Cli;

internal static class ExitStatus
{
    public const int Done = 0;
    public const int Failure = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;

    /// <summary>EPIPE.</summary>
    private const int BrokenPipe = 32;

    /// <summary>Whether the reader of a pipe, such as head, has left because it has all that it wants.</summary>
    public static bool IsBrokenPipe(Exception error) => error is IOException { HResult: BrokenPipe };

    /// <summary>Says in one line what went wrong, and returns the status that goes with it.</summary>
    public static int Report(Exception error)
    {
        switch (error)
        {
            case AggregateException { InnerException: { } inner }:
                return Report(inner);
            case IOException when IsBrokenPipe(error):
                return Done;
            case OperationCanceledException:
                Terminal.Say("interrupted");
                return Interrupted;
            case OutOfMemoryException:
                Terminal.Error("out of memory; lower --memory, --threads or --runs");
                return Failure;
            case InputException:
                Terminal.Error(error.Message);
                return BadInput;
            case IOException or UnauthorizedAccessException or ArithmeticException or DllNotFoundException:
                Terminal.Error(error.Message);
                return Failure;
            default:
                Terminal.Error($"{error.Message} ({error.GetType().Name}); this is a bug in fastkin, please report it");
                return Failure;
        }
    }
}
