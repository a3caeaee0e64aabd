using Eaik.Description;
using Eaik.Geometry;

namespace Eaik.Tests;

/// <summary>
/// Random arms of a given family. A family is a letter per pair of neighbouring axes: p for parallel, i for intersecting,
/// c for intersecting where the pair before does, and s for skew. Axes point either way, are oblique to every frame,
/// and have their frames anywhere along them.
/// </summary>
internal static class RandomArms
{
    /// <summary>A spherical triple at the wrist, the base and in mid-chain, then three parallel axes at each place.</summary>
    public static IReadOnlyList<string> SixAxisFamilies { get; } =
    [
        "spsic", "sisic", "pssic", "issic", "sssic", "ipsic", "ipiic",
        "icsps", "icsis", "icssp", "icssi", "icsss",
        "sicss", "sicsp", "sicsi", "ssics", "psics", "isics",
        "sppsi", "sppsp", "sppss", "ippii", "ispps", "pspps", "sspps",
        "ppsss", "ppsis", "ppssi", "ppsps", "ppssp", "ssspp", "sispp", "isspp", "spspp", "psspp",
    ];

    public static IReadOnlyList<string> ShortFamilies { get; } =
    [
        "", "p", "i", "s",
        "pp", "ic", "ps", "sp", "is", "si", "pi", "ip", "ii", "ss",
        "pps", "spp", "ics", "sic", "psp", "isi", "psi", "sps", "sis", "pss", "ssi", "sss",
        "ssic", "icss", "sics", "spic", "icps", "ppss", "spps", "sspp", "ippi", "ppsi", "sssi", "sssp", "siss", "spss", "psss", "isss", "ispi", "psip",
    ];

    /// <summary>Every family with a closed form.</summary>
    public static IReadOnlyList<string> Families { get; } = [.. SixAxisFamilies, .. ShortFamilies];

    /// <param name="family">The letters.</param>
    /// <param name="random">The source of the geometry.</param>
    /// <param name="error">How far, in metres and radians, each axis may then be moved off its ideal place.</param>
    public static Chain Make(string family, Random random, double error = 0)
    {
        List<Line> axes = [new(Point(random), Direction(random))];
        foreach (var letter in family)
        {
            var (point, direction) = axes[^1];
            var along = letter == 'c' ? point : point + (direction * Length(random));
            var next = letter == 'p' ? direction * (random.Next(2) == 0 ? 1 : -1) : Tilted(direction, random);
            var normal = letter == 'p' ? direction.Cross(Direction(random)) : direction.Cross(next);
            axes.Add(new(letter is 'i' or 'c' ? along : along + (normal.Normalized() * Length(random)), next));
        }

        var (builder, last) = (new ChainBuilder(), default(Vec3));
        foreach (var (index, (point, direction)) in axes.Index())
        {
            var origin = point + (direction * Length(random)) + (Point(random) * error);
            builder.Fixed(new(origin - last, Quat.Identity)).Move(new($"j{index + 1}", JointKind.Continuous, double.NegativeInfinity, double.PositiveInfinity), direction + (Point(random) * error));
            last = origin;
        }

        return builder.Fixed(new(Point(random), Quat.FromAxisAngle(Direction(random), 3 * random.NextDouble()))).Build("base", "tip");
    }

    /// <summary>Uniform inside the limits, or in a turn where there are none, with locked joints at their values.</summary>
    public static double[] Configuration(Chain chain, Random random) =>
        [.. chain.Joints.Select(joint => joint.LockedAt ?? (double.IsFinite(joint.Lower) ? double.Lerp(joint.Lower, joint.Upper, random.NextDouble()) : Math.Tau * (random.NextDouble() - 0.5)))];

    private static Vec3 Point(Random random) => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5);

    private static double Length(Random random) => (0.05 + (0.45 * random.NextDouble())) * (random.Next(2) == 0 ? 1 : -1);

    private static Vec3 Direction(Random random) => Point(random).Normalized();

    private static Vec3 Tilted(Vec3 from, Random random) =>
        Quat.FromAxisAngle(from.Cross(Direction(random)).Normalized(), 0.15 + ((Math.PI - 0.3) * random.NextDouble())) * from;
}
