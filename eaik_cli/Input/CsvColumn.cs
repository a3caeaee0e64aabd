using Eaik.Description;

namespace Eaik.Cli;

/// <summary>A cell of a CSV header.</summary>
/// <param name="Index">Its place in the row.</param>
/// <param name="Title">As written.</param>
/// <param name="Key">The title's letters and digits in lower case, without the unit.</param>
/// <param name="UnitName">What stands in brackets, or a unit's name at the end, in lower case.</param>
internal sealed record CsvColumn(int Index, string Title, string Key, string? UnitName)
{
    public static CsvColumn Parse(string title, int index)
    {
        var text = title.ToLowerInvariant().Replace("°", " deg", StringComparison.Ordinal);
        var bracket = text.LastIndexOfAny(['(', '[']);
        if (bracket > 0 && text[^1] is ')' or ']' && text[(bracket + 1)..^1].Trim() is var inside && !inside.All(char.IsDigit))
        {
            return new(index, title, KeyOf(text[..bracket]), inside);
        }

        var gap = text.LastIndexOfAny([' ', '_', '/']);
        return gap > 0 && Unit.Named(text[(gap + 1)..]) is not null ? new(index, title, KeyOf(text[..gap]), text[(gap + 1)..]) : new(index, title, KeyOf(text), null);
    }

    public static string KeyOf(string name) => string.Concat(name.ToLowerInvariant().Where(char.IsLetterOrDigit));

    /// <summary>The unit that the title names, or else the one from the flags.</summary>
    public Unit UnitOr(Unit flagged)
    {
        if (UnitName is null)
        {
            return flagged;
        }

        if (Unit.Named(UnitName) is not { } unit || unit.IsAngle != flagged.IsAngle)
        {
            throw new EaikException($"the unit of column {Wording.Quote(Title)} is not {(flagged.IsAngle ? "rad or deg" : "m, mm, cm or in")}");
        }

        return unit == flagged || flagged == Unit.Metre || flagged == Unit.Radian
            ? unit
            : throw new EaikException($"column {Wording.Quote(Title)} contradicts {(flagged.IsAngle ? "--degrees" : "--mm")}");
    }
}
