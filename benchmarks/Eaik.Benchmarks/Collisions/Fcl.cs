using System.Runtime.InteropServices;
using Eaik.Collision;

namespace Eaik.Benchmarks;

/// <summary>FCL, through native/fcl_check.cpp, on the same shapes and pairs as a model.</summary>
internal sealed unsafe class Fcl
{
    private static readonly nint Library = NativeLibrary.Load(Settings.Native("fcl_check"));
    private static readonly delegate* unmanaged<nint, int*, int, nint, int> Test =
        (delegate* unmanaged<nint, int*, int, nint, int>)Export("fcl_collides");
    private static readonly delegate* unmanaged<nint, int*, int, nint, double> Measure =
        (delegate* unmanaged<nint, int*, int, nint, double>)Export("fcl_distance");

    private readonly CollisionModel model;
    private readonly Chain chain;
    private readonly nint links;
    private readonly int[] pairs;

    public Fcl(CollisionModel model, Chain chain)
    {
        (this.model, this.chain, links) = (model, chain, Objects(model.Shapes.Select(shape => shape.Shape)));
        int[] owners = [.. model.Shapes.Select(shape => model.IndexOf(shape.Link))];
        pairs =
        [
            .. from i in Enumerable.Range(0, owners.Length)
               from j in Enumerable.Range(0, i)
               where owners[i] != owners[j] && !model.IsDisabled(owners[i], owners[j])
               from index in new[] { j, i }
               select index,
        ];
    }

    public static string Version => Marshal.PtrToStringUTF8(((delegate* unmanaged<nint>)Export("fcl_version"))())!;

    public static nint Obstacles(Scene scene)
    {
        var all = scene.Objects
            .SelectMany(item => item.Shapes.Select(placed => placed with { Pose = item.Pose * placed.Pose }))
            .ToList();
        var objects = Objects(all.Select(placed => placed.Shape));
        Place(objects, [.. all.Select(placed => placed.Pose)]);
        return objects;
    }

    /// <summary>Forward kinematics, which is not counted in FCL's time.</summary>
    public void MoveTo(double[] q)
    {
        var state = new double[model.Robot.Variables.Count];
        for (var i = 0; i < q.Length; i++)
        {
            state[model.Robot.Joint(chain.Joints[i].Name).Variable] = q[i];
        }

        Place(links, [.. model.Shapes.Select(shape => model.Robot.PoseOf(shape.Link, state) * shape.Pose)]);
    }

    public bool Collides(nint obstacles)
    {
        fixed (int* tested = pairs)
        {
            return Test(links, tested, pairs.Length / 2, obstacles) != 0;
        }
    }

    public double Distance(nint obstacles)
    {
        fixed (int* tested = pairs)
        {
            return Measure(links, tested, pairs.Length / 2, obstacles);
        }
    }

    /// <summary>Times the making of an octree from each cloud. The one before is freed off the clock.</summary>
    public static CaseTimer Octrees(List<Vec3[]> clouds, double resolution)
    {
        var make = (delegate* unmanaged<Vec3*, int, double, nint>)Export("fcl_octree");
        nint last = 0;
        bool Make(int i)
        {
            fixed (Vec3* points = clouds[i])
            {
                last = make(points, clouds[i].Length, resolution);
                return last != 0;
            }
        }

        return new(clouds.Count, Make, _ => ((delegate* unmanaged<nint, void>)Export("fcl_delete_octree"))(last));
    }

    private static nint Export(string name) => NativeLibrary.GetExport(Library, name);

    private static void Place(nint objects, Pose[] poses)
    {
        fixed (Pose* numbers = poses)
        {
            ((delegate* unmanaged<nint, Pose*, void>)Export("fcl_place"))(objects, numbers);
        }
    }

    private static nint Objects(IEnumerable<CollisionShape> shapes)
    {
        var objects = ((delegate* unmanaged<nint>)Export("fcl_objects"))();
        foreach (var shape in shapes)
        {
            if (shape.Triangles is { } mesh)
            {
                AddMesh(objects, mesh);
                continue;
            }

            var size = shape.Kind <= ShapeKind.Cylinder
                ? shape.Size
                : throw new InvalidDataException("cones and planes are not timed");
            ((delegate* unmanaged<nint, int, Vec3*, void>)Export("fcl_add_primitive"))(objects, (int)shape.Kind, &size);
        }

        return objects;
    }

    private static void AddMesh(nint objects, TriangleMesh mesh)
    {
        fixed (Vec3* vertices = mesh.Vertices)
        fixed (int* indices = mesh.Indices)
        {
            ((delegate* unmanaged<nint, Vec3*, int*, int, void>)Export("fcl_add_mesh"))(
                objects, vertices, indices, mesh.Count);
        }
    }
}
