namespace Eaik.Search;

/// <summary>The part of an error that lies outside a ball.</summary>
internal readonly struct Excess
{
    private readonly Vec3 outward;

    /// <summary>The root of the curvature that the squared distance from the ball has across the radius.</summary>
    private readonly double across;

    public Excess(Vec3 error, double radius)
    {
        var length = error.Length;
        var isOutside = length > radius;
        outward = isOutside ? error * (1 / length) : default;
        across = radius == 0 ? 1 : isOutside ? Math.Sqrt(1 - (radius / length)) : 0;
        Beyond = outward * (length - radius);
    }

    public Vec3 Beyond { get; }

    /// <summary>
    /// What a motion does to it, scaled so that a Gauss-Newton step is Newton's on the squared distance from the ball.
    /// </summary>
    public Vec3 Rate(Vec3 motion) => (motion * across) + (outward * ((1 - across) * outward.Dot(motion)));
}
