using System.Runtime.InteropServices;

namespace Eaik.Native;

/// <summary>The functions of eaik.h that make and change scenes. collisions.c has checked each handle for NULL.</summary>
internal static unsafe class SceneExports
{
    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_scene_create")]
    public static nint Create()
    {
        try
        {
            return NativeScene.Create(Scene.Empty);
        }
        catch (Exception error)
        {
            return Boundary.Nothing(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_scene_from_file")]
    public static nint FromFile(nint solver, byte* path)
    {
        try
        {
            var setup = NativeSolver.From(solver).Setup;
            var file = Boundary.RequiredText(path, "path");
            return NativeScene.Create(Scene.FromFile(file, setup.RequiredRobot, setup.PackagePaths));
        }
        catch (Exception error)
        {
            return Boundary.Nothing(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_scene_from_text")]
    public static nint FromText(nint solver, byte* text)
    {
        try
        {
            var robot = NativeSolver.From(solver).Setup.RequiredRobot;
            return NativeScene.Create(Scene.Parse(Boundary.RequiredText(text, "text"), robot));
        }
        catch (Exception error)
        {
            return Boundary.Nothing(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_scene_destroy")]
    public static void Destroy(nint scene) => NativeScene.Destroy(scene);

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_scene_add_shape")]
    public static Status AddShape(nint scene, byte* id, NativeShape kind, double* size, nuint length, Pose* pose)
    {
        try
        {
            var shape = ShapeOf(kind, Boundary.Buffer(size, length, "size"));
            NativeScene.From(scene).Add(Boundary.RequiredText(id, "id"), shape, Boundary.RequiredPose(pose, "pose"));
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_scene_add_mesh")]
    public static Status AddMesh(nint scene, byte* id, double* vertices, nuint length, int* indices, nuint count, Pose* pose)
    {
        try
        {
            var shape = MeshOf(Boundary.Buffer(vertices, length, "vertices"), Boundary.Buffer(indices, count, "indices"));
            NativeScene.From(scene).Add(Boundary.RequiredText(id, "id"), shape, Boundary.RequiredPose(pose, "pose"));
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_scene_remove")]
    public static Status Remove(nint scene, byte* id)
    {
        try
        {
            NativeScene.From(scene).Remove(Boundary.RequiredText(id, "id"));
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_scene_place")]
    public static Status Place(nint scene, byte* id, byte* link, Pose* pose)
    {
        try
        {
            var placement = Boundary.RequiredPose(pose, "pose");
            NativeScene.From(scene).Place(Boundary.RequiredText(id, "id"), Boundary.Text(link), placement);
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_scene_allow")]
    public static Status Allow(nint scene, byte* first, byte* second, int isAllowed)
    {
        try
        {
            var (one, other) = (Boundary.RequiredText(first, "first"), Boundary.RequiredText(second, "second"));
            NativeScene.From(scene).Allow(one, other, isAllowed != 0);
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_scene_set_padding")]
    public static Status SetPadding(nint scene, double metres)
    {
        try
        {
            NativeScene.From(scene).SetPadding(metres);
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_scene_set_joint")]
    public static Status SetJoint(nint scene, byte* joint, double value)
    {
        try
        {
            NativeScene.From(scene).SetJoint(Boundary.RequiredText(joint, "joint"), value);
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    private static CollisionShape ShapeOf(NativeShape kind, ReadOnlySpan<double> size) => (kind, size.Length) switch
    {
        (NativeShape.Box, 3) => CollisionShape.Box(size[0], size[1], size[2]),
        (NativeShape.Sphere, 1) => CollisionShape.Sphere(size[0]),
        (NativeShape.Cylinder, 2) => CollisionShape.Cylinder(size[0], size[1]),
        (NativeShape.Cone, 2) => CollisionShape.Cone(size[0], size[1]),
        (NativeShape.Capsule, 2) => CollisionShape.Capsule(size[0], size[1]),
        (NativeShape.Plane, 4) => CollisionShape.Plane(size[0], size[1], size[2], size[3]),
        ( < NativeShape.Box or > NativeShape.Capsule, _) => throw new EaikException($"there is no shape {(int)kind}"),
        _ => throw new EaikException(
            $"size has {size.Length} values; a box has 3, a sphere 1, a cylinder, cone or capsule 2, and a plane 4"),
    };

    private static CollisionShape MeshOf(ReadOnlySpan<double> vertices, ReadOnlySpan<int> indices) => vertices.Length % 3 == 0
        ? CollisionShape.Mesh(MemoryMarshal.Cast<double, Vec3>(vertices), indices)
        : throw new EaikException($"vertices has {vertices.Length} values, which is not three per vertex");
}
