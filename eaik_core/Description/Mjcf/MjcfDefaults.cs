namespace Eaik.Description;

/// <summary>A model's default classes. A nested class starts from what its parent holds at that place in the file.</summary>
internal sealed class MjcfDefaults
{
    public const string Main = "main";

    /// <summary>The most elements of one kind behind a class, which bounds the work for each attribute.</summary>
    private const int MaxLayers = 64;

    /// <summary>A default's numbers are parsed for every element that uses them.</summary>
    private const int LongestLayer = 4096;

    private const int MaxAttributes = 64;

    private static readonly string[] Kinds = ["joint", "site", "geom", "mesh", "material", "equality"];

    private readonly Dictionary<string, Dictionary<string, (MjcfElement Top, int Layers)>> classes = new() { [Main] = [] };

    public MjcfDefaults(XmlTag model)
    {
        foreach (var tag in model.All("default"))
        {
            // Older models give the top class a name of their own.
            classes.TryAdd(tag["class"] ?? Main, classes[Main]);
            Read(tag, classes[Main]);
        }
    }

    /// <summary>The class that a body or a frame hands to what it holds.</summary>
    public string ChildClass(XmlTag tag, string inherited) => Known(tag, "childclass") ?? inherited;

    /// <summary>An element with the defaults of its own class, or else of the inherited one.</summary>
    public MjcfElement Apply(XmlTag tag, string inherited = Main, string? kind = null) =>
        new(tag, classes[Known(tag, "class") ?? inherited].GetValueOrDefault(kind ?? tag.Name).Top);

    private string? Known(XmlTag tag, string attribute) => tag[attribute] switch
    {
        null or "" => null,
        var name when classes.ContainsKey(name) => name,
        var name => throw tag.Error($"there is no default class {Wording.Quote(name)}{NearName.Hint(name, classes.Keys)}"),
    };

    private void Read(XmlTag section, Dictionary<string, (MjcfElement Top, int Layers)> own)
    {
        foreach (var tag in section.Children.Where(tag => Kinds.Contains(tag.Name)))
        {
            if (tag.Attributes.Count() > MaxAttributes || tag.Attributes.Sum(name => tag[name]!.Length) > LongestLayer)
            {
                throw tag.Error(
                    $"a default <{tag.Name}> is over the limit of {LongestLayer} characters or {MaxAttributes} attributes");
            }

            var (top, layers) = own.GetValueOrDefault(tag.Name);
            own[tag.Name] = layers < MaxLayers
                ? (new(tag, top), layers + 1)
                : throw tag.Error($"more defaults for a <{tag.Name}> lie on one another than the limit of {MaxLayers}");
        }

        foreach (var nested in section.All("default"))
        {
            var name = nested.Required("class");
            if (!classes.TryAdd(name, new(own)))
            {
                throw nested.Error($"duplicate default class {Wording.Quote(name)}");
            }

            Read(nested, classes[name]);
        }
    }
}
