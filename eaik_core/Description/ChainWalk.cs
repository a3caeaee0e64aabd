using Eaik.Geometry;

namespace Eaik.Description;

/// <summary>Forward kinematics from axis to axis. It rotates only the short steps between them, which rounds less than composing whole motions.</summary>
[SkipLocalsInit]
internal static class ChainWalk
{
    private const int Lanes = 4;

    /// <summary>Returns the tip's pose, and adds each joint's column to the Jacobian, unless that is empty.</summary>
    public static Pose Run(ReadOnlySpan<ChainSegment> segments, in Pose home, ReadOnlySpan<double> q, Span<Twist> jacobian)
    {
        Unsafe.SkipInit(out Halves sines);
        Unsafe.SkipInit(out Halves cosines);
        HalfAngles(segments, q, sines, cosines);

        // Where the last axis's point is now, and where it is with every segment at zero.
        Vec3 position = default, anchor = default;
        var rotation = Quat.Identity;
        for (var i = 0; i < segments.Length; i++)
        {
            ref readonly var segment = ref segments[i];
            var (point, axis) = segment.Axis;
            var step = segment.IsPrismatic ? point - anchor + (axis * segment.ValueAt(q[segment.Joint])) : point - anchor;
            anchor = point;
            position += rotation * step;
            if (!jacobian.IsEmpty)
            {
                // The velocity of the base's origin for now: the tip is known only after the last segment.
                var direction = rotation * axis * segment.Multiplier;
                ref var column = ref jacobian[segment.Joint];
                column = segment.IsPrismatic
                    ? new(column.Linear + direction, column.Angular)
                    : new(column.Linear + position.Cross(direction), column.Angular + direction);
            }

            if (!segment.IsPrismatic)
            {
                var sine = sines[i];
                rotation *= new Quat(axis.X * sine, axis.Y * sine, axis.Z * sine, cosines[i]);
            }
        }

        position += rotation * (home.Position - anchor);
        foreach (ref var column in jacobian)
        {
            column = new(column.Linear + column.Angular.Cross(position), column.Angular);
        }

        return new(position, rotation * home.Orientation);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void HalfAngles(
        ReadOnlySpan<ChainSegment> segments, ReadOnlySpan<double> q, Span<double> sines, Span<double> cosines)
    {
        for (var first = 0; first < segments.Length; first += Lanes)
        {
            var angles = Vector256.Create(
                Value(
                    segments, q, first), Value(segments, q, first + 1), Value(segments, q, first + 2), Value(segments, q, first + 3));
            var half = Wide256.SineWide.Of(angles * 0.5);
            half.Sin.CopyTo(sines[first..]);
            half.Cos.CopyTo(cosines[first..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Value(ReadOnlySpan<ChainSegment> segments, ReadOnlySpan<double> q, int index) =>
        (uint)index < (uint)segments.Length ? segments[index].ValueAt(q[segments[index].Joint]) : 0;

    [InlineArray(Chain.MaxJoints)]
    private struct Halves
    {
        private double first;
    }
}
