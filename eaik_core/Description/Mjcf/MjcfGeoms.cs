namespace Eaik.Description;

/// <summary>Reads the shapes of a model's geoms, with the meshes and the materials that they name.</summary>
internal sealed class MjcfGeoms
{
    private const int LastShownGroup = 2;

    private readonly Dictionary<string, XmlTag> meshes = [], materials = [];
    private readonly Dictionary<XmlTag, MjcfMesh> read = [];
    private readonly MjcfDefaults defaults;
    private readonly MjcfCompiler compiler;
    private readonly string modelFile;

    public MjcfGeoms(XmlTag model, MjcfDefaults defaults, MjcfCompiler compiler)
    {
        (this.defaults, this.compiler, modelFile) = (defaults, compiler, model.Source.Name);
        foreach (var asset in model.All("asset").SelectMany(section => section.Children))
        {
            var name = asset["name"] ?? Path.GetFileNameWithoutExtension(asset["file"]?.Replace('\\', '/')) ?? "";
            (asset.Name switch { "mesh" => meshes, "material" => materials, _ => null })?.TryAdd(name, asset);
        }
    }

    /// <summary>
    /// What MuJoCo draws by default. Kinematics does not depend on it, so a geom that is broken gives null, as does one
    /// that is hidden or of a kind that is not drawn, such as a floor.
    /// </summary>
    public Visual? TryDraw(XmlTag tag, string inheritedClass, in Pose frame)
    {
        try
        {
            var geom = defaults.Apply(tag, inheritedClass);
            var material = materials.GetValueOrDefault(geom["material"] ?? "");
            var rgba = geom.Numbers("rgba", 4) ?? (material is null ? null : defaults.Apply(material).Numbers("rgba", 4));
            return geom.Numbers("group", 1) is not [> LastShownGroup] && Read(geom, frame) is { IsDrawn: true } visual
                ? visual with { Rgba = rgba }
                : null;
        }
        catch (EaikException)
        {
            return null;
        }
    }

    /// <exception cref="EaikException">The geom is broken, or of a kind that is not read.</exception>
    public Visual Read(MjcfElement geom, in Pose frame)
    {
        var origin = frame * compiler.PoseOf(geom);
        var type = geom.Keyword(
            "type", "sphere", "capsule", "ellipsoid", "cylinder", "box", "mesh", "plane", "hfield", "sdf");
        if (type is "hfield" or "sdf")
        {
            throw geom.Tag.Error($"a geom of type '{type}' is not read; give it contype and conaffinity 0 to leave it out");
        }

        if (type == "mesh")
        {
            var asset = MeshOf(geom);
            return new(origin, VisualShape.Mesh, asset.Scale, asset.File, null) { Asset = asset };
        }

        var (shape, size) = Primitive(type, geom);
        if (geom["mesh"] is not null && shape != VisualShape.HalfSpace)
        {
            return Fitted(geom, origin, shape);
        }

        return size is { X: > 0, Y: > 0, Z: > 0 }
            ? new(origin, shape, size, null, null)
            : throw geom.Tag.Error($"a geom of type '{type}' needs a size above zero");
    }

    /// <summary>MuJoCo's sizes are half sizes. With fromto, the first one holds across the line.</summary>
    private static (VisualShape, Vec3) Primitive(string type, MjcfElement geom)
    {
        var size = geom.Leading("size", [0, 0, 0]);
        var (radius, halfLength, half) = (size[0], size[1], new Vec3(size[0], size[1], size[2]));
        if (geom.Numbers("fromto", 6) is { } ends)
        {
            halfLength = new Vec3(ends[3] - ends[0], ends[4] - ends[1], ends[5] - ends[2]).Length / 2;
            half = new(radius, radius, halfLength);
        }

        return type switch
        {
            "sphere" => (VisualShape.Sphere, new(radius, radius, radius)),
            "capsule" => (VisualShape.Capsule, new(radius, radius, 2 * halfLength)),
            "cylinder" => (VisualShape.Cylinder, new(radius, radius, 2 * halfLength)),
            "ellipsoid" => (VisualShape.Ellipsoid, half),
            "box" => (VisualShape.Box, half * 2),
            _ => (VisualShape.HalfSpace, new(1, 1, 1)),
        };
    }

    private static Vec3[] InlineVertices(XmlTag asset) =>
        asset.Numbers("vertex", 0, int.MaxValue - 1) is { } numbers && numbers.Length % 3 == 0
            ? [.. numbers.Chunk(3).Select(point => new Vec3(point[0], point[1], point[2]))]
            : throw asset.Error("a <mesh> needs a file, or three numbers for each vertex");

    private Visual Fitted(MjcfElement geom, in Pose origin, VisualShape shape)
    {
        var (asset, factor) = (MeshOf(geom), geom.Numbers("fitscale", 1)?[0] ?? 1);
        return compiler.FitsToBounds || asset.Inertia == "shell" || asset.HasInlineFaces
            ? throw geom.Tag.Error(
                "a fit by fitaabb, to a shell or to inline faces is not read; give the geom a size, not a mesh")
            : new(origin, shape, new(factor, factor, factor), null, null) { Asset = asset };
    }

    private MjcfMesh MeshOf(MjcfElement geom)
    {
        var name = geom["mesh"] ?? "";
        var asset = meshes.GetValueOrDefault(name)
            ?? throw geom.Tag.Error($"there is no mesh {Wording.Quote(name)}{NearName.Hint(name, meshes.Keys)}");
        return read.TryGetValue(asset, out var mesh) ? mesh : read[asset] = ReadMesh(asset);
    }

    private MjcfMesh ReadMesh(XmlTag asset)
    {
        var (element, hasFile) = (defaults.Apply(asset), asset["file"] is not null);
        var turn = asset.Numbers("refquat", 4) is [var w, var x, var y, var z] ? new Quat(x, y, z, w) : Quat.Identity;
        return new()
        {
            File = hasFile ? FileOf(asset) : null,
            Vertices = hasFile ? [] : InlineVertices(asset),
            Frame = new(asset.Vector("refpos", default), turn.Normalized()),
            Scale = element.Vector("scale", new(1, 1, 1)),
            Inertia = element["inertia"] ?? "legacy",
            HasInlineFaces = asset["face"] is not null,
        };
    }

    /// <summary>In the model's folder of meshes, or else beside the included file that names it, as in MuJoCo.</summary>
    private string FileOf(XmlTag asset)
    {
        static string Beside(string file, string name) => Path.Combine(Path.GetDirectoryName(Path.GetFullPath(file))!, name);
        var file = asset.Required("file").Replace('\\', '/');
        var usual = Path.Combine(compiler.MeshFolder, compiler.StripsPaths ? Path.GetFileName(file) : file);
        var own = Beside(asset.Source.Name, file);
        return asset.Source.Name != modelFile && !File.Exists(Beside(modelFile, usual)) && File.Exists(own) ? own : usual;
    }
}
