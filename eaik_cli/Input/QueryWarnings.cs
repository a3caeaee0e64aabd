using Eaik.Description;

namespace Eaik.Cli;

/// <summary>A likely slip in a query that is answered all the same.</summary>
/// <param name="Kind">Equal for slips that one warning covers, however many lines have them.</param>
/// <param name="Text">The cause and the cure.</param>
internal readonly record struct QueryWarning(string Kind, string Text);

/// <summary>Says each kind of warning once, for the first line that has it. One thread at a time may call it.</summary>
internal sealed class QueryWarnings(string source, Streams streams)
{
    private readonly HashSet<string> said = [];

    public void Report(long line, QueryWarning warning)
    {
        if (said.Count < WarningList.MostKept && said.Add(warning.Kind))
        {
            streams.Warn($"{source}:{line}: {warning.Text}");
        }
    }
}
