using System.Runtime.InteropServices;
using Eaik.Description;

namespace Eaik.Collision;

/// <summary>
/// A solid whose points are cut out of clouds, at a pose in the root link's frame, and how far around it.
/// </summary>
internal sealed record Cutter(CollisionShape Shape, Transform Frame, double Margin);

/// <summary>Takes the points of known solids out of an obstacle's clouds.</summary>
internal static class CloudCutter
{
    /// <exception cref="EaikException">The object holds no cloud.</exception>
    public static SceneObject Cut(SceneObject item, List<Cutter> cutters)
    {
        if (!item.HoldsCloud)
        {
            throw new EaikException($"{Wording.Quote(item.Id)} holds no cloud to cut points out of");
        }

        return new(item.Id, item.Pose, item.Shapes.Select(placed => placed.Shape.PointCloud is { } cloud
            ? placed with { Shape = new(Cut(cloud, Transform.From(item.Pose * placed.Pose), cutters)) }
            : placed));
    }

    /// <summary>A large voxel that a solid touches is split, level by level, so that only its share of it goes.</summary>
    private static PointCloud Cut(PointCloud whole, in Transform frame, List<Cutter> cutters)
    {
        List<Vec3> centers = new(whole.Count);
        List<double> edges = [];
        for (var cloud = whole; cloud.Count > 0;)
        {
            var isTouched = Touched(cloud, frame, cutters);
            List<Vec3> splitCenters = [];
            List<double> splitEdges = [];
            for (var i = 0; i < cloud.Count; i++)
            {
                if (!isTouched[i])
                {
                    centers.Add(cloud.Center(i));
                    edges.Add(cloud.Edge(i));
                }
                else if (cloud.Edge(i) > 1.5 * cloud.Resolution)
                {
                    Split(new(cloud.Center(i), cloud.Edge(i)), splitCenters, splitEdges);
                }
            }

            cloud = Like(whole, splitCenters, splitEdges);
        }

        return Like(whole, centers, edges);
    }

    private static PointCloud Like(PointCloud model, List<Vec3> centers, List<double> edges) => new(
        CollectionsMarshal.AsSpan(centers),
        model.Resolution > 0 ? CollectionsMarshal.AsSpan(edges) : [],
        model.Resolution,
        model.Radius);

    private static bool[] Touched(PointCloud cloud, in Transform frame, List<Cutter> cutters)
    {
        var marker = new Marker(new bool[cloud.Count]);
        foreach (var cutter in cutters)
        {
            var inSolid = cutter.Frame.Inverse() * frame;
            new CloudContact(cutter.Shape, cloud, in inSolid, cutter.Margin).Any(ref marker);
        }

        return marker.IsTouched;
    }

    private static void Split(Voxel cube, List<Vec3> centers, List<double> edges)
    {
        CollisionLimits.CheckPoints(centers.Count + 8);
        for (var i = 0; i < 8; i++)
        {
            var (center, edge) = cube.Child(i);
            centers.Add(center);
            edges.Add(edge);
        }
    }

    private readonly record struct Marker(bool[] IsTouched) : IItemVisitor
    {
        public bool Visit(int item)
        {
            IsTouched[item] = true;
            return false;
        }
    }
}
