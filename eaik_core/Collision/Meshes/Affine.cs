using Eaik.Geometry;

namespace Eaik.Collision;

/// <summary>The transforms of a mesh file's nodes, as frames whose axes may be scaled and skewed.</summary>
internal static class Affine
{
    /// <summary>How far a matrix's last row may be from 0 0 0 1: the rounding of single precision.</summary>
    private const double Rounding = 1e-6;

    public static Frame Identity { get; } = Frame.From(Pose.Identity);

    public static Frame Scaling(Vec3 by) => new(Vec3.UnitX * by.X, Vec3.UnitY * by.Y, Vec3.UnitZ * by.Z, default);

    /// <summary>A 4 by 4 matrix; null if it is a projection.</summary>
    public static Frame? FromMatrix(Func<int, int, double> rowAndColumn)
    {
        Vec3 Column(int j) => new(rowAndColumn(0, j), rowAndColumn(1, j), rowAndColumn(2, j));
        return Enumerable.Range(0, 4).All(j => Math.Abs(rowAndColumn(3, j) - (j == 3 ? 1 : 0)) < Rounding)
            ? new(Column(0), Column(1), Column(2), Column(3))
            : null;
    }

    public static Vec3 Apply(in Frame frame, Vec3 point) => frame.Origin + Turn(frame, point);

    public static Frame Compose(in Frame outer, in Frame inner) =>
        new(Turn(outer, inner.X), Turn(outer, inner.Y), Turn(outer, inner.Z), Apply(outer, inner.Origin));

    private static Vec3 Turn(in Frame frame, Vec3 v) => (frame.X * v.X) + (frame.Y * v.Y) + (frame.Z * v.Z);
}
