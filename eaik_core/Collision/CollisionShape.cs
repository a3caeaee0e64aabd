using Eaik.Collision;

namespace Eaik;

/// <summary>An immutable solid in a frame of its own, in metres. Any number of objects and scenes may share one.</summary>
public sealed class CollisionShape
{
    private readonly Box bound;

    /// <summary>The last scaled mesh, since each new checker asks for it again and its tree takes long to build.</summary>
    private Tuple<double, CollisionShape>? scaledMesh;

    private CollisionShape(ShapeKind kind, Vec3 size, Vec3 half, Profile profile, double offset = 0)
    {
        (Kind, Size, Offset) = (kind, size, offset);
        bound = Collision.Box.Aligned(default, Collision.Box.Round(half), profile);
        Skin = kind is ShapeKind.Sphere or ShapeKind.Capsule ? size.X : 0;
        Reach = kind == ShapeKind.Plane ? 0 : (float)half.Length;
        Radius = kind switch
        {
            ShapeKind.Sphere or ShapeKind.Capsule => bound.Half.Z,
            ShapeKind.Cylinder or ShapeKind.Cone => float.Hypot(bound.Half.X, bound.Half.Z),
            _ => Reach,
        };
    }

    internal CollisionShape(TriangleMesh mesh)
    {
        (Kind, Size, Triangles) = (ShapeKind.Mesh, new(1, 1, 1), mesh);
        bound = mesh.Bound;
        Reach = bound.Center.Length() + bound.Half.Length();
        Radius = mesh.RadiusAbout(bound.Center);
    }

    internal CollisionShape(PointCloud cloud)
    {
        (Kind, PointCloud, Skin) = (ShapeKind.Cloud, cloud, cloud.Radius);
        Size = new(Skin, Skin, Skin);
        bound = Collision.Box.Aligned(cloud.Bound.Center, cloud.Bound.Half + Collision.Box.Round(Size));
        Radius = bound.Half.Length();
        Reach = bound.Center.Length() + Radius;
    }

    internal ShapeKind Kind { get; }

    /// <summary>
    /// A box's edges; (radius, radius, length) of a cylinder, cone or capsule; a sphere's or a cloud's radius three
    /// times; a plane's unit normal.
    /// </summary>
    internal Vec3 Size { get; }

    /// <summary>A plane holds the points p with Size · p + Offset = 0.</summary>
    internal double Offset { get; }

    internal TriangleMesh? Triangles { get; }

    internal PointCloud? PointCloud { get; }

    /// <summary>
    /// How far it reaches beyond its core: a sphere's centre, a capsule's axis, or a cloud's points and cubes.
    /// </summary>
    internal double Skin { get; }

    /// <summary>A box around its core.</summary>
    internal Box Core => PointCloud?.Bound
        ?? (Skin > 0 ? Collision.Box.Aligned(default, new(0, 0, bound.Half.Z - bound.Half.X, 0)) : bound);

    /// <summary>A box around it, in the frame that <see cref="Centered"/> gives.</summary>
    internal ref readonly Box Bound => ref bound;

    /// <summary>No point is farther from the origin. Zero for a plane, whose extent adds no rounding.</summary>
    internal float Reach { get; }

    /// <summary>No point is farther from the bound's centre.</summary>
    internal float Radius { get; }

    internal int TriangleCount => Triangles?.Count ?? 0;

    /// <summary>A box around the origin, by its three full edges.</summary>
    /// <exception cref="EaikException">A size is negative, not finite or over 1,000 km. So for every shape.</exception>
    public static CollisionShape Box(double x, double y, double z)
    {
        static double Edge(double metres) => CollisionLimits.CheckLength(metres, "a box's edge");
        var size = new Vec3(Edge(x), Edge(y), Edge(z));
        return new(ShapeKind.Box, size, size * 0.5, Profile.Box);
    }

    /// <summary>A sphere around the origin.</summary>
    public static CollisionShape Sphere(double radius)
    {
        var size = new Vec3(CollisionLimits.CheckLength(radius, "a sphere's radius"), radius, radius);
        return new(ShapeKind.Sphere, size, size, Profile.Sphere);
    }

    /// <summary>A cylinder along z, with the origin halfway.</summary>
    public static CollisionShape Cylinder(double radius, double length) => Round(
        ShapeKind.Cylinder,
        CollisionLimits.CheckLength(radius, "a cylinder's radius"),
        CollisionLimits.CheckLength(length, "a cylinder's length"));

    /// <summary>A cone whose tip points along z, with the origin halfway between base and tip.</summary>
    public static CollisionShape Cone(double radius, double length) => Round(
        ShapeKind.Cone,
        CollisionLimits.CheckLength(radius, "a cone's radius"),
        CollisionLimits.CheckLength(length, "a cone's length"));

    /// <summary>A cylinder along z, with the origin halfway, and a half sphere on each end.</summary>
    /// <param name="radius">Of the cylinder and of both ends.</param>
    /// <param name="length">Of the cylinder alone. The whole is two radii longer.</param>
    public static CollisionShape Capsule(double radius, double length)
    {
        CollisionLimits.CheckLength(radius, "a capsule's radius");
        CollisionLimits.CheckLength(length, "a capsule's length");
        return new(
            ShapeKind.Capsule, new(radius, radius, length), new(radius, radius, (length / 2) + radius), Profile.Cylinder);
    }

    /// <summary>The plane ax + by + cz + d = 0. As in MoveIt it has no thickness: only what crosses it collides.</summary>
    public static CollisionShape Plane(double a, double b, double c, double d)
    {
        const double Endless = 1e12;
        var length = new Vec3(a, b, c).Length;
        return length is > 1e-100 and < 1e100 && CollisionLimits.IsLength(Math.Abs(d / length))
            ? new(ShapeKind.Plane, new Vec3(a, b, c) * (1 / length), new(Endless, Endless, 0), Profile.Box, d / length)
            : throw new EaikException(FormattableString.Invariant(
                $"({a}, {b}, {c}, {d}) is no plane within {CollisionLimits.Length} m of the origin"));
    }

    /// <summary>A mesh, which is solid where it is closed. Making it takes about a microsecond per triangle.</summary>
    /// <param name="vertices">The corners.</param>
    /// <param name="triangles">Three indices into <paramref name="vertices"/> for each triangle.</param>
    /// <exception cref="EaikException">
    /// There is no triangle or over a million, or an index or a corner is not valid.
    /// </exception>
    public static CollisionShape Mesh(ReadOnlySpan<Vec3> vertices, ReadOnlySpan<int> triangles) =>
        new(new TriangleMesh(vertices, triangles));

    /// <summary>A ball around each point, as of a depth image. It can be an obstacle, but no link can carry it.</summary>
    /// <param name="points">
    /// Those without depth are passed over: the ones that are not finite, and those at the origin if there are several.
    /// </param>
    /// <param name="radius">Of each ball. It should close the gaps between neighbouring points.</param>
    /// <exception cref="EaikException">There are over four million points, or the radius is not valid.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CollisionShape Cloud(ReadOnlySpan<Vec3> points, double radius)
    {
        var withDepth = new DepthFilter(points.Length);
        foreach (var point in points)
        {
            withDepth.Add(point);
        }

        return new(new PointCloud(withDepth.ToArray(), [], 0, radius));
    }

    /// <summary>
    /// The same from a PCD or PLY file; or the occupied cubes of an octomap's .bt file, grown by the radius.
    /// </summary>
    /// <exception cref="EaikException">The file is missing, broken or too large, or the radius is not valid.</exception>
    public static CollisionShape Cloud(string path, double radius) => Cloud(CloudFile.Read(path), radius);

    /// <summary>What a file or a message holds. An octomap's cubes grow by the radius.</summary>
    internal static CollisionShape Cloud(CloudData data, double radius) => new(data.Resolution > 0
        ? new PointCloud(
            Array.ConvertAll(data.Voxels, voxel => voxel.Center),
            Array.ConvertAll(data.Voxels, voxel => voxel.Edge),
            data.Resolution,
            radius)
        : new PointCloud(data.Points, [], 0, radius));

    /// <summary>
    /// The frame that tests use, for the shape's own at this pose. It differs for a plane, which becomes z = 0.
    /// </summary>
    internal Transform Centered(in Pose pose) =>
        Kind == ShapeKind.Plane ? Transform.From(pose) * Transform.Along(Size, Size * -Offset) : Transform.From(pose);

    /// <summary>
    /// A part of a robot scaled about its centre. As in MoveIt, a mesh's centre is the mean of its vertices.
    /// </summary>
    internal CollisionShape Scaled(double factor)
    {
        if (Triangles is { } mesh)
        {
            var known = scaledMesh;
            return (known?.Item1 == factor ? known : scaledMesh = new(factor, ScaledMesh(mesh, factor))).Item2;
        }

        var size = Size * factor;
        return Kind switch
        {
            ShapeKind.Box => Box(size.X, size.Y, size.Z),
            ShapeKind.Sphere => Sphere(size.X),
            ShapeKind.Cylinder => Cylinder(size.X, size.Z),
            ShapeKind.Cone => Cone(size.X, size.Z),
            _ => Capsule(size.X, size.Z),
        };
    }

    private static CollisionShape ScaledMesh(TriangleMesh mesh, double factor)
    {
        var center = mesh.Vertices.Aggregate((sum, vertex) => sum + vertex) * (1.0 / mesh.Vertices.Length);
        return Mesh(Array.ConvertAll(mesh.Vertices, vertex => center + ((vertex - center) * factor)), mesh.Indices);
    }

    private static CollisionShape Round(ShapeKind kind, double radius, double length) =>
        new(kind, new(radius, radius, length), new(radius, radius, length / 2), Profile.Cylinder);
}

/// <summary>A shape at a pose.</summary>
/// <param name="Shape">The solid.</param>
/// <param name="Pose">Its frame in the frame of the object that it belongs to.</param>
public readonly record struct PlacedShape(CollisionShape Shape, Pose Pose);
