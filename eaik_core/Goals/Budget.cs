using System.Diagnostics;

namespace Eaik.Goals;

/// <summary>The time that one solve may take. Every stage and every long iteration asks the same one.</summary>
internal sealed class Budget
{
    /// <summary>Eleven days. A longer timeout would overflow the clock's count.</summary>
    public const double MostSeconds = 1e6;

    private long deadline;

    public bool HasDeadline => deadline != 0;

    /// <summary>Whether the deadline has ended work that had more to try.</summary>
    public bool HasStoppedWork { get; private set; }

    /// <summary>With no timeout, each stage ends after a fixed number of tries, so that answers repeat.</summary>
    public void Start(TimeSpan? timeout)
    {
        HasStoppedWork = false;
        deadline = timeout is { TotalSeconds: var seconds }
            ? Stopwatch.GetTimestamp() + (long)(Math.Min(seconds, MostSeconds) * Stopwatch.Frequency)
            : 0;
    }

    /// <summary>To be asked only before work that would otherwise be done.</summary>
    public bool IsSpent() => HasStoppedWork |= HasDeadline && Stopwatch.GetTimestamp() > deadline;
}
