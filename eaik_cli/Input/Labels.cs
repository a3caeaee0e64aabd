namespace Eaik.Cli;

/// <summary>A query's name and id, as text. They come out again with its answer.</summary>
internal readonly record struct Labels(string? Name, string? Id)
{
    private static readonly HashSet<string> Keys =
    [
        "id", "name", "label", "index", "number", "no", "pose", "point", "time",
        "comment", "note", "notes", "description", "status", "message", "seed",
    ];

    /// <summary>
    /// Whether a field or a column says nothing about the goal. Beside half a pose any other may be the missing half, as "rz" or
    /// a mistyped "orientation", and leaving it out would report a success for a goal that nobody asked for.
    /// </summary>
    public static bool Contains(string name) => Keys.Contains(CsvColumn.KeyOf(name));

    /// <summary>Whether this has a label that the other lacks.</summary>
    public bool Exceeds(Labels other) => (Name is not null && other.Name is null) || (Id is not null && other.Id is null);
}
