using Eaik.Description;

namespace Eaik.Collision;

/// <summary>A collision shape, at a pose in its link's frame.</summary>
internal sealed record ShapeOnLink(RobotLink Link, CollisionShape Shape, Pose Pose);

/// <summary>
/// Turns a description's collision elements into shapes. Whatever is missing would count as free, so it throws.
/// </summary>
internal static class LinkShapes
{
    public static List<ShapeOnLink> Load(Robot robot, MeshLocator locator)
    {
        var problems = robot.Links.Select(link => link.Collisions.Problem).Prepend(robot.UnreadShapes);
        if (problems.OfType<string>().FirstOrDefault() is { } problem)
        {
            throw new EaikException(problem);
        }

        List<Visual> all = [.. robot.Links.SelectMany(link => link.Collisions.Shapes)];
        CollisionLimits.Check(all.Count, CollisionLimits.RobotShapes, "collision shapes in one robot");
        if (all.Count == 0)
        {
            throw new EaikException(
                $"robot {Wording.Quote(robot.Name)} has no <collision> shape, so it cannot be checked for collisions");
        }

        // With two packages, one's mesh could be taken for the other's.
        var hasOnePackage =
            all.Select(element => MeshLocator.PackageOf(element.Mesh ?? "")).OfType<string>().Distinct().Count() == 1;
        var meshes = new MeshLibrary(locator);
        List<ShapeOnLink> shapes = [];
        foreach (var link in robot.Links)
        {
            try
            {
                shapes.AddRange(link.Collisions.Shapes.Select(element =>
                    new ShapeOnLink(
                        link,
                        ShapeOf(element, meshes, hasOnePackage),
                        CollisionLimits.CheckPose(element.Origin, link.Name))));
            }
            catch (EaikException error)
            {
                throw new EaikException(
                    $"link {Wording.Quote(link.Name)} cannot be checked for collisions: {error.Message}", error);
            }
        }

        return shapes;
    }

    private static CollisionShape ShapeOf(Visual element, MeshLibrary meshes, bool isOwnPackage) => element.Shape switch
    {
        VisualShape.Box => CollisionShape.Box(element.Size.X, element.Size.Y, element.Size.Z),
        VisualShape.Sphere => CollisionShape.Sphere(element.Size.X),
        VisualShape.Cylinder => CollisionShape.Cylinder(element.Size.X, element.Size.Z),
        _ => meshes.Load(element.Mesh!, element.Size, isOwnPackage),
    };
}
