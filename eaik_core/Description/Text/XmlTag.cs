using System.Globalization;

namespace Eaik.Description;

/// <summary>A file's name for messages, and where the warnings about it go.</summary>
internal sealed record XmlSource(string Name, WarningList Warnings);

/// <summary>An XML element that knows where it stands, so that every complaint about it names the file and the line.</summary>
internal sealed class XmlTag(XmlSource source, int line, string name, KeyValuePair<string, string>[] attributes)
{
    public const int LongestName = 4096;

    public string Name => name;

    public int Line => line;

    public XmlSource Source => source;

    public List<XmlTag> Children { get; } = [];

    public IEnumerable<string> Attributes => attributes.Select(attribute => attribute.Key);

    /// <summary>
    /// Published URDFs carry leftover definitions. They change nothing unless used, and a use is caught where it is
    /// read.
    /// </summary>
    public bool IsXacro =>
        name.StartsWith("xacro:", StringComparison.Ordinal) && name is not ("xacro:property" or "xacro:arg");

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

    /// <summary>Every element inside this one, in the file's order.</summary>
    public IEnumerable<XmlTag> Descendants()
    {
        var pending = new Stack<XmlTag>(Enumerable.Reverse(Children));
        while (pending.TryPop(out var tag))
        {
            yield return tag;
            for (var i = tag.Children.Count - 1; i >= 0; i--)
            {
                pending.Push(tag.Children[i]);
            }
        }
    }

    /// <summary>A message with the file and the line.</summary>
    public string At(string cause) => $"{source.Name}:{line}: {cause}";

    public EaikException Error(string cause) => new(At(cause));

    public void Warn(string cause) => source.Warnings.Add(At(cause));

    public void MustBe(string root)
    {
        if (name != root)
        {
            throw Error($"the root element is {Wording.Quote(name)}, not '{root}'");
        }
    }

    public void Remove(string attribute) => attributes = Array.FindAll(attributes, pair => pair.Key != attribute);

    /// <summary>An attribute that holds a name.</summary>
    public string Required(string attribute) => this[attribute] switch
    {
        null or "" => throw Error($"<{name}> has no {attribute}"),
        { Length: > LongestName } =>
            throw Error($"<{name}> {attribute} is longer than the limit of {LongestName} characters"),
        var text when Wording.OneLine(text) != text => throw Error($"<{name}> {attribute} {Wording.Quote(text)} holds a control character"),
        var text when HoldsXacro(text) => throw Error(XmlFile.UnexpandedXacro),
        var text => text,
    };

    public double Number(string attribute, double absent) => Numbers(attribute, 1) is [var value] ? value : absent;

    public Vec3 Vector(string attribute, Vec3 absent) => Numbers(attribute, 3) is [var x, var y, var z] ? new(x, y, z) : absent;

    /// <summary>Exactly <paramref name="count"/> finite numbers, or null if the attribute is absent.</summary>
    public double[]? Numbers(string attribute, int count) => Numbers(attribute, count, count);

    /// <summary>
    /// From <paramref name="least"/> to <paramref name="most"/> finite numbers, or null if the attribute is absent.
    /// </summary>
    public double[]? Numbers(string attribute, int least, int most)
    {
        if (this[attribute] is not { } text)
        {
            return null;
        }

        var words = text.Split(default(char[]), most + 1, StringSplitOptions.RemoveEmptyEntries);
        var numbers = Array.ConvertAll(words, word =>
            double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN);
        if (numbers.Length >= least && numbers.Length <= most && Array.TrueForAll(numbers, double.IsFinite))
        {
            return numbers;
        }

        var wanted =
            most == 1 ? "a finite number" : least == most ? $"{most} finite numbers" : $"{least} to {most} finite numbers";
        var hint = text.Contains(',') ? "; write decimal points, and spaces between numbers" : "";
        throw Error(HoldsXacro(text) ? XmlFile.UnexpandedXacro : $"<{name}> {attribute} {Wording.Quote(text)} is not {wanted}{hint}");
    }

    private static bool HoldsXacro(string text) =>
        text.Contains("${", StringComparison.Ordinal) || text.Contains("$(", StringComparison.Ordinal);
}
