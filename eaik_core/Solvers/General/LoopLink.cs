namespace Eaik.Solvers;

/// <summary>A pose as a matrix, which moves a vector with half the work of a quaternion.</summary>
internal readonly struct LoopLink
{
    public readonly Vec3 X;
    public readonly Vec3 Y;
    public readonly Vec3 Z;
    public readonly Vec3 Origin;

    public LoopLink(in Pose pose)
    {
        var (x, y, z, w) = pose.Orientation;
        X = new(1 - (2 * ((y * y) + (z * z))), 2 * ((x * y) + (z * w)), 2 * ((x * z) - (y * w)));
        Y = new(2 * ((x * y) - (z * w)), 1 - (2 * ((x * x) + (z * z))), 2 * ((y * z) + (x * w)));
        Z = new(2 * ((x * z) + (y * w)), 2 * ((y * z) - (x * w)), 1 - (2 * ((x * x) + (y * y))));
        Origin = pose.Position;
    }
}
