using System.Text.Json.Serialization;
using Eaik.Decomposition;

namespace Eaik.Cli;

// What the page and the server tell each other. A pose is seven numbers in the chain's frame: x, y, z, then a
// quaternion xyzw.

/// <summary>A joint with the range of its slider.</summary>
internal sealed record ViewJoint(string Name, bool Slides, bool HasLimits, double Lower, double Upper, double? LockedAt);

/// <summary>A moving axis with every joint at zero. Body n + 1 is what lies between axis n and the next.</summary>
internal sealed record ViewAxis(int Joint, bool Slides, double[] Point, double[] Direction);

/// <summary>
/// A shape of a link or of an object of the scene, which Owner names. Mesh is null if its file was not found.
/// A cloud's Size is its radius and its resolution, which is zero for points.
/// </summary>
internal sealed record ViewShape(string Owner, double[] Origin, string Kind, double[] Size)
{
    /// <summary>The frame of an arm that carries it.</summary>
    public int Frame { get; init; }

    /// <summary>The chain's body that it is rigid with, or -1.</summary>
    public int Body { get; init; }

    public bool IsOfScene { get; init; }

    public IReadOnlyList<double>? Rgba { get; init; }

    public string? File { get; init; }

    public int? Mesh { get; init; }

    public string? Format { get; init; }
}

/// <summary>
/// What never changes. Base is the base link's pose; Flange and Tip are where the tip link and the tool are at zero.
/// </summary>
internal sealed record ViewRobot(
    string Name,
    string BaseLink,
    string TipLink,
    double[] Base,
    bool HasWorkFrame,
    double[] Flange,
    double[] Tip,
    double Reach,
    IkGoal Goal,
    double[] Start,
    ViewJoint[] Joints,
    ViewAxis[] Axes,
    ViewShape[] Shapes,
    string[] MissingMeshes);

/// <summary>Q is the seed, and without a Pose also the source of the target. The joints in Locked and Held keep their values in Q.</summary>
/// <param name="Q">A value per joint.</param>
/// <param name="Pose">The target.</param>
/// <param name="Locked">The user's locks, which decide the plan.</param>
/// <param name="Held">A redundant arm's free joints, while the user steers its self-motion.</param>
/// <param name="Goal">Which part of the pose counts.</param>
/// <param name="IgnoreLimits">Keeps solutions outside the limits.</param>
internal sealed record ViewQuery(double[] Q, double[]? Pose = null, int[]? Locked = null, int[]? Held = null, IkGoal Goal = IkGoal.Pose, bool IgnoreLimits = false);

/// <summary>
/// A configuration to draw: a pose for each body of the chain, then for each link with a shape. Collisions are pairs of
/// owners.
/// </summary>
internal sealed record ViewArm(double[] Q, bool Singular, string? Posture, double[][] Frames, string[][] Collisions);

/// <param name="Pose">The target.</param>
/// <param name="Solutions">Nearest first.</param>
/// <param name="Reason">Why there is none.</param>
/// <param name="Closest">The near miss that goes with the reason.</param>
/// <param name="Meetings">Where axes intersect, on the first arm drawn.</param>
/// <param name="Plan">The method.</param>
/// <param name="HasPostures">Whether the arm, as it is locked, has labels.</param>
/// <param name="Arcs">
/// For each of the plan's free joints, the ranges of its value in which the target is reached. Empty unless the goal is
/// the whole pose.
/// </param>
internal sealed record ViewAnswer(
    double[] Pose,
    ViewArm[] Solutions,
    string? Reason,
    ViewArm? Closest,
    double[][] Meetings,
    PlanSummary Plan,
    bool HasPostures,
    double[][][] Arcs);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, UseStringEnumConverter = true, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(ViewRobot))]
[JsonSerializable(typeof(ViewQuery))]
[JsonSerializable(typeof(ViewAnswer))]
internal sealed partial class ViewJson : JsonSerializerContext
{
    public static double[] Numbers(Vec3 v) => [v.X, v.Y, v.Z];

    public static double[] Numbers(Pose pose) => [.. Numbers(pose.Position), .. Numbers(pose.Orientation.Vector), pose.Orientation.W];
}
