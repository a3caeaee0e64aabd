using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Numerics;
using Eaik.Wide256;
using static System.Runtime.Intrinsics.Vector256;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Eaik.Curves;

/// <summary>
/// Four joints with parallel axes, as in a UR with its wrist straight. They move as a <see cref="Quadrilateral"/>
/// while the tip stays still. A vector has a lane per joint.
/// </summary>
[SkipLocalsInit]
internal struct FourBar
{
    /// <summary>
    /// With a shorter bar or diagonal, in arm sizes, two axes all but coincide and free a further joint.
    /// </summary>
    private const double ShortestBar = 1e-5;

    /// <summary>The rounding of five vectors, summed.</summary>
    private const double CleanSkew = 10 * Precision.Rounding;

    public Four Sides, Lower, Upper, Reference;

    /// <summary>A joint's value is its zero plus its sense times the bend at its corner.</summary>
    public Four Zeros, Senses;

    /// <summary>Whether the axes and the goal are planar but for rounding, so that the closed form is a proof.</summary>
    public bool IsClean;

    private Four weights, stiffness;
    private ulong joints;

    /// <summary>Half a turn from the seed, another turn becomes the nearer. With no seed that is of no account.</summary>
    private double farSide;

    /// <summary>Returns false if four joints are no such linkage. The values may miss the goal across their axes.</summary>
    public bool TryMeasure(LocalModel model, ReadOnlySpan<double> values, ulong axes)
    {
        var problem = model.Problem;
        model.Measure(values);
        var (normal, shift) = (model.Column(axes.First()).Angular, model.Residual.Linear);
        var skew = model.Residual.Angular.Length + Math.Abs(shift.Dot(normal));
        Span<Vec3> corners = stackalloc Vec3[4];
        Span<double> senses = stackalloc double[4];
        Span<int> at = stackalloc int[4];
        (joints, farSide) = (axes, problem.HasSeed ? Math.PI : double.PositiveInfinity);
        for (var corner = 0; corner < 4; corner++, axes &= axes - 1)
        {
            ref readonly var column = ref model.Column(at[corner] = axes.First());
            senses[corner] = Math.CopySign(1, column.Angular.Dot(normal));
            skew += (column.Angular - (normal * senses[corner])).Length;
            corners[corner] = normal.Cross(column.Linear) * senses[corner];
        }

        var (a, b, c, d) =
            (problem.Windows[at[0]], problem.Windows[at[1]], problem.Windows[at[2]], problem.Windows[at[3]]);
        (Lower, Upper) = (Create(a.Lower, b.Lower, c.Lower, d.Lower), Create(a.Upper, b.Upper, c.Upper, d.Upper));
        (Reference, weights) = (Gather(problem.Reference, at), Gather(problem.Weights, at));
        (Senses, stiffness) = (Create(senses[0], senses[1], senses[2], senses[3]), Gather(problem.Stiffness, at));

        // The last bar starts from where the goal needs its axis.
        Vec3 ab = corners[1] - corners[0], bc = corners[2] - corners[1], cd = corners[3] - corners[2];
        var da = corners[0] - corners[3] - shift;
        Vec3Wide before = Gather(da, ab, bc, cd), after = Gather(ab, bc, cd, da);
        Sides = Sqrt(after.Dot(after));
        Zeros = Gather(values, at) - (Senses * new TurnWide(before.Dot(after), before.Cross(after).Dot(normal)).Angle());
        skew *= Math.Max(1, problem.Facts.Size);
        IsClean = skew < CleanSkew;
        return (joints & ~problem.Facts.Periodic) == 0 && skew < Precision.Exact
            && GreaterThanAll(Sides, Create(ShortestBar)) && new Quadrilateral(Sides).ShortestDiagonal > ShortestBar;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Four ValuesAt(Four bends) => Zeros + (Senses * bends);

    /// <summary>Half the gradient of the weighted sum of squared differences from the seed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Four Pull(Four point) => stiffness * (point - Reference);

    /// <summary>The least weighted sum of differences from the seed within some spread of a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double LeastSum(Four point, Four spread) =>
        Sum(weights * MaxNative(Abs(point - Reference) - spread, Four.Zero));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Four Violation(Four point) => MaxNative(point - Upper, Lower - point);

    /// <summary>
    /// The whole turns that bring a point nearest the seed, unless that is over a slack past a limit or the far side.
    /// Returns whether it is then within a spread of the limits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool TryTurn(Four point, Four slack, Four spread, out Four turns)
    {
        turns = Round((Reference - point) * (1 / Math.Tau)) * Math.Tau;
        Four nearest = point + turns, turn = Create(Math.Tau) | ((Reference - nearest) & Create(-0.0));
        Four outside = Violation(nearest), otherOutside = Violation(nearest + turn);
        var past = MaxNative(outside, Abs(nearest - Reference) - Create(farSide));
        turns += turn & GreaterThan(past, slack) & LessThan(otherOutside, spread);
        return LessThanAll(MinNative(outside, otherOutside), spread);
    }

    public readonly void Write(Four point, Span<double> q)
    {
        for (var (corner, rest) = (0, joints); rest != 0; corner++, rest &= rest - 1)
        {
            q[rest.First()] = point[corner];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Four Gather(ReadOnlySpan<double> row, ReadOnlySpan<int> at) =>
        Create(row[at[0]], row[at[1]], row[at[2]], row[at[3]]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3Wide Gather(in Vec3 a, in Vec3 b, in Vec3 c, in Vec3 d) =>
        new(Create(a.X, b.X, c.X, d.X), Create(a.Y, b.Y, c.Y, d.Y), Create(a.Z, b.Z, c.Z, d.Z));
}
