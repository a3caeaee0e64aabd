namespace Eaik.Description;

/// <summary>Finds the geoms of a model that collide, and which of them MuJoCo tests against each other.</summary>
internal sealed class MjcfContacts : IContactFilter
{
    private readonly Dictionary<string, Weld> welds = [];
    private readonly Dictionary<Visual, Geom> geoms = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<(string, string)> excludedBodies = [], pairedGeoms = [];
    private readonly HashSet<string> paired;
    private readonly bool filtersParents;

    public MjcfContacts(XmlTag model, string world)
    {
        foreach (var tag in model.All("contact").SelectMany(section => section.Children))
        {
            var (set, key) = tag.Name == "exclude" ? (excludedBodies, "body") : (pairedGeoms, "geom");
            if ((tag[$"{key}1"], tag[$"{key}2"]) is ({ } first, { } second))
            {
                set.UnionWith([(first, second), (second, first)]);
            }
        }

        paired = [.. pairedGeoms.Select(pair => pair.Item1)];
        var flags = model.All("option").SelectMany(option => option.All("flag"));
        filtersParents = flags.Select(flag => flag["filterparent"]).LastOrDefault(value => value is not null) != "disable";
        welds[world] = new(null);
    }

    public bool IsNative => true;

    /// <param name="body">Its name.</param>
    /// <param name="parent">The body that holds it.</param>
    /// <param name="hasJoint">Of any kind, a free one too.</param>
    public void AddBody(string body, string parent, bool hasJoint) =>
        welds[body] = hasJoint ? new(welds[parent]) : welds[parent];

    /// <summary>The shape of a geom; null if it collides with nothing, and so is only drawn.</summary>
    /// <exception cref="EaikException">It collides, but cannot be read.</exception>
    public Visual? AddGeom(MjcfElement element, Func<Visual> read)
    {
        var geom = new Geom(element.Tag["name"] ?? "", Mask(element, "contype"), Mask(element, "conaffinity"));
        if ((geom.Type | geom.Affinity) == 0 && !paired.Contains(geom.Name))
        {
            return null;
        }

        var shape = read();
        geoms[shape] = geom;
        return shape;
    }

    public string? ReasonFor(RobotLink firstLink, Visual first, RobotLink secondLink, Visual second)
    {
        var (a, b) = (geoms[first], geoms[second]);
        var (one, other) = (welds[firstLink.Name], welds[secondLink.Name]);
        return pairedGeoms.Contains((a.Name, b.Name)) ? null
            : one == other ? "no joint between"
            : filtersParents && (one.IsChildOf(other) || other.IsChildOf(one)) ? "neighbours"
            : excludedBodies.Contains((firstLink.Name, secondLink.Name)) ? "excluded"
            : ((a.Type & b.Affinity) | (b.Type & a.Affinity)) == 0 ? "contype and conaffinity"
            : null;
    }

    private static int Mask(MjcfElement geom, string attribute) => (geom.Numbers(attribute, 1)?[0] ?? 1) switch
    {
        >= int.MinValue and <= int.MaxValue and var mask when double.IsInteger(mask) => (int)mask,
        _ => throw geom.Holder(attribute)!.Error($"{attribute} {Wording.Quote(geom[attribute]!)} is not a mask of 32 bits"),
    };

    private readonly record struct Geom(string Name, int Type, int Affinity);

    /// <summary>Bodies with no joint between them, which MuJoCo's filters take as one.</summary>
    private sealed class Weld(Weld? parent)
    {
        private Weld? Parent => parent;

        /// <summary>What is fixed to the world is no one's parent: it may be the floor.</summary>
        public bool IsChildOf(Weld other) => parent == other && other.Parent is not null;
    }
}
