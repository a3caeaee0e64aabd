using System.Runtime.InteropServices;
using Eaik.Collision;

namespace Eaik.Native;

/// <summary>The functions of eaik.h for a scene's clouds. collisions.c has checked each handle for NULL.</summary>
internal static unsafe class CloudExports
{
    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_scene_add_cloud")]
    public static Status Add(nint scene, byte* id, NativeCloud* cloud)
    {
        try
        {
            Boundary.Require(cloud, "cloud");
            NativeScene.From(scene).Add(Boundary.RequiredText(id, "id"), ShapeOf(*cloud), cloud->Pose);
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_scene_add_cloud_file")]
    public static Status AddFile(nint scene, byte* id, byte* path, double radius, Pose* pose)
    {
        try
        {
            var shape = CollisionShape.Cloud(Boundary.RequiredText(path, "path"), radius);
            NativeScene.From(scene).Add(Boundary.RequiredText(id, "id"), shape, Boundary.RequiredPose(pose, "pose"));
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_scene_get_cloud")]
    public static Status Get(nint scene, byte* id, NativeCloud* cloud)
    {
        try
        {
            Boundary.Require(cloud, "cloud");
            *cloud = NativeScene.From(scene).Expose(Boundary.RequiredText(id, "id"));
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_scene_cut_robot")]
    public static Status CutRobot(nint scene, byte* id, nint solver, double* q, nuint length, double margin)
    {
        try
        {
            var owner = NativeScene.From(scene);
            var robot = NativeSolver.From(solver).Setup.CheckerIn(owner.Scene.WithoutObstacles(), owner.JointValues);
            var cloud = owner.Find(Boundary.RequiredText(id, "id"));
            owner.Replace(robot.CutOut(cloud, Boundary.Buffer(q, length, "q"), margin));
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_scene_cut_object")]
    public static Status CutObject(nint scene, byte* id, byte* part, double margin)
    {
        try
        {
            var owner = NativeScene.From(scene);
            var cloud = owner.Find(Boundary.RequiredText(id, "id"));
            owner.Replace(cloud.CutOut(owner.Find(Boundary.RequiredText(part, "part")), margin));
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    private static CollisionShape ShapeOf(in NativeCloud cloud)
    {
        var points = Boundary.Buffer(cloud.Points, cloud.Count, "points");
        if (cloud.Edges is null && cloud.Resolution == 0)
        {
            return CollisionShape.Cloud(points, cloud.Radius);
        }

        return CollisionLimits.CheckLength(cloud.Resolution, "the resolution") > 0
            ? new(new PointCloud(points, Boundary.Buffer(cloud.Edges, cloud.Count, "edges"), cloud.Resolution, cloud.Radius))
            : throw new EaikException("a cloud with edges needs a resolution above zero");
    }
}
