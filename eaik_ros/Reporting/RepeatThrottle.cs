using System.Text.RegularExpressions;

namespace Eaik.Ros.Reporting;

/// <summary>
/// Lets the first of like lines through, and counts the rest until a period has passed without one.
/// Lines are alike if they differ only in their measurements. Safe to use from any thread.
/// </summary>
internal sealed partial class RepeatThrottle : IDisposable
{
    // A client that makes up names would otherwise make every line a new kind.
    private const int MaxKinds = 50;
    private const string OtherKinds = "";

    private readonly Dictionary<string, Repeats> kinds = [];
    private readonly Action<Severity, string> write;
    private readonly Timer timer;
    private readonly Lock gate = new();

    /// <param name="write">Gets each period's counts.</param>
    public RepeatThrottle(TimeSpan period, Action<Severity, string> write)
    {
        this.write = write;
        timer = new Timer(_ => Report(), null, period, period);
    }

    /// <returns>False if the line was counted instead.</returns>
    public bool Admit(Severity severity, string line)
    {
        var kind = Measurement().Replace(line, "#");
        lock (gate)
        {
            if (!kinds.ContainsKey(kind) && kinds.Count < MaxKinds)
            {
                kinds[kind] = new Repeats(0, severity, line, IsNew: true);
                return true;
            }

            kind = kinds.ContainsKey(kind) ? kind : OtherKinds;
            kinds[kind] = new Repeats(kinds.GetValueOrDefault(kind).Count + 1, severity, line, IsNew: false);
            return false;
        }
    }

    public void Dispose()
    {
        timer.Dispose();
        Report();
    }

    // A number that is no part of a name.
    [GeneratedRegex(@"(?<![\w.])-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?")]
    private static partial Regex Measurement();

    private void Report()
    {
        lock (gate)
        {
            foreach (var (kind, repeats) in kinds.ToArray())
            {
                if (repeats.Count > 0)
                {
                    var what = kind == OtherKinds ? "more lines, the last" : "more like this";
                    write(repeats.Severity, $"{repeats.Count} {what}: {repeats.Line}");
                }

                if (repeats.Count > 0 || repeats.IsNew)
                {
                    kinds[kind] = repeats with { Count = 0, IsNew = false };
                }
                else
                {
                    kinds.Remove(kind);
                }
            }
        }
    }

    private readonly record struct Repeats(long Count, Severity Severity, string Line, bool IsNew);
}
