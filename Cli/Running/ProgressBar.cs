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
    /// <param name="advice">Gives a line to print above the bar, or null.</param>
    public static void Wait(
        Task work,
        Func<double>? fraction,
        Action tick,
        Func<string?>? label = null,
        Func<string?>? advice = null
    )
    {
        for (int ticks = 0; ticks < TicksBeforeBar || fraction is null || Console.IsErrorRedirected; ticks++)
        {
            if (FinishesInOneTick(work, tick))
            {
                return;
            }
        }

        ProgressColumn[] columns = [new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn()];
        if (label is not null)
        {
            columns = [new TaskDescriptionColumn(), .. columns];
        }

        // The bar is gone before the next result is printed, so the two never mix.
        IAnsiConsole console = ErrorConsole();
        Progress progress = console.Progress().AutoClear(true).Columns(columns);
        progress.Start(context =>
        {
            ProgressTask bar = context.AddTask("fastkin", maxValue: 1);
            do
            {
                bar.Value = fraction();
                bar.IsIndeterminate = bar.Value == 0;
                bar.Description = Markup.Escape(label?.Invoke() ?? "fastkin");
                if (advice?.Invoke() is { } line)
                {
                    console.WriteLine($"fastkin: {line}");
                }
            } while (!FinishesInOneTick(work, tick));
        });
    }

    private static bool FinishesInOneTick(Task work, Action tick)
    {
        tick();

        // Unlike Task.Wait, this leaves the work's exception for the caller.
        return Task.WaitAny([work], TickMilliseconds) == 0;
    }

    private static IAnsiConsole ErrorConsole()
    {
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Interactive = InteractionSupport.Yes,
            Ansi = Environment.GetEnvironmentVariable("TERM") == "dumb" ? AnsiSupport.No : AnsiSupport.Yes,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        };
        return AnsiConsole.Create(settings);
    }
}
