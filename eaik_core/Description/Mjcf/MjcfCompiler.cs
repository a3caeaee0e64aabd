namespace Eaik.Description;

/// <summary>
/// The settings of a model's compiler elements, and the poses that depend on them. They hold for the whole model.
/// </summary>
internal sealed class MjcfCompiler
{
    private static readonly string[] Alternatives = ["axisangle", "euler", "xyaxes", "zaxis"];

    private readonly bool isInDegrees;
    private readonly string eulerSequence;

    public MjcfCompiler(XmlTag model)
    {
        var settings = model.All("compiler").Aggregate(new MjcfElement(model), (earlier, tag) => new(tag, earlier));
        isInDegrees = settings.Keyword("angle", "degree", "radian") == "degree";
        settings.Keyword("coordinate", "local");
        eulerSequence = settings["eulerseq"] ?? "xyz";
        if (eulerSequence.Length != 3 || !eulerSequence.All("xyzXYZ".Contains))
        {
            throw settings.Holder("eulerseq")!.Error(
                $"eulerseq {Wording.Quote(eulerSequence)} is not three of x, y, z, X, Y and Z");
        }

        MeshFolder = settings["meshdir"] ?? settings["assetdir"] ?? "";
        (StripsPaths, FitsToBounds) = (settings["strippath"] == "true", settings["fitaabb"] == "true");
    }

    public string MeshFolder { get; }

    /// <summary>Whether an asset's file is named without its folders.</summary>
    public bool StripsPaths { get; }

    /// <summary>Whether a primitive is fitted to a mesh's bounding box, and not to its inertia.</summary>
    public bool FitsToBounds { get; }

    public double Radians(double angle) => isInDegrees ? angle / 180 * Math.PI : angle;

    /// <summary>The pose of a body, a frame, a site or a geom in what holds it.</summary>
    public Pose PoseOf(MjcfElement element)
    {
        if (element.Numbers("fromto", 6) is [var x1, var y1, var z1, var x2, var y2, var z2])
        {
            Vec3 from = new(x1, y1, z1), to = new(x2, y2, z2);
            return new((from + to) * 0.5, FromZ(Direction(from - to, element.Holder("fromto")!, "fromto")));
        }

        // As in MuJoCo, another form in a default class wins even over the element's own quat.
        var holder = element.Holder(Alternatives) ?? element.Holder("quat");
        return new(element.Vector("pos", default), holder is null ? Quat.Identity : OrientationOf(holder));
    }

    /// <summary>A vector of an attribute, at unit length.</summary>
    public static Vec3 Direction(Vec3 vector, XmlTag tag, string attribute) =>
        vector.Dot(vector) is > 1e-28 and < double.MaxValue
            ? vector.Normalized()
            : throw tag.Error($"<{tag.Name}> {attribute} {Wording.Quote(tag[attribute]!)} gives no direction");

    /// <summary>The least rotation that takes z to a direction; about x where it is opposite.</summary>
    private static Quat FromZ(Vec3 z)
    {
        var normal = Vec3.UnitZ.Cross(z);
        return Quat.FromAxisAngle(normal.Length < 1e-10 ? Vec3.UnitX : normal.Normalized(), Math.Atan2(normal.Length, z.Z));
    }

    private static Quat FromXy(Vec3 first, Vec3 second, XmlTag tag)
    {
        var x = Direction(first, tag, "xyaxes");
        var y = Direction(second.Across(x), tag, "xyaxes");
        return Quat.FromColumns(x, y, x.Cross(y));
    }

    private Quat OrientationOf(XmlTag tag)
    {
        if (tag.Attributes.Where(name => name == "quat" || Alternatives.Contains(name)).ToList() is [var one, var other, ..])
        {
            throw tag.Error($"<{tag.Name}> has both {one} and {other}; keep one");
        }

        if (tag.Numbers("quat", 4) is [var w, var i, var j, var k])
        {
            var rotation = new Quat(i, j, k, w);
            return double.IsNormal(rotation.LengthSquared)
                ? rotation.Normalized()
                : throw tag.Error($"<{tag.Name}> quat {Wording.Quote(tag["quat"]!)} is no rotation");
        }

        if (tag.Numbers("axisangle", 4) is [var x, var y, var z, var angle])
        {
            return Quat.FromAxisAngle(Direction(new(x, y, z), tag, "axisangle"), Radians(angle));
        }

        if (tag.Numbers("xyaxes", 6) is { } axes)
        {
            return FromXy(new(axes[0], axes[1], axes[2]), new(axes[3], axes[4], axes[5]), tag);
        }

        return tag.Numbers("euler", 3) is { } angles
            ? FromEuler(angles)
            : FromZ(Direction(tag.Vector("zaxis", default), tag, "zaxis"));
    }

    /// <summary>A lower-case axis turns with the frame, and an upper-case one stays in the parent.</summary>
    private Quat FromEuler(double[] angles)
    {
        var rotation = Quat.Identity;
        foreach (var (letter, angle) in eulerSequence.Zip(angles))
        {
            var axis = char.ToLowerInvariant(letter) switch { 'x' => Vec3.UnitX, 'y' => Vec3.UnitY, _ => Vec3.UnitZ };
            var turn = Quat.FromAxisAngle(axis, Radians(angle));
            rotation = char.IsLower(letter) ? rotation * turn : turn * rotation;
        }

        return rotation;
    }
}
