namespace Eaik.Description;

/// <summary>
/// What is doubtful about an input that was read all the same. Each warning is one line, and their number is bounded.
/// </summary>
internal sealed class WarningList
{
    public const int MostKept = 20;

    private readonly List<string> kept = [];
    private int dropped;

    public IReadOnlyList<string> Lines => dropped == 0 ? [.. kept] : [.. kept, $"and {dropped} more warnings"];

    public void Add(string warning)
    {
        var line = Wording.OneLine(warning);
        if (kept.Contains(line))
        {
            return;
        }

        if (kept.Count < MostKept)
        {
            kept.Add(line);
        }
        else
        {
            dropped++;
        }
    }
}
