namespace Eaik.Description;

/// <summary>Reads what is drawn on links. Kinematics does not depend on it, so a broken visual is left out, as urdfdom does.</summary>
internal sealed class UrdfVisuals
{
    private readonly Dictionary<string, XmlTag> colours = [];

    public UrdfVisuals(XmlTag robot)
    {
        foreach (var material in robot.All("material"))
        {
            if (material["name"] is { } name && material.Child("color") is { } colour)
            {
                colours.TryAdd(name, colour);
            }
        }
    }

    public List<Visual> Of(XmlTag link)
    {
        List<Visual> visuals = [];
        foreach (var tag in link.All("visual"))
        {
            if (TryRead(tag) is { } visual)
            {
                visuals.Add(visual);
            }
        }

        return visuals;
    }

    private Visual? TryRead(XmlTag tag)
    {
        if (tag.Child("geometry") is not { Children: [var shape, ..] })
        {
            return null;
        }

        try
        {
            var material = tag.Child("material");
            var rgba = (material?.Child("color") ?? colours.GetValueOrDefault(material?["name"] ?? ""))?.Numbers("rgba", 4);
            var origin = UrdfJoint.OriginOf(tag);
            var radius = shape.Number("radius", 0);
            return shape.Name switch
            {
                "box" => new(origin, VisualShape.Box, shape.Vector("size", default), null, rgba),
                "cylinder" => new(origin, VisualShape.Cylinder, new(radius, radius, shape.Number("length", 0)), null, rgba),
                "sphere" => new(origin, VisualShape.Sphere, new(radius, radius, radius), null, rgba),
                "mesh" => new(origin, VisualShape.Mesh, shape.Vector("scale", new(1, 1, 1)), shape.Required("filename"), rgba),
                _ => null,
            };
        }
        catch (EaikException)
        {
            return null;
        }
    }
}
