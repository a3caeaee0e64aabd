namespace Eaik.Description;

/// <summary>The attributes and the children that count in an element.</summary>
/// <param name="Attributes">Those that we read.</param>
/// <param name="Children">Those that we read.</param>
/// <param name="IsClosed">Whether the format has no other attributes, so that any other is a slip.</param>
internal sealed record KnownNames(string[] Attributes, string[] Children, bool IsClosed = false)
{
    /// <summary>Warns of each near miss of a known name, in an element and in its known children.</summary>
    public static void WarnOfSlips(XmlTag tag, IReadOnlyDictionary<string, KnownNames> format)
    {
        if (!format.TryGetValue(tag.Name, out var known))
        {
            return;
        }

        foreach (var attribute in tag.Attributes.Except(known.Attributes))
        {
            var meant = NearName.SlipOf(attribute, known.Attributes);
            if (meant is not null || (known.IsClosed && !attribute.Contains(':')))
            {
                tag.Warn($"<{tag.Name}> has the unknown attribute {Wording.Quote(attribute)}, which is ignored{NearName.Suggest(meant)}");
            }
        }

        foreach (var child in tag.Children)
        {
            if (known.Children.Contains(child.Name))
            {
                WarnOfSlips(child, format);
            }
            else if (NearName.SlipOf(child.Name, known.Children) is { } meant)
            {
                child.Warn($"the unknown element <{child.Name}> is ignored; did you mean <{meant}>?");
            }
        }
    }
}
