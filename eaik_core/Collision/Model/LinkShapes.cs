using Eaik.Description;

namespace Eaik.Collision;

/// <summary>A collision shape, at a pose in its link's frame.</summary>
internal sealed record ShapeOnLink(RobotLink Link, CollisionShape Shape, Pose Pose)
{
    /// <summary>What the description says of it.</summary>
    public required Visual Element { get; init; }
}

/// <summary>
/// Turns a description's collision elements into shapes. Whatever is missing would count as free, so it throws.
/// </summary>
internal sealed class LinkShapes(MeshLibrary library, UrdfMeshes meshes)
{
    /// <summary>The edge in metres of the cube that stands for a half-space. No arm reaches around it.</summary>
    private const double HalfSpaceEdge = 100;

    private readonly MjcfMeshes assets = new(library);

    public static List<ShapeOnLink> Load(Robot robot, MeshLocator locator, WarningList warnings)
    {
        var problems = robot.Links.Select(link => link.Collisions.Problem).Prepend(robot.UnreadShapes);
        if (problems.OfType<string>().FirstOrDefault() is { } problem)
        {
            throw new EaikException(problem);
        }

        List<Visual> all = [.. robot.Links.SelectMany(link => link.Collisions.Shapes)];
        CollisionLimits.Check(all.Count, CollisionLimits.RobotShapes, "collision shapes in one robot");

        // With two packages, one's mesh could be taken for the other's.
        var hasOnePackage =
            all.Select(element => MeshLocator.PackageOf(element.Mesh ?? "")).OfType<string>().Distinct().Count() == 1;
        var library = new MeshLibrary(locator);
        var loader = new LinkShapes(library, new(library, hasOnePackage, warnings));
        List<ShapeOnLink> shapes = [];
        foreach (var link in robot.Links)
        {
            try
            {
                shapes.AddRange(link.Collisions.Shapes.Select(element => loader.Place(link, element)).OfType<ShapeOnLink>());
            }
            catch (EaikException error)
            {
                throw new EaikException(
                    $"link {Wording.Quote(link.Name)} cannot be checked for collisions: {error.Message}", error);
            }
        }

        var lack = all.Count > 0 ? "only meshes with no triangle"
            : robot.ContactFilter is { IsNative: true } ? "no geom that collides"
            : "no <collision> shape";
        return shapes.Count > 0
            ? shapes
            : throw new EaikException(
                $"robot {Wording.Quote(robot.Name)} has {lack}, so it cannot be checked for collisions");
    }

    private static Visual CubeUnder(in Pose plane)
    {
        var center = plane * new Pose(new(0, 0, -HalfSpaceEdge / 2), Quat.Identity);
        return new(center, VisualShape.Box, new(HalfSpaceEdge, HalfSpaceEdge, HalfSpaceEdge), null, null);
    }

    private ShapeOnLink? Place(RobotLink link, Visual element)
    {
        var solid = element switch
        {
            { Shape: VisualShape.HalfSpace } => CubeUnder(element.Origin),
            { Shape: not VisualShape.Mesh, Asset: { } asset } => assets.Fit(element, asset),
            _ => element,
        };
        var pose = CollisionLimits.CheckPose(solid.Origin, link.Name);
        return ShapeOf(solid) is { } shape ? new(link, shape, pose) { Element = element } : null;
    }

    private CollisionShape? ShapeOf(Visual element) => element.Shape switch
    {
        VisualShape.Box => CollisionShape.Box(element.Size.X, element.Size.Y, element.Size.Z),
        VisualShape.Sphere => CollisionShape.Sphere(element.Size.X),
        VisualShape.Cylinder => CollisionShape.Cylinder(element.Size.X, element.Size.Z),
        VisualShape.Capsule => CollisionShape.Capsule(element.Size.X, element.Size.Z),
        VisualShape.Ellipsoid => library.Add(EllipsoidMesh.Around(element.Size)),
        _ => element.Asset is { } asset ? assets.HullOf(asset) : meshes.Load(element.Mesh!, element.Size),
    };
}
