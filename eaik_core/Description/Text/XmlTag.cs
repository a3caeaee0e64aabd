using System.Globalization;

namespace Eaik.Description;

/// <summary>An XML element that knows where it stands, so that every complaint about it names the file and the line.</summary>
internal sealed class XmlTag(string source, int line, string name, KeyValuePair<string, string>[] attributes)
{
    public string Name => name;

    public int Line => line;

    public List<XmlTag> Children { get; } = [];

    public string? this[string attribute]
    {
        get
        {
            foreach (var (key, value) in attributes)
            {
                if (key == attribute)
                {
                    return value;
                }
            }

            return null;
        }
    }

    public XmlTag? Child(string tag) => Children.Find(child => child.Name == tag);

    public List<XmlTag> All(string tag) => Children.FindAll(child => child.Name == tag);

    public EaikException Error(string cause) => new($"{source}:{line}: {cause}");

    /// <summary>An attribute that holds a name.</summary>
    public string Required(string attribute) => this[attribute] switch
    {
        null or "" => throw Error($"<{name}> has no {attribute}"),
        var text when Wording.OneLine(text) != text => throw Error($"<{name}> {attribute} {Wording.Quote(text)} holds a control character"),
        var text when IsXacro(text) => throw Error(XmlFile.UnexpandedXacro),
        var text => text,
    };

    public double Number(string attribute, double absent) => Numbers(attribute, 1) is [var value] ? value : absent;

    public Vec3 Vector(string attribute, Vec3 absent) => Numbers(attribute, 3) is [var x, var y, var z] ? new(x, y, z) : absent;

    /// <summary>Exactly <paramref name="count"/> finite numbers, or null if the attribute is absent.</summary>
    public double[]? Numbers(string attribute, int count)
    {
        if (this[attribute] is not { } text)
        {
            return null;
        }

        var words = text.Split(default(char[]), count + 1, StringSplitOptions.RemoveEmptyEntries);
        var numbers = new double[count];
        for (var i = 0; i < count; i++)
        {
            if (words.Length != count || !double.TryParse(words[i], NumberStyles.Float, CultureInfo.InvariantCulture, out numbers[i]) || !double.IsFinite(numbers[i]))
            {
                var wanted = count == 1 ? "a finite number" : $"{count} finite numbers";
                var hint = text.Contains(',') ? "; write decimal points, and spaces between numbers" : "";
                throw Error(IsXacro(text) ? XmlFile.UnexpandedXacro : $"<{name}> {attribute} {Wording.Quote(text)} is not {wanted}{hint}");
            }
        }

        return numbers;
    }

    private static bool IsXacro(string text) => text.Contains("${", StringComparison.Ordinal) || text.Contains("$(", StringComparison.Ordinal);
}
