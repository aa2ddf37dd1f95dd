using System.Runtime.InteropServices;

namespace FastKin.Cli;

/// <summary>Turns the first SIGINT or SIGTERM into a cancellation. A second one, a second or more later, ends the process.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;
    private long first;

    public Interruption() =>
        registrations = [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle),
        ];

    public CancellationToken Token => source.Token;

    /// <summary>Gives up on work that has not stopped within five seconds. One Hastings step on a long RNA can take minutes.</summary>
    public void ThrowIfOverdue()
    {
        if (source.IsCancellationRequested && Environment.TickCount64 - first > 5000)
        {
            throw new OperationCanceledException();
        }
    }

    /// <summary>Also stops any work that is still going on, after a failure.</summary>
    public void Dispose()
    {
        source.Cancel();
        Array.ForEach(registrations, registration => registration.Dispose());
    }

    // Slurm and timeout signal both the process and its group, so one request can arrive twice.
    private void Handle(PosixSignalContext context)
    {
        first = source.IsCancellationRequested ? first : Environment.TickCount64;
        context.Cancel = Environment.TickCount64 - first < 1000;
        source.Cancel();
    }
}
