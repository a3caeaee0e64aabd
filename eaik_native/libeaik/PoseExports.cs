using System.Runtime.InteropServices;

namespace Eaik.Native;

/// <summary>The functions of eaik.h that make a pose from another form.</summary>
internal static unsafe class PoseExports
{
    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_pose_from_matrix")]
    public static Status FromMatrix(double* matrix, nuint length, Pose* pose)
    {
        try
        {
            return Write(Pose.FromMatrix(Boundary.Buffer(matrix, length, "matrix")), pose);
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_pose_from_rotvec")]
    public static Status FromRotationVector(Vec3* numbers, Pose* pose)
    {
        try
        {
            Check(numbers, "xyz_rotvec");
            return Write(new Pose(numbers[0], Quat.FromRotationVector(numbers[1])), pose);
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_pose_from_rpy")]
    public static Status FromRollPitchYaw(Vec3* numbers, Pose* pose)
    {
        try
        {
            Check(numbers, "xyz_rpy");
            var (roll, pitch, yaw) = numbers[1];
            return Write(new Pose(numbers[0], Quat.FromRollPitchYaw(roll, pitch, yaw)), pose);
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    private static void Check(Vec3* numbers, string name)
    {
        Boundary.Require(numbers, name);
        if (!numbers[0].IsFinite || !numbers[1].IsFinite)
        {
            throw new EaikException($"{name} has a value that is not finite");
        }
    }

    private static Status Write(in Pose value, Pose* pose)
    {
        Boundary.Require(pose, "pose");
        *pose = value;
        return Status.Ok;
    }
}
