namespace Eaik.Cli;

/// <summary>
/// Fields and columns that say nothing about the goal. Beside half a pose any other may be the missing half, as "rz" or a mistyped "orientation",
/// and leaving it out would report a success for a goal that nobody asked for.
/// </summary>
internal static class Labels
{
    private static readonly HashSet<string> Keys = ["id", "name", "label", "index", "number", "no", "pose", "point", "time", "comment", "note", "notes", "description", "status", "message", "seed"];

    public static bool Contains(string name) => Keys.Contains(CsvColumn.KeyOf(name));
}
