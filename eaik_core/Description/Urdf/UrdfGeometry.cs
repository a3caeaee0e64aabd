namespace Eaik.Description;

/// <summary>Reads the shape of a visual or a collision element.</summary>
internal static class UrdfGeometry
{
    private static readonly string[] Shapes =
        ["box", "sphere", "cylinder", "capsule", "mesh", "drake:capsule", "drake:ellipsoid"];

    /// <summary>The shapes in an element's geometry. What stands beside them is another tool's.</summary>
    public static List<XmlTag> ShapesIn(XmlTag element) =>
        element.Child("geometry")?.Children.FindAll(child => Shapes.Contains(child.Name)) ?? [];

    public static LinkCollisions CollisionsOf(XmlTag link)
    {
        try
        {
            return new(link.All("collision").ConvertAll(ReadCollision), null);
        }
        catch (EaikException error)
        {
            return new([], error.Message);
        }
    }

    public static Visual Read(XmlTag element, XmlTag shape)
    {
        double[] Sizes(string name, int count) =>
            shape.Numbers(name, count) ?? throw shape.Error($"<{shape.Name}> has no {name}");
        double Size(string name) => Sizes(name, 1)[0];
        var (kind, size) = shape.Name switch
        {
            "box" when Sizes("size", 3) is var edges => (VisualShape.Box, new Vec3(edges[0], edges[1], edges[2])),
            "sphere" => (VisualShape.Sphere, new Vec3(1, 1, 1) * Size("radius")),
            "drake:ellipsoid" => (VisualShape.Ellipsoid, new(Size("a"), Size("b"), Size("c"))),
            "mesh" => (VisualShape.Mesh, ScaleOf(shape)),
            _ => (shape.Name == "cylinder" ? VisualShape.Cylinder : VisualShape.Capsule,
                new(Size("radius"), Size("radius"), Size("length"))),
        };
        return new(UrdfJoint.OriginOf(element), kind, size, kind == VisualShape.Mesh ? shape.Required("filename") : null, null);
    }

    private static Visual ReadCollision(XmlTag element) => (ShapesIn(element), element.Child("geometry")?.Children) switch
    {
        ([var shape], _) => Read(element, shape),
        ([], [var other, ..]) => throw other.Error(
            $"a collision shape is a box, a sphere, a cylinder, a capsule or a mesh, not {Wording.Quote(other.Name)}"),
        _ => throw element.Error("<collision> needs a <geometry> that holds one shape"),
    };

    /// <summary>Drake and PyBullet take one number for all three axes.</summary>
    private static Vec3 ScaleOf(XmlTag mesh) =>
        mesh.Numbers("scale", 1, 3) is [var all] ? new(all, all, all) : mesh.Vector("scale", new(1, 1, 1));
}
