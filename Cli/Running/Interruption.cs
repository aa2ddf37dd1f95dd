using System.Runtime.InteropServices;

namespace FastKin.Cli;

/// <summary>
/// Turns the first SIGINT or SIGTERM into a cancellation. A second one, a second or more later, ends the process.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private const int OverdueMilliseconds = 5000;

    /// <summary>
    /// Signals this close together count as one. Slurm and timeout signal both the process and its group, so one
    /// request can arrive twice.
    /// </summary>
    private const int SameRequestMilliseconds = 1000;

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;
    private long firstSignalTime;

    public Interruption() =>
        registrations = [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle),
        ];

    public CancellationToken Token => source.Token;

    private long MillisecondsSinceFirstSignal => Environment.TickCount64 - firstSignalTime;

    /// <summary>
    /// Gives up on work that has not stopped within five seconds.
    /// </summary>
    public void ThrowIfOverdue()
    {
        if (source.IsCancellationRequested && MillisecondsSinceFirstSignal > OverdueMilliseconds)
        {
            throw new OperationCanceledException();
        }
    }

    /// <summary>Also stops any work that is still going on, after a failure.</summary>
    public void Dispose()
    {
        source.Cancel();
        foreach (PosixSignalRegistration registration in registrations)
        {
            registration.Dispose();
        }
    }

    private void Handle(PosixSignalContext context)
    {
        if (!source.IsCancellationRequested)
        {
            firstSignalTime = Environment.TickCount64;
        }

        // Cancelling the signal keeps the process alive.
        context.Cancel = MillisecondsSinceFirstSignal < SameRequestMilliseconds;
        source.Cancel();
    }
}
