using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Wide256;
using static System.Runtime.Intrinsics.Vector256;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Eaik.Numerics;

/// <summary>
/// The Jacobian and the way to a pose, in arm sizes, for iteration. A frame's axis is a vector with a coordinate per
/// lane, which takes half the time of <c>ChainWalk</c>'s quaternions and rounds a little more.
/// </summary>
[SkipLocalsInit]
internal sealed class FrameJacobian
{
    /// <summary>Nearer half a turn, a matrix says too little about the axis.</summary>
    private const double LeastCosine = -0.9;

    /// <summary>Below this squared sine, three terms of the arc sine's series are enough for a Newton step.</summary>
    private const double SmallAngle = 0.02;

    /// <summary>Each joint's frame in the one before, with the joint along z, and then the tip's.</summary>
    private readonly Link[] links = new Link[Chain.MaxJoints + 1];
    private readonly (Four Axis, Four Point)[] axes = new (Four, Four)[Chain.MaxJoints];
    private readonly double[] cosines = new double[Chain.MaxJoints], sines = new double[Chain.MaxJoints];
    private ChainFacts? prepared;
    private bool fits;

    /// <summary>
    /// Returns false for a chain with mimic joints, and for a tip that is turned too far from the target.
    /// </summary>
    public bool TryRun(ChainFacts facts, in Pose target, ReadOnlySpan<double> q, Span<Twist> columns, out Twist residual)
    {
        if (prepared != facts)
        {
            Prepare(facts);
        }

        residual = default;
        if (!fits)
        {
            return false;
        }

        FillTurns(q);
        var scale = 1 / facts.Size;
        Four x = Create(1.0, 0, 0, 0), y = Create(0.0, 1, 0, 0), z = Create(0.0, 0, 1, 0), point = Four.Zero;
        for (var i = 0; ; i++)
        {
            ref readonly var link = ref links[i];
            point += Combined(x, y, z, link.Offset);
            (x, y, z) = (Combined(x, y, z, link.X), Combined(x, y, z, link.Y), Combined(x, y, z, link.Z));
            if (i == q.Length)
            {
                break;
            }

            axes[i] = (z, point);
            if (facts.Prismatic.Has(i))
            {
                point += z * (q[i] * scale);
                continue;
            }

            Four cos = Create(cosines[i]), sin = Create(sines[i]);
            (x, y) = (MultiplyAddEstimate(x, cos, y * sin), Fused.NegatedMultiplyAdd(x, sin, y * cos));
        }

        for (var i = 0; i < q.Length; i++)
        {
            var (axis, slides) = (axes[i].Axis, facts.Prismatic.Has(i));
            Store(slides ? axis * scale : Cross(axis, point - axes[i].Point), slides ? Four.Zero : axis, ref columns[i]);
        }

        return TryWayTo(target, x, y, z, (Lanes(target.Position) * scale) - point, ref residual);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryWayTo(in Pose target, Four x, Four y, Four z, Four shift, ref Twist residual)
    {
        var turn = target.Orientation;
        Four toX = Lanes(turn * Vec3.UnitX), toY = Lanes(turn * Vec3.UnitY), toZ = Cross(toX, toY);
        var sine = (Cross(x, toX) + Cross(y, toY) + Cross(z, toZ)) * 0.5;
        double squared = Sum(sine * sine), cosine = (Sum((x * toX) + (y * toY) + (z * toZ)) - 1) / 2;

        // The arc sine's series is close enough while the error is small, and exact to rounding as it vanishes.
        var stretch = squared < SmallAngle && cosine > 0
            ? 1 + (squared * ((1.0 / 6) + (squared * 0.075)))
            : Math.Atan2(Math.Sqrt(squared), cosine) / Math.Sqrt(squared);
        Store(shift, sine * stretch, ref residual);
        return cosine > LeastCosine;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Four Lanes(in Vec3 vector) => Create(vector.X, vector.Y, vector.Z, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Four Combined(Four x, Four y, Four z, in Vec3 shares) =>
        MultiplyAddEstimate(x, Create(shares.X), MultiplyAddEstimate(y, Create(shares.Y), z * shares.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Four Cross(Four a, Four b) =>
        Shuffle(
            Fused.NegatedMultiplyAdd(Shuffle(a, Create(1L, 2, 0, 3)), b, a * Shuffle(b, Create(1L, 2, 0, 3))),
            Create(1L, 2, 0, 3));

    /// <summary>In the two pieces in which it will be loaded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Four linear, Four angular, ref Twist twist)
    {
        ref var first = ref Unsafe.As<Twist, double>(ref twist);
        var shifted = Shuffle(angular, Create(1L, 2, 3, 0));
        ConditionalSelect(Create(0L, 0, 0, -1).AsDouble(), shifted, linear).StoreUnsafe(ref first);
        shifted.GetLower().StoreUnsafe(ref first, 4);
    }

    private void FillTurns(ReadOnlySpan<double> q)
    {
        for (var (first, last) = (0, q.Length - 1); first <= last; first += Four.Count)
        {
            int second = Math.Min(first + 1, last), third = Math.Min(first + 2, last), fourth = Math.Min(first + 3, last);
            var turn = SineWide.Of(Create(q[first], q[second], q[third], q[fourth]));
            turn.Cos.StoreUnsafe(ref cosines[first]);
            turn.Sin.StoreUnsafe(ref sines[first]);
        }
    }

    private void Prepare(ChainFacts facts)
    {
        var segments = facts.Chain.Segments;
        (prepared, fits) = (facts, segments.Length == facts.Count);
        Link before = new(Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ, default);
        for (var i = 0; i < segments.Length && fits; i++)
        {
            var (point, z) = segments[i].Axis;
            var x = z.AnyNormal();
            Link frame = new(x, z.Cross(x), z, point * (1 / facts.Size));
            (links[i], before) = (before.Of(frame), frame);
            fits = segments[i] is { Multiplier: 1, Offset: 0 } && segments[i].Joint == i;
        }

        var (position, turn) = facts.Chain.Home;
        links[facts.Count] =
            before.Of(new Link(turn * Vec3.UnitX, turn * Vec3.UnitY, turn * Vec3.UnitZ, position * (1 / facts.Size)));
    }

    private readonly record struct Link(Vec3 X, Vec3 Y, Vec3 Z, Vec3 Offset)
    {
        /// <summary>Another frame, as this one sees it.</summary>
        public Link Of(in Link other) => new(Of(other.X), Of(other.Y), Of(other.Z), Of(other.Offset - Offset));

        private Vec3 Of(Vec3 vector) => new(X.Dot(vector), Y.Dot(vector), Z.Dot(vector));
    }
}
