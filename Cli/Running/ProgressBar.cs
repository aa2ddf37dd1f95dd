using Spectre.Console;

namespace FastKin.Cli;

/// <summary>Waits for work, with a bar on standard error if that is a terminal.</summary>
internal static class ProgressBar
{
    private const int TickMilliseconds = 100;
    private const int TicksBeforeBar = 3;

    /// <param name="work">What to wait for.</param>
    /// <param name="fraction">How much is done, or null for no bar.</param>
    /// <param name="tick">Is called ten times a second meanwhile.</param>
    /// <param name="label">What stands before the bar.</param>
    public static void Wait(Task work, Func<double>? fraction, Action tick, string? label = null)
    {
        bool Done()
        {
            tick();
            return Task.WaitAny([work], TickMilliseconds) == 0;
        }

        for (int ticks = 0; ticks < TicksBeforeBar || fraction is null || Console.IsErrorRedirected; ticks++)
        {
            if (Done())
            {
                return;
            }
        }

        // The bar is gone before the next result is printed, so the two never mix.
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(Console.Error),
                Interactive = InteractionSupport.Yes,
                Ansi = Environment.GetEnvironmentVariable("TERM") == "dumb" ? AnsiSupport.No : AnsiSupport.Yes,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        ProgressColumn[] columns = [new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn()];
        console
            .Progress()
            .AutoClear(true)
            .Columns(label is null ? columns : [new TaskDescriptionColumn(), .. columns])
            .Start(context =>
            {
                ProgressTask bar = context.AddTask(Markup.Escape(label ?? "fastkin"), maxValue: 1);
                do
                {
                    bar.Value = fraction();
                    bar.IsIndeterminate = bar.Value == 0;
                } while (!Done());
            });
    }
}
