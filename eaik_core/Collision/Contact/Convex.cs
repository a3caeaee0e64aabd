namespace Eaik.Collision;

/// <summary>
/// A primitive or one triangle of a mesh, in double precision, known by its farthest point in any direction.
/// </summary>
internal readonly struct Convex
{
    /// <summary>Mesh stands for a triangle.</summary>
    public readonly ShapeKind Kind;

    /// <summary>A point of the body.</summary>
    public readonly Vec3 Center;

    /// <summary>A sphere is its centre alone, and a capsule its axis, with this much around it.</summary>
    public readonly double Radius;

    // A primitive's axes, each as long as the body reaches along it; or a triangle's corners.
    private readonly Vec3 a, b, c;

    public Convex(in Vec3 first, in Vec3 second, in Vec3 third)
    {
        (Kind, a, b, c) = (ShapeKind.Mesh, first, second, third);
        Center = (first + second + third) * (1.0 / 3);
    }

    public Convex(CollisionShape primitive, in Transform frame)
    {
        (Kind, Center) = (primitive.Kind, Transform.ToVec3(frame.Origin));
        var size = primitive.Size;
        var half = Kind switch
        {
            ShapeKind.Box => size * 0.5,
            ShapeKind.Sphere => default,
            ShapeKind.Capsule => new(0, 0, size.Z / 2),
            ShapeKind.Plane => Vec3.UnitZ,
            _ => size with { Z = size.Z / 2 },
        };
        a = Transform.ToVec3(frame.X * half.X);
        b = Transform.ToVec3(frame.Y * half.Y);
        c = Transform.ToVec3(frame.Z * half.Z);
        Radius = primitive.Skin;
    }

    /// <summary>An item of a cloud: a point or a cube in the cloud's frame, with a radius around it.</summary>
    public Convex(in Transform frame, in Vec3 center, double edge, double radius)
    {
        (Kind, Center, Radius) = (edge > 0 ? ShapeKind.Box : ShapeKind.Sphere, frame * center, radius);
        a = Transform.ToVec3(frame.X * (edge / 2));
        b = Transform.ToVec3(frame.Y * (edge / 2));
        c = Transform.ToVec3(frame.Z * (edge / 2));
    }

    /// <summary>A plane's unit normal.</summary>
    public Vec3 Normal => c;

    public Vec3 Farthest(in Vec3 direction)
    {
        var (alongA, alongB, alongC) = (a.Dot(direction), b.Dot(direction), c.Dot(direction));
        switch (Kind)
        {
            case ShapeKind.Mesh:
                return alongA >= alongB && alongA >= alongC ? a : alongB >= alongC ? b : c;
            case ShapeKind.Box:
                return Center + (a * Math.CopySign(1, alongA)) + (b * Math.CopySign(1, alongB))
                    + (c * Math.CopySign(1, alongC));
            case ShapeKind.Sphere:
                return Center;
            case ShapeKind.Capsule:
                return Center + (c * Math.CopySign(1, alongC));
            default:
                var across = Math.Sqrt((alongA * alongA) + (alongB * alongB));
                var rim = across > 0 ? Center + (a * (alongA / across)) + (b * (alongB / across)) : Center;
                return Kind == ShapeKind.Cylinder ? rim + (c * Math.CopySign(1, alongC))
                    : 2 * alongC > across ? Center + c
                    : rim - c;
        }
    }
}
