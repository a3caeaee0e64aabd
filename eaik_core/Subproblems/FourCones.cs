using Eaik.Geometry;

namespace Eaik.Wide;

/// <summary>Two quantities that depend on one joint.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct EquationPair(in HarmonicWide first, in HarmonicWide second, int joint)
{
    public readonly HarmonicWide First = first;
    public readonly HarmonicWide Second = second;
    public readonly int Joint = joint;

    public Lane Determinant
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (First.A * Second.B) - (First.B * Second.A);
    }
}

/// <summary>
/// Subproblem 6: two angles from two equations, each with a harmonic of one angle on its left and of the other on its right.
/// Every lane must have the same equations; the first two signs pick one of the four roots.
/// </summary>
[SkipLocalsInit]
internal static class FourCones
{
    /// <summary>Two roots can merge with more than rounding's error in their gap, so a complex pair needs a wider margin than a real one.</summary>
    private const double ComplexMarginFactor = 1e-3;

    private const double ExactResidual = 8e-15;

    /// <summary>A gap between two roots below this is rounding's doing.</summary>
    private const double SquaredNoise = 4e-15;

    private const double SurelyComplex = -1e-6;

    /// <summary>One Newton step takes a length that is this near to one all the way.</summary>
    private const double RootOfRounding = 1e-8;

    /// <summary>
    /// A determinant that loses next to no digits. A choice that seldom changes is a jump that is foreseen.
    /// </summary>
    private const double AmpleDeterminant = 0.02;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Solve<TMode>(in EquationPair left, in EquationPair right, in SignsWide signs, ref TMode mode, out TurnWide leftTurn, out TurnWide rightTurn)
        where TMode : struct, IMode
    {
        var enough = double.MinNative(Math.Abs(left.Determinant.ToScalar()), AmpleDeterminant);
        if (Math.Abs(right.Determinant.ToScalar()) >= enough)
        {
            Eliminate(left, right, signs, ref mode, out leftTurn, out rightTurn);
        }
        else
        {
            Eliminate(right, left, signs, ref mode, out rightTurn, out leftTurn);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Eliminate<TMode>(in EquationPair kept, in EquationPair gone, in SignsWide signs, ref TMode mode, out TurnWide x, out TurnWide y)
        where TMode : struct, IMode
    {
        // The equations are linear in y's cosine and sine, whose squares then sum to one: a quartic in x.
        HarmonicWide first = kept.First + -gone.First.C, second = kept.Second + -gone.Second.C;
        var inverse = Lane.One / gone.Determinant;
        var cos = ((first * gone.Second.B) - (second * gone.First.B)) * inverse;
        var sin = ((second * gone.First.A) - (first * gone.Second.A)) * inverse;
        var roots = TrigQuartic.Solve(FirstLane(cos), FirstLane(sin));
        var variation = Simd.Create(double.MinNative(1, roots.Variation));
        var root = Pick(roots, signs);

        // Scaled by the variation, so that x counts as free where the quartic vanishes.
        mode.Note(variation * variation);
        var isHopeless = Simd.LessThan(root.Z, Simd.Create(SurelyComplex));
        x = TMode.SkipsMisses
            ? root.Planar
            : mode.Align(new(Lane.One, Lane.Zero), root.Planar * variation, variation, kept.Joint);
        y = Normalized(new(cos.At(x), sin.At(x)), isHopeless, gone.Joint, ref mode);

        var isComplex = Simd.LessThan(root.Z, Lane.Zero);
        var residual = Polish(kept, gone, isHopeless, ref x, ref y, out var determinant, out var slopes);

        // The least singular value of the equations' Jacobian is at least its determinant over its norm.
        var margin = determinant * determinant;
        margin = TMode.SkipsMisses ? margin / Simd.MinNative(slopes, Lane.One) : margin;
        margin &= Simd.LessThan(residual, Simd.Create(ExactResidual));
        mode.Note(Simd.ConditionalSelect(isComplex, root.Z * ComplexMarginFactor, margin));
        mode.Miss(residual);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TurnWide Normalized<TMode>(in TurnWide turn, Lane isHopeless, int joint, ref TMode mode)
        where TMode : struct, IMode
    {
        var stretch = turn.LengthSquared - Lane.One;
        var isNearlyUnit = Simd.LessThan(Simd.Abs(stretch), Simd.Create(RootOfRounding)) | isHopeless;
        return TMode.SkipsMisses && isNearlyUnit.ExtractMostSignificantBits() == (1UL << Lane.Count) - 1
            ? turn * Simd.MultiplyAddEstimate(stretch, Simd.Create(-0.5), Lane.One)
            : mode.Align(new(Lane.One, Lane.Zero), turn, Simd.Sqrt(turn.LengthSquared), joint);
    }

    /// <summary>Newton's method on both equations, which win back the digits that squaring lost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lane Polish(
        in EquationPair kept, in EquationPair gone, Lane isHopeless, ref TurnWide x, ref TurnWide y,
        out Lane determinant, out Lane slopes)
    {
        for (var step = 0; ; step++)
        {
            Lane error1 = kept.First.At(x) - gone.First.At(y), error2 = kept.Second.At(x) - gone.Second.At(y);
            Lane x1 = kept.First.SlopeAt(x), x2 = kept.Second.SlopeAt(x), y1 = gone.First.SlopeAt(y), y2 = gone.Second.SlopeAt(y);
            determinant = Fused.MultiplySubtract(x1, y2, x2 * y1);
            var residual = Simd.Abs(error1) + Simd.Abs(error2);
            var moves = Simd.AndNot(Simd.GreaterThan(residual, Simd.Create(1e-15)) & Simd.GreaterThan(Simd.Abs(determinant), Simd.Create(1e-6)), isHopeless);
            if (step == 3 || moves.ExtractMostSignificantBits() == 0)
            {
                slopes = new TurnWide(x1, x2).LengthSquared + new TurnWide(y1, y2).LengthSquared;
                return residual;
            }

            var inverse = (Lane.One / determinant) & moves;
            x = x.Nudged(((error2 * y1) - (error1 * y2)) * inverse);
            y = y.Nudged(((error2 * x1) - (error1 * x2)) * inverse);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3 FirstLane(in HarmonicWide harmonic) => new(harmonic.A.ToScalar(), harmonic.B.ToScalar(), harmonic.C.ToScalar());

    /// <summary>
    /// Each lane's root as (cos, sin, gap). A complex pair yields two real angles beside it, since rounding may have
    /// hidden two real roots there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3Wide Pick(in QuarticRoots roots, in SignsWide signs)
    {
        var isFirst = Simd.GreaterThan(signs.First, Lane.Zero);
        var middle = Simd.ConditionalSelect(isFirst, Simd.Create(roots.First.Middle), Simd.Create(roots.Second.Middle));
        var gap = Simd.ConditionalSelect(isFirst, Simd.Create(roots.First.Gap), Simd.Create(roots.Second.Gap));
        var isOne = Simd.LessThan(Simd.Abs(gap), Simd.Create(SquaredNoise)) | Simd.LessThan(gap, Simd.Create(SurelyComplex));
        var tangent = Simd.MultiplyAddEstimate(Simd.Sqrt(Simd.AndNot(Simd.Abs(gap), isOne)), signs.Second, middle);
        var turn = new TurnWide(Fused.NegatedMultiplyAdd(tangent, tangent, Lane.One), tangent + tangent)
            + new TurnWide(Simd.Create(roots.Cos), Simd.Create(roots.Sin));
        var scale = Lane.One / Simd.MultiplyAddEstimate(tangent, tangent, Lane.One);
        return new(turn.Cos * scale, turn.Sin * scale, gap);
    }
}
