namespace Eaik.Description;

/// <summary>An element with the defaults behind it: each attribute comes from the first layer that has it.</summary>
/// <param name="Tag">This layer.</param>
/// <param name="Defaults">The layers behind it.</param>
internal sealed record MjcfElement(XmlTag Tag, MjcfElement? Defaults = null)
{
    public string? this[string attribute] => Holder(attribute)?[attribute];

    /// <summary>The first layer that has one of the attributes.</summary>
    public XmlTag? Holder(params ReadOnlySpan<string> attributes)
    {
        for (var layer = this; layer is not null; layer = layer.Defaults)
        {
            foreach (var attribute in attributes)
            {
                if (layer.Tag[attribute] is not null)
                {
                    return layer.Tag;
                }
            }
        }

        return null;
    }

    public double[]? Numbers(string attribute, int count) => Holder(attribute)?.Numbers(attribute, count);

    public Vec3 Vector(string attribute, Vec3 absent) => Holder(attribute)?.Vector(attribute, absent) ?? absent;

    /// <summary>A list of which each layer may give just the first few numbers.</summary>
    public double[] Leading(string attribute, double[] absent)
    {
        var numbers = Defaults?.Leading(attribute, absent) ?? [.. absent];
        Tag.Numbers(attribute, 0, absent.Length)?.CopyTo(numbers, 0);
        return numbers;
    }

    /// <summary>One of some words, of which the first is the default.</summary>
    public string Keyword(string attribute, params string[] words) => this[attribute]?.Trim() switch
    {
        null => words[0],
        var word when words.Contains(word) => word,
        var other => throw Holder(attribute)!.Error(
            $"<{Tag.Name}> {attribute} is {Wording.Quote(other)}, not one of {Wording.List(words)}"),
    };
}
