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
        if (UrdfGeometry.ShapesIn(tag) is not [var shape, ..])
        {
            return null;
        }

        try
        {
            var material = tag.Child("material");
            var rgba = (material?.Child("color") ?? colours.GetValueOrDefault(material?["name"] ?? ""))?.Numbers("rgba", 4);
            return UrdfGeometry.Read(tag, shape) with { Rgba = rgba };
        }
        catch (EaikException)
        {
            return null;
        }
    }
}
