using Eaik.Solvers;

namespace Eaik.Wide;

/// <summary>A polynomial in z whose roots on the unit circle are wanted.</summary>
internal interface ICircleFunction
{
    /// <summary>Gives the value and the derivative, both times any factor, and returns that value's squared error.</summary>
    Lane Evaluate(ComplexWide z, out ComplexWide value, out ComplexWide slope);
}

/// <summary>All roots of a polynomial, one per lane. Aberth's iteration moves them together, so roots that nearly coincide cannot hide between samples.</summary>
[SkipLocalsInit]
internal unsafe struct CircleRoots
{
    public const int Most = Candidate.MostPerCut;

    public int Count;
    public fixed double Re[Most];
    public fixed double Im[Most];

    /// <summary>How far each root may be from the true one.</summary>
    public fixed double Error[Most];

    /// <summary>Roughly one over each root's distance from the nearest other.</summary>
    public fixed double Crowding[Most];

    private const int MaxIterations = 50;

    /// <summary>The squared size beyond which, or within one over which, a root is surely complex.</summary>
    private const double Far = 1.5;

    /// <summary>How far a root is outside the circle, to first order.</summary>
    public readonly double Offset(int root) => ((Re[root] * Re[root]) + (Im[root] * Im[root]) - 1) / 2;

    /// <summary>Whether a root's error may reach the circle. The margin is wide because the estimate is of first order, which a cluster of roots defeats.</summary>
    public readonly bool MayBeReal(int root) => Math.Abs(Offset(root)) < double.MinNative((1000 * Error[root]) + 1e-7, 0.15);

    /// <summary>The largest error of a root that may be real, as a share of its distance from the next. An error near rounding does not count.</summary>
    public readonly double Blur()
    {
        var blur = 0.0;
        for (var i = 0; i < Count; i++)
        {
            blur = Error[i] > 1e-13 && MayBeReal(i) ? double.MaxNative(blur, Error[i] * Crowding[i]) : blur;
        }

        return blur;
    }

    public void Converge<T>(ref T function)
        where T : struct, ICircleFunction
    {
        Iterate(ref function, Far);

        // True roots off the circle come in mirrored pairs. An odd one out took small steps only because another estimate was in its way.
        var balance = 0;
        for (var i = 0; i < Count; i++)
        {
            var size = (Re[i] * Re[i]) + (Im[i] * Im[i]);
            balance += (size > Far ? 1 : 0) - (size < 1 / Far ? 1 : 0);
        }

        if (balance != 0)
        {
            Iterate(ref function, double.PositiveInfinity);
        }
    }

    private void Iterate<T>(ref T function, double far)
        where T : struct, ICircleFunction
    {
        var unsettled = (1 << ((Count + Lane.Count - 1) / Lane.Count)) - 1;
        for (var iteration = 0; iteration < MaxIterations && unsettled != 0; iteration++)
        {
            for (var group = 0; group * Lane.Count < Count; group++)
            {
                if ((unsettled & (1 << group)) != 0 && Improve(ref function, group * Lane.Count, far))
                {
                    unsettled ^= 1 << group;
                }
            }
        }
    }

    /// <summary>One step for a vector of roots. Returns whether they have all settled.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Improve<T>(ref T function, int first, double far)
        where T : struct, ICircleFunction
    {
        var z = ComplexWide.Load(ref Re[first], ref Im[first]);
        var noise = function.Evaluate(z, out var value, out var slope);
        ComplexWide repulsion = default;
        var crowding = Lane.Zero;
        for (var j = 0; j < Count; j++)
        {
            var push = (ComplexWide.Broadcast(Re[j], Im[j]) - z).Reciprocal();
            repulsion += push;
            crowding += push.LengthSquared;
        }

        var divisor = slope.Plus(value, repulsion);
        var step = divisor.ConjugateTimes(value) * (Lane.One / divisor.LengthSquared);
        var moved = step.LengthSquared;
        var moves = Simd.LessThan(moved, Simd.Create(1e30)) & Simd.LessThan(Lane.Indices, Simd.Create((double)(Count - first)))
            & Simd.GreaterThan(value.LengthSquared, noise * 1e-4);
        new ComplexWide(z.Re - (step.Re & moves), z.Im - (step.Im & moves)).Store(ref Re[first], ref Im[first]);

        // The steps shrink at least quadratically once they are small beside the distance to the next root.
        var relative = moved * crowding;
        Simd.Sqrt((noise / slope.LengthSquared) + (moved * Simd.MinNative(relative, Lane.One))).StoreUnsafe(ref Error[first]);
        Simd.Sqrt(crowding).StoreUnsafe(ref Crowding[first]);

        // A root far from the circle only has to keep out of the others' way.
        var size = z.LengthSquared;
        var isFar = Simd.GreaterThan(size, Simd.Create(far)) | Simd.LessThan(size * far, Lane.One);
        var unsettled = Simd.ConditionalSelect(
            isFar,
            Simd.GreaterThan(moved, Simd.MaxNative(size * size, Lane.One) * 1e-4),
            Simd.GreaterThan(relative, Simd.Create(1e-10)) & Simd.GreaterThan(value.LengthSquared, noise));
        return (unsettled & moves).ExtractMostSignificantBits() == 0;
    }
}
