using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Eaik.Native;

// The types of eaik.h, field for field. eaik_pose has the layout of Pose.

internal enum Status
{
    Ok = 0,
    OutOfReach = 1,
    OutsideLimits = 2,
    TimedOut = 3,
    Refused = 4,
    Collision = 5,
    Jump = 6,
    BadInput = -1,
    ShortBuffer = -2,
    InternalError = -3,
}

internal enum NativeJointKind
{
    Revolute,
    Continuous,
    Prismatic,
    Fixed,
}

internal enum NativeShape
{
    Box,
    Sphere,
    Cylinder,
    Cone,
    Plane,
    Capsule,
}

internal enum NativePairs
{
    All,
    Obstacles,
}

[Flags]
internal enum SolveFlags : uint
{
    NearestOnly = 1,
    IgnoreLimits = 2,
    AllTurns = 4,
    Approximate = 8,
    All = NearestOnly | IgnoreLimits | AllTurns | Approximate,
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeJoint
{
    public byte* Name;
    public NativeJointKind Kind;
    public Pose Origin;
    public Vec3 Axis;
    public double Lower;
    public double Upper;
    public byte* Mimics;
    public double Multiplier;
    public double Offset;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeOptions
{
    public IkGoal Goal;
    public SolveFlags Flags;
    public double PositionTolerance;
    public double OrientationTolerance;
    public double Timeout;
    public double* Weights;
    public double* MaxMotion;
    public byte* FreeJoint;
    public nuint SelfMotionSamples;
    public delegate* unmanaged<double*, void*, int> Accept;
    public void* Context;

    /// <summary>Field by field, since a wider load would wait for a caller's recent stores.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool HasBitsOf(in NativeOptions other) =>
        Goal == other.Goal && Flags == other.Flags && SelfMotionSamples == other.SelfMotionSamples
        && Bits(PositionTolerance) == Bits(other.PositionTolerance)
        && Bits(OrientationTolerance) == Bits(other.OrientationTolerance)
        && Bits(Timeout) == Bits(other.Timeout)
        && Weights == other.Weights && MaxMotion == other.MaxMotion && FreeJoint == other.FreeJoint
        && (void*)Accept == (void*)other.Accept && Context == other.Context;

    private static long Bits(double value) => BitConverter.DoubleToInt64Bits(value);
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeNearest
{
    public double Distance;
    public byte* FirstBody, SecondBody;
    public Vec3 First, Second;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeCloud
{
    public Vec3* Points;
    public nuint Count;
    public double Radius;
    public Pose Pose;
    public double* Edges;
    public double Resolution;
}

internal readonly record struct NativeOutcome(Status Status, int Count);

internal readonly record struct NativeDhRow(double Alpha, double A, double D, double Theta);

internal readonly record struct NativeDetails(double PositionError, double OrientationError, int IsExact, int IsSingular);
