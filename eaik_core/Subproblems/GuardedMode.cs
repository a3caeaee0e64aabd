using Eaik.Geometry;
using Eaik.Subproblems;

namespace Eaik.Wide;

/// <summary>The careful path: least-squares answers with their shortfall, exact double roots, and a given value for each angle that the pose leaves free.</summary>
internal struct GuardedMode(GuardSettings settings) : IMode
{
    /// <summary>What rounding leaves of a residual that should be zero, on an arm of size one.</summary>
    private const double Noise = 2e-15;

    /// <summary>The value of each joint, should it turn out free.</summary>
    public Six<TurnWide> Fallback;

    /// <summary>The largest residual. Above rounding, it flags the lane as least squares.</summary>
    public Lane Shortfall;

    /// <summary>An integer per lane, with a bit for each joint that took its fallback.</summary>
    public Lane Free;

    /// <summary>The square of the shortest vector that fixes an angle.</summary>
    public Lane ShortestLever = Lane.One;

    private Lane margin = Lane.One, hasDoubleRoot;

    /// <summary>
    /// The least absolute margin: near zero, the lane is near a singularity. Where a step has an exact double root, it is
    /// that of the other steps, negated.
    /// </summary>
    public readonly Lane Margin => Simd.ConditionalSelect(hasDoubleRoot, -margin, margin);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lane Root(Lane discriminant, Lane squaredRadius)
    {
        // Where a circle shrinks to a point, rounding can leave its squared radius negative.
        squaredRadius = Simd.Max(squaredRadius, Lane.Zero);
        var radius = Simd.Sqrt(squaredRadius);
        var reach = Simd.Sqrt(Simd.Max(squaredRadius - discriminant, Lane.Zero));
        var clearance = discriminant / (radius + reach + Simd.Create(1e-30));
        var isDouble = Simd.LessThanOrEqual(Simd.Abs(clearance), Simd.Create(Noise));
        hasDoubleRoot |= isDouble;
        Note(Simd.ConditionalSelect(isDouble, Lane.One, discriminant));
        Miss(-clearance);

        // The root of rounding noise would be 1e-8, enough to hide a singularity further on.
        var kept = discriminant & Simd.GreaterThan(clearance, Simd.Create(Noise));
        return Simd.Sqrt(Simd.Max(kept, radius * settings.Spread));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TurnWide Align(in TurnWide from, in TurnWide to, Lane lengths, int joint)
    {
        var lever = Simd.Min(from.LengthSquared, to.LengthSquared);
        ShortestLever = Simd.Min(ShortestLever, lever);
        var isHeld = Simd.GreaterThan(lever, Simd.Create(settings.FreeRadius * settings.FreeRadius));
        Free |= Simd.AndNot(Simd.Create(1L << joint).AsDouble(), isHeld);
        var turn = to - from;
        return TurnWide.Select(isHeld, turn * (Lane.One / Simd.Sqrt(turn.LengthSquared)), Fallback[joint]);
    }

    public void Note(Lane margin) => this.margin = Simd.Min(this.margin, Simd.Abs(margin));

    public readonly void Lever(Lane squaredRadius)
    {
        // Align sees for itself whether the angle is free.
    }

    public void Miss(Lane residual) => Shortfall = Simd.Max(Shortfall, residual);
}
