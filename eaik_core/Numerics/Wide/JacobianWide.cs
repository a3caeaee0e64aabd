using Eaik.Geometry;
using Eaik.Goals;

namespace Eaik.Wide;

/// <summary>A goal's residual and Jacobian in arm sizes, with a configuration per lane.</summary>
[SkipLocalsInit]
internal sealed class JacobianWide
{
    private readonly TwistWide[] columns = new TwistWide[Chain.MaxJoints];

    private NormalEquations equations;
    private TwistWide residual;

    public ref readonly TwistWide Residual => ref residual;

    public Lane SquaredError { get; private set; }

    public ref readonly TwistWide Column(int joint) => ref columns[joint];

    /// <summary>Walks the chain as <c>ChainWalk</c> does.</summary>
    public void Measure(Problem problem, ReadOnlySpan<Lane> values)
    {
        var (chain, scale) = (problem.Facts.Chain, 1 / problem.Facts.Size);
        var used = columns.AsSpan(0, problem.Count);
        used.Clear();
        Vec3Wide position = default, vector = default;
        var (w, anchor) = (Lane.One, default(Vec3));
        foreach (ref readonly var segment in chain.Segments.AsSpan())
        {
            var (point, axis) = segment.Axis;
            var multiplier = Simd.Create(segment.Multiplier);
            var value = Simd.MultiplyAddEstimate(values[segment.Joint], multiplier, Simd.Create(segment.Offset));
            var direction = Rotated(vector, w, axis);
            position += Rotated(vector, w, (point - anchor) * scale);
            anchor = point;
            ref var column = ref used[segment.Joint];
            if (segment.IsPrismatic)
            {
                position = position.Plus(direction, value * scale);
                column = new(column.Linear.Plus(direction, multiplier * scale), column.Angular);
                continue;
            }

            direction *= multiplier;
            column = new(column.Linear + position.Cross(direction), column.Angular + direction);
            var half = SineWide.Of(value * 0.5);
            Compose(ref vector, ref w, (Vec3Wide)axis * half.Sin, half.Cos);
        }

        position += Rotated(vector, w, (chain.Home.Position - anchor) * scale);
        foreach (ref var column in used)
        {
            column = new(column.Linear + column.Angular.Cross(position), column.Angular);
        }

        Compare(problem, (Vec3Wide)(problem.Goal.Target.Position * scale) - position, vector, w, used);
        SquaredError = Residual.Dot(Residual);
    }

    /// <summary>Prepares <see cref="ForceFor"/>, for joints that are springs of some compliance.</summary>
    public void Factor(ReadOnlySpan<Lane> compliance, Lane squaredDamping) =>
        equations.Factor(new RowGram(columns, compliance, squaredDamping));

    /// <summary>The force on the tip under which the joints move it by a twist.</summary>
    public TwistWide ForceFor(TwistWide motion)
    {
        equations.Solve(ref Unsafe.As<TwistWide, Six<Lane>>(ref motion));
        return motion;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3Wide Rotated(in Vec3Wide vector, Lane w, in Vec3Wide point)
    {
        var cross = vector.Cross(point);
        cross += cross;
        return (point + vector.Cross(cross)).Plus(cross, w);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Compose(ref Vec3Wide vector, ref Lane w, in Vec3Wide then, Lane thenW) =>
        (vector, w) = (vector.Cross(then).Plus(then, w).Plus(vector, thenW), (w * thenW) - vector.Dot(then));

    /// <summary>Sets the residual, with an angle as its chord, and drops from the columns what the goal ignores.</summary>
    private void Compare(Problem problem, in Vec3Wide shift, Vec3Wide vector, Lane w, Span<TwistWide> used)
    {
        var (kind, home, target) = (problem.Goal.Kind, problem.Facts.Chain.Home.Orientation, problem.Goal.Target.Orientation);
        Vec3Wide turn = default, roll = default;
        if (kind.FreesRoll())
        {
            roll = Rotated(vector, w, home * Vec3.UnitZ);
            var sum = roll + (target * Vec3.UnitZ);
            turn = roll.Cross(sum) * (Simd.Create(2.0) / Simd.Sqrt(sum.Dot(sum) + Simd.Create(Precision.Tiny)));
        }
        else if (kind.FixesRotation())
        {
            // The tip's turn from the goal, undone, the short way round.
            var back = home * target.Inverse();
            Compose(ref vector, ref w, back.Vector, Simd.Create(back.W));
            turn = vector * (Simd.Create(-2.0) ^ (w & Simd.Create(-0.0)));
        }

        residual = new(kind.FixesPosition() ? shift : default, turn);
        foreach (ref var column in problem.Goal.IsWholePose ? [] : used)
        {
            column = new(
                kind.FixesPosition() ? column.Linear : default,
                kind.FixesRotation() ? column.Angular.Plus(roll, -column.Angular.Dot(roll)) : default);
        }
    }

    /// <summary>J C Jᵀ with damping.</summary>
    private readonly ref struct RowGram(TwistWide[] columns, ReadOnlySpan<Lane> compliance, Lane squaredDamping) : IGram
    {
        private readonly ReadOnlySpan<Lane> compliance = compliance;

        [MethodImpl(MethodImplOptions.NoInlining)]
        public void FillRow(int row, ref Six<Lane> entries)
        {
            Vec3Wide linear = default, angular = default;
            for (var joint = 0; joint < compliance.Length; joint++)
            {
                ref var column = ref columns[joint];
                var entry = Unsafe.Add(ref Unsafe.As<TwistWide, Lane>(ref column), row) * compliance[joint];
                linear = linear.Plus(column.Linear, entry);
                angular = row < 3 ? angular : angular.Plus(column.Angular, entry);
            }

            Unsafe.As<Six<Lane>, TwistWide>(ref entries) = new(linear, angular);
            entries[row] += squaredDamping;
        }
    }
}
