using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Selection;
using Eaik.Wide256;
using static System.Runtime.Intrinsics.Vector256;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Eaik.Search;

/// <summary>
/// Damped least squares toward a pose, with a start per lane. No step is taken back, so it is rough, but a start costs a
/// tenth of what it costs <see cref="Polisher"/>. It shows which starts are worth that.
/// </summary>
[SkipLocalsInit]
internal sealed class Swarm(Request request)
{
    public const int Starts = 4;

    /// <summary>The damping's square per squared error. With it no step is longer than about a radian.</summary>
    private const double DampingPerError = 0.35;

    private const double LeastSquaredDamping = 1e-14;

    private readonly Four[] values = new Four[Chain.MaxJoints];
    private readonly TwistWide[] columns = new TwistWide[Chain.MaxJoints];
    private TwistWide residual;
    private Four squaredErrors;

    /// <summary>In arm sizes and about radians.</summary>
    public double ErrorOf(int lane) => Math.Sqrt(squaredErrors[lane]);

    public void Set(int lane, ReadOnlySpan<double> q)
    {
        for (var joint = 0; joint < q.Length; joint++)
        {
            Unsafe.Add(ref Unsafe.As<Four, double>(ref values[joint]), lane) = q[joint];
        }
    }

    public void CopyTo(int lane, Span<double> q)
    {
        for (var joint = 0; joint < q.Length; joint++)
        {
            q[joint] = values[joint][lane];
        }
    }

    /// <summary>
    /// Steps until each lane has all but stopped gaining, or has an error below <paramref name="enough"/>.
    /// </summary>
    public void Run(ulong moving, bool isBounded, int mostSteps, double enough)
    {
        for (var joint = 0; isBounded && joint < request.Count; joint++)
        {
            values[joint] = moving.Has(joint) ? Clamped(joint, values[joint]) : values[joint];
        }

        var before = Create(double.PositiveInfinity);
        for (var step = 0; ; step++)
        {
            Measure();
            var isActive = GreaterThan(squaredErrors, Create(enough * enough));
            var gains = LessThan(squaredErrors, before * 0.92);
            if (step == mostSteps || (isActive & gains).ExtractMostSignificantBits() == 0)
            {
                return;
            }

            before = MinNative(before, squaredErrors);
            Step(moving, isBounded, isActive);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3Wide Rotated(in Vec3Wide vector, Four w, in Vec3Wide point)
    {
        var cross = vector.Cross(point);
        cross += cross;
        return (point + vector.Cross(cross)).Plus(cross, w);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Compose(ref Vec3Wide vector, ref Four w, in Vec3Wide then, Four thenW) =>
        (vector, w) = (vector.Cross(then).Plus(then, w).Plus(vector, thenW), (w * thenW) - vector.Dot(then));

    /// <summary>As <c>ChainWalk</c> does it, in arm sizes.</summary>
    private void Measure()
    {
        var (chain, scale) = (request.Facts.Chain, 1 / request.Facts.Size);
        columns.AsSpan(0, request.Count).Clear();
        Vec3Wide position = default, vector = default;
        var (w, anchor) = (Four.One, default(Vec3));
        foreach (ref readonly var segment in chain.Segments.AsSpan())
        {
            var (point, axis) = segment.Axis;
            var value = MultiplyAddEstimate(values[segment.Joint], Create(segment.Multiplier), Create(segment.Offset));
            var direction = Rotated(vector, w, axis);
            position += Rotated(vector, w, (point - anchor) * scale);
            anchor = point;
            ref var column = ref columns[segment.Joint];
            if (segment.IsPrismatic)
            {
                position = position.Plus(direction, value * scale);
                column = new(column.Linear.Plus(direction, Create(segment.Multiplier * scale)), column.Angular);
                continue;
            }

            direction *= Create(segment.Multiplier);
            column = new(column.Linear + position.Cross(direction), column.Angular + direction);
            var half = SineWide.Of(value * 0.5);
            Compose(ref vector, ref w, (Vec3Wide)axis * half.Sin, half.Cos);
        }

        position += Rotated(vector, w, (chain.Home.Position - anchor) * scale);
        foreach (ref var column in columns.AsSpan(0, request.Count))
        {
            column = new(column.Linear + column.Angular.Cross(position), column.Angular);
        }

        // The tip's turn from the goal, undone, the short way round.
        var back = chain.Home.Orientation * request.Target.Orientation.Inverse();
        Compose(ref vector, ref w, back.Vector, Create(back.W));
        residual =
            new((Vec3Wide)(request.Target.Position * scale) - position, vector * (Create(-2.0) ^ (w & Create(-0.0))));
        squaredErrors = residual.Dot(residual);
    }

    private void Step(ulong moving, bool isBounded, Four isActive)
    {
        Unsafe.SkipInit(out Six<Six<Four>> gram);
        Unsafe.SkipInit(out Six<Four> force);
        var damping = MultiplyAddEstimate(squaredErrors, Create(DampingPerError), Create(LeastSquaredDamping));
        for (var joint = 0; joint < request.Count; joint++)
        {
            var (window, share) = (request.Windows[joint], moving.Has(joint) ? Four.One : Four.Zero);
            ref var column = ref columns[joint];
            if (isBounded || !moving.Has(joint))
            {
                var isRising = GreaterThan(column.Dot(residual), Four.Zero);
                var limit = ConditionalSelect(isRising, Create(window.Upper), Create(window.Lower));
                share = AndNot(share, Vector256.Equals(values[joint], limit));
                column = new(column.Linear * share, column.Angular * share);
            }
        }

        for (var row = 0; row < 6; row++)
        {
            FillRow(ref gram[row], row);
            gram[row][row] += damping;
        }

        force = Entries(ref residual);
        Solve(ref gram, ref force);
        ref var twist = ref Unsafe.As<Six<Four>, TwistWide>(ref force);
        for (var rest = moving; rest != 0; rest &= rest - 1)
        {
            var joint = rest.First();
            var change = columns[joint].Dot(twist);
            var value = values[joint] + (change & isActive);
            values[joint] = isBounded ? Clamped(joint, value) : value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Six<Four> Entries(ref TwistWide twist) => ref Unsafe.As<TwistWide, Six<Four>>(ref twist);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Four Clamped(int joint, Four value) =>
        MinNative(MaxNative(value, Create(request.Windows[joint].Lower)), Create(request.Windows[joint].Upper));

    /// <summary>A row of J Jᵀ, summed in registers.</summary>
    private void FillRow(ref Six<Four> sums, int row)
    {
        Vec3Wide linear = default, angular = default;
        foreach (ref var column in columns.AsSpan(0, request.Count))
        {
            var entry = Unsafe.Add(ref Entries(ref column)[0], row);
            linear = linear.Plus(column.Linear, entry);
            angular = row < 3 ? angular : angular.Plus(column.Angular, entry);
        }

        Unsafe.As<Six<Four>, TwistWide>(ref sums) = new(linear, angular);
    }

    /// <summary>Elimination on the lower triangle, in place.</summary>
    private static void Solve(ref Six<Six<Four>> gram, ref Six<Four> force)
    {
        for (var pivot = 0; pivot < 6; pivot++)
        {
            var inverse = gram[pivot][pivot] = Four.One / gram[pivot][pivot];
            for (var row = pivot + 1; row < 6; row++)
            {
                var share = -gram[row][pivot] * inverse;
                force[row] = MultiplyAddEstimate(share, force[pivot], force[row]);
                for (var other = pivot + 1; other <= row; other++)
                {
                    gram[row][other] = MultiplyAddEstimate(share, gram[other][pivot], gram[row][other]);
                }
            }
        }

        for (var pivot = 5; pivot >= 0; pivot--)
        {
            for (var row = pivot + 1; row < 6; row++)
            {
                force[pivot] = MultiplyAddEstimate(-gram[row][pivot], force[row], force[pivot]);
            }

            force[pivot] *= gram[pivot][pivot];
        }
    }
}
