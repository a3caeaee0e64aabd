using Spectre.Console;

namespace Eaik.Cli;

/// <summary>Shows a long run's progress on stderr, if that is a terminal.</summary>
internal static class ProgressBar
{
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(0.1);

    /// <summary>Waits for the work and throws what it threw.</summary>
    /// <param name="work">Runs on other threads.</param>
    /// <param name="progress">What is done, in words, and the share of the whole if that is known.</param>
    /// <param name="writesToStdout">Then there is no bar when stdout is the terminal too, since each would garble the other.</param>
    public static void Wait(Task work, Func<(string Done, double? Fraction)> progress, bool writesToStdout)
    {
        if (!Finishes(work, Delay) && !Console.IsErrorRedirected && (!writesToStdout || Console.IsOutputRedirected))
        {
            Show(work, progress);
        }

        work.GetAwaiter().GetResult();
    }

    private static bool Finishes(Task work, TimeSpan within) => Task.WaitAny([work], within) == 0;

    private static void Show(Task work, Func<(string Done, double? Fraction)> progress)
    {
        // Left to itself the library takes a redirected stdout to mean that stderr is no terminal either.
        var ansi = Environment.GetEnvironmentVariable("TERM") == "dumb" ? AnsiSupport.No : AnsiSupport.Yes;
        var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error), Ansi = ansi, Interactive = InteractionSupport.Yes });
        ProgressColumn[] columns = progress().Fraction is null
            ? [new TaskDescriptionColumn(), new ProgressBarColumn(), new ElapsedTimeColumn()]
            : [new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn()];
        console.Progress().AutoClear(true).Columns(columns).Start(context =>
        {
            // The bar hides the cursor, and Ctrl-C would leave it hidden.
            console.Cursor.Show();
            var bar = context.AddTask("starting", maxValue: 1);
            do
            {
                var (done, fraction) = progress();
                (bar.Description, bar.IsIndeterminate, bar.Value) = (Markup.Escape(done), fraction is null, fraction ?? 0);
            }
            while (!Finishes(work, Tick));
        });
    }
}
