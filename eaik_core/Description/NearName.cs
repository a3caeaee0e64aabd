namespace Eaik.Description;

/// <summary>Suggests the name that a mistyped one was meant to be.</summary>
internal static class NearName
{
    private const int LongestCompared = 256;

    /// <summary>"; did you mean 'x'?" for the end of a message, or nothing if no name is near.</summary>
    public static string Hint(string typed, IEnumerable<string> names)
    {
        if (typed.Length > LongestCompared)
        {
            return "";
        }

        var allowed = Math.Max(2, typed.Length / 3);
        var nearest = names
            .Where(name => Math.Abs(name.Length - typed.Length) <= allowed)
            .Select(name => (Name: name, Edits: Edits(typed, name)))
            .Where(candidate => candidate.Edits <= allowed)
            .OrderBy(candidate => candidate.Edits)
            .FirstOrDefault().Name;
        return nearest is null ? "" : $"; did you mean '{nearest}'?";
    }

    /// <summary>Levenshtein distance, ignoring case.</summary>
    private static int Edits(string a, string b)
    {
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        for (var i = 0; i < a.Length; i++)
        {
            var diagonal = row[0]++;
            for (var j = 0; j < b.Length; j++)
            {
                var replaced = diagonal + (char.ToUpperInvariant(a[i]) == char.ToUpperInvariant(b[j]) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.Min(replaced, Math.Min(row[j], diagonal) + 1);
            }
        }

        return row[^1];
    }
}
