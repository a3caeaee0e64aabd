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
        return Suggest(nearest);
    }

    /// <summary>The end of a message that suggests a name, or nothing for null.</summary>
    public static string Suggest(string? name) => name is null ? "" : $"; did you mean '{name}'?";

    /// <summary>
    /// The known name that this one is a slip of: it differs in letter case, by one letter, or by two swapped letters.
    /// Stricter than a hint, since a warning about a name that was meant is noise. Null for a known name itself.
    /// </summary>
    public static string? SlipOf(string typed, ReadOnlySpan<string> known)
    {
        foreach (var name in known.Contains(typed) ? [] : known)
        {
            if (Math.Abs(name.Length - typed.Length) <= 1
                && (Edits(typed, name) <= (name.Length > 2 ? 1 : 0) || IsSwap(typed, name)))
            {
                return name;
            }
        }

        return null;
    }

    private static bool IsSwap(string a, string b) =>
        a.Length == b.Length && a.AsSpan().CommonPrefixLength(b) is var same && same + 1 < a.Length
        && a[same] == b[same + 1] && a[same + 1] == b[same] && a.AsSpan(same + 2).SequenceEqual(b.AsSpan(same + 2));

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
