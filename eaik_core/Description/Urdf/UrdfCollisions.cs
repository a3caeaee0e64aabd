namespace Eaik.Description;

/// <summary>
/// A link's collision shapes. A broken one does not stop kinematics, so it is kept as a problem for later.
/// </summary>
/// <param name="Shapes">Those that could be read.</param>
/// <param name="Problem">Why the link cannot be checked for collisions, with the file and the line.</param>
internal sealed record UrdfCollisions(IReadOnlyList<Visual> Shapes, string? Problem)
{
    public static UrdfCollisions None { get; } = new([], null);

    public static UrdfCollisions Of(XmlTag link)
    {
        try
        {
            return new(link.All("collision").ConvertAll(Read), null);
        }
        catch (EaikException error)
        {
            return new([], error.Message);
        }
    }

    private static Visual Read(XmlTag tag)
    {
        if (tag.Child("geometry") is not { Children: [var shape] })
        {
            throw tag.Error("<collision> needs a <geometry> that holds one shape");
        }

        var origin = UrdfJoint.OriginOf(tag);
        double[] Sizes(string name, int count) =>
            shape.Numbers(name, count) ?? throw shape.Error($"<{shape.Name}> has no {name}");
        return shape.Name switch
        {
            "box" when Sizes("size", 3) is var size =>
                new(origin, VisualShape.Box, new(size[0], size[1], size[2]), null, null),
            "sphere" when Sizes("radius", 1)[0] is var radius =>
                new(origin, VisualShape.Sphere, new(radius, radius, radius), null, null),
            "cylinder" when Sizes("radius", 1)[0] is var radius =>
                new(origin, VisualShape.Cylinder, new(radius, radius, Sizes("length", 1)[0]), null, null),
            "mesh" => new(origin, VisualShape.Mesh, shape.Vector("scale", new(1, 1, 1)), shape.Required("filename"), null),
            _ => throw shape.Error(
                $"a collision shape is a box, a sphere, a cylinder or a mesh, not {Wording.Quote(shape.Name)}"),
        };
    }
}
