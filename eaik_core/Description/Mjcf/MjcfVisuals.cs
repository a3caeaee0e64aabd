namespace Eaik.Description;

/// <summary>
/// Reads the geoms that MuJoCo draws by default. Kinematics does not depend on them, so a broken one is left out.
/// </summary>
internal sealed class MjcfVisuals
{
    private const int LastShownGroup = 2;

    private readonly Dictionary<string, XmlTag> meshes = [], materials = [];
    private readonly MjcfDefaults defaults;
    private readonly MjcfCompiler compiler;

    public MjcfVisuals(XmlTag model, MjcfDefaults defaults, MjcfCompiler compiler)
    {
        (this.defaults, this.compiler) = (defaults, compiler);
        foreach (var asset in model.All("asset").SelectMany(section => section.Children))
        {
            var name = asset["name"] ?? Path.GetFileNameWithoutExtension(asset["file"]) ?? "";
            (asset.Name switch { "mesh" => meshes, "material" => materials, _ => null })?.TryAdd(name, asset);
        }
    }

    /// <summary>Null for a geom that is hidden, broken, or of a kind that is not drawn, such as a floor.</summary>
    public Visual? TryRead(XmlTag tag, string inheritedClass, in Pose frame)
    {
        try
        {
            var geom = defaults.Apply(tag, inheritedClass);
            return geom.Numbers("group", 1) is [> LastShownGroup] ? null : Read(geom, frame * compiler.PoseOf(geom));
        }
        catch (EaikException)
        {
            return null;
        }
    }

    private Visual? Read(MjcfElement geom, in Pose origin)
    {
        var material = materials.GetValueOrDefault(geom["material"] ?? "");
        var rgba = geom.Numbers("rgba", 4) ?? (material is null ? null : defaults.Apply(material).Numbers("rgba", 4));
        var size = geom.Leading("size", [0, 0, 0]);
        var radius = size[0];
        var length = geom.Numbers("fromto", 6) is { } ends
            ? new Vec3(ends[3] - ends[0], ends[4] - ends[1], ends[5] - ends[2]).Length
            : (double?)null;
        return geom["type"] switch
        {
            "mesh" => Mesh(geom, origin, rgba),
            _ when geom["mesh"] is not null => null,
            null or "sphere" => new(origin, VisualShape.Sphere, new(radius, radius, radius), null, rgba),
            "cylinder" or "capsule" =>
                new(origin, VisualShape.Cylinder, new(radius, radius, length ?? (2 * size[1])), null, rgba),
            "box" when length is { } along => new(origin, VisualShape.Box, new(2 * radius, 2 * radius, along), null, rgba),
            "box" => new(origin, VisualShape.Box, new Vec3(size[0], size[1], size[2]) * 2, null, rgba),
            _ => null,
        };
    }

    private Visual? Mesh(MjcfElement geom, in Pose origin, double[]? rgba)
    {
        if (meshes.GetValueOrDefault(geom["mesh"] ?? "") is not { } asset || asset["file"] is not { } file)
        {
            return null;
        }

        var scale = defaults.Apply(asset).Vector("scale", new(1, 1, 1));
        return new(origin, VisualShape.Mesh, scale, Path.Combine(compiler.MeshFolder, file), rgba);
    }
}
