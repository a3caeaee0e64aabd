using Eaik.Geometry;

namespace Eaik.Goals;

/// <summary>A residual less its projection onto a goal's bounds: a ball of positions and a ball of rotations.</summary>
internal readonly struct RegionExcess(in Twist residual, double positionRadius, double rotationRadius)
{
    private readonly Ball position = new(residual.Linear, positionRadius);
    private readonly Ball rotation = new(residual.Angular, rotationRadius);

    public Twist Residual => new(position.Beyond, rotation.Beyond);

    /// <summary>
    /// What a motion does to it, scaled so that a Gauss-Newton step is Newton's on the squared distance from the balls.
    /// </summary>
    public Twist Derivative(in Twist motion) => new(position.Rate(motion.Linear), rotation.Rate(motion.Angular));

    private readonly struct Ball
    {
        private readonly Vec3 outward;

        /// <summary>The root of the curvature that the squared distance from the ball has across the radius.</summary>
        private readonly double across;

        public Ball(Vec3 error, double radius)
        {
            var length = error.Length;
            var isOutside = length > radius;
            outward = isOutside ? error * (1 / length) : default;
            across = radius == 0 ? 1 : isOutside ? Math.Sqrt(1 - (radius / length)) : 0;
            Beyond = outward * (length - radius);
        }

        public Vec3 Beyond { get; }

        public Vec3 Rate(Vec3 motion) => (motion * across) + (outward * ((1 - across) * outward.Dot(motion)));
    }
}
