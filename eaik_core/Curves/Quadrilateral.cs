using Eaik.Wide256;
using static System.Runtime.Intrinsics.Vector256;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Eaik.Curves;

/// <summary>
/// Four bars, hinged at A, B, C and D in a plane. The diagonal AC cuts them into two triangles, and each may lie on
/// either side of it. That makes four arcs, which meet where a triangle is flat. A vector has a lane per corner.
/// </summary>
/// <param name="sides">AB, BC, CD and DA.</param>
internal readonly struct Quadrilateral(Four sides)
{
    /// <summary>The root of rounding, for bars of about one.</summary>
    private const double FlatArea = 1e-7;

    private readonly double ab = sides[0], bc = sides[1], cd = sides[2], da = sides[3];

    public double ShortestDiagonal { get; } = Math.Max(Math.Abs(sides[0] - sides[1]), Math.Abs(sides[2] - sides[3]));

    public double LongestDiagonal { get; } = Math.Min(sides[0] + sides[1], sides[2] + sides[3]);

    /// <summary>By how much the diagonal can change; negative if the bars cannot close.</summary>
    public double Play => LongestDiagonal - ShortestDiagonal;

    /// <summary>
    /// The triangles at a share of the arcs, strictly between 0 and 1. The diagonal slows toward the ends, so that the
    /// angles change smoothly although a triangle goes flat there.
    /// </summary>
    public Triangles At(double share)
    {
        var rest = 1 - share;
        double below = Play * share * share * (1 + (2 * rest)), above = Play * rest * rest * (1 + (2 * share));
        double first = Area(ab, bc, below, above), second = Area(cd, da, below, above), speed = 6 * Play * share * rest;
        return Measure(ShortestDiagonal + below, first, second, speed / first, speed / second);
    }

    /// <summary>The triangles at an end of the arcs, without their rates.</summary>
    public Triangles AtEnd(bool isLongest)
    {
        var (below, above) = isLongest ? (Play, 0.0) : (0.0, Play);
        double first = Area(ab, bc, below, above), second = Area(cd, da, below, above);

        // Where both are flat, the root of rounding noise would move the point off a limit that it is on.
        return Measure(ShortestDiagonal + below, first < FlatArea ? 0 : first, second < FlatArea ? 0 : second, 0, 0);
    }

    /// <summary>
    /// Returns false if the bars fall short by over a slack with this angle from AB to BC. The side is that of the first
    /// triangle, and the rates have some common factor.
    /// </summary>
    public bool TryBend(double bend, double slack, out Triangles triangles, out double side)
    {
        var (sin, cos) = Math.SinCos(bend / 2);
        var diagonal = Math.Sqrt(((ab - bc) * (ab - bc)) + (4 * ab * bc * cos * cos));
        double below = diagonal - ShortestDiagonal, above = LongestDiagonal - diagonal;
        side = Math.CopySign(1, sin * cos);
        if (below < -slack || above < -slack || diagonal < slack)
        {
            triangles = default;
            return false;
        }

        double first = 4 * ab * bc * Math.Abs(sin * cos), second = Area(cd, da, below, above);
        triangles = Measure(diagonal, first, second, second, first);
        return true;
    }

    /// <summary>
    /// Four times a triangle's area, by Heron's factors, from the diagonal's distances to its own bounds.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Area(double one, double other, double below, double above)
    {
        double difference = Math.Abs(one - other), sum = one + other, diagonal = ShortestDiagonal + below;
        var small = (ShortestDiagonal - difference + below) * (sum - LongestDiagonal + above);
        return Math.Sqrt(double.MaxNative(small, 0) * (diagonal + difference) * (diagonal + sum));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Triangles Measure(double diagonal, double firstArea, double secondArea, double firstRate, double secondRate)
    {
        // By the law of cosines these are the angles' cosines, scaled as the areas are their sines.
        double squared = diagonal * diagonal, firstSkew = (ab - bc) * (ab + bc), secondSkew = (cd - da) * (cd + da);
        var first = Create(squared + firstSkew, (ab * ab) + (bc * bc) - squared, squared - firstSkew, 1);
        var second = Create(squared - secondSkew, 1, squared + secondSkew, (cd * cd) + (da * da) - squared);
        return new(
            new TurnWide(first, Create(firstArea, firstArea, firstArea, 0)).Angle(),
            new TurnWide(second, Create(secondArea, 0, secondArea, secondArea)).Angle(),
            Create(firstSkew - squared, 2 * squared, -firstSkew - squared, 0) * (firstRate / diagonal),
            Create(-secondSkew - squared, 0, secondSkew - squared, 2 * squared) * (secondRate / diagonal));
    }

    /// <summary>The inner angles of ABC and of CDA, and how fast they change.</summary>
    public readonly record struct Triangles(Four First, Four Second, Four FirstRates, Four SecondRates)
    {
        /// <summary>
        /// The angles from each bar to the next. A side is 1 where its triangle runs anticlockwise, or -1.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Four Bends(double firstSide, double secondSide) =>
            Create(Math.PI) - (First * firstSide) - (Second * secondSide);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Four Rates(double firstSide, double secondSide) => -(FirstRates * firstSide) - (SecondRates * secondSide);
    }
}
