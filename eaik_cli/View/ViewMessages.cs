using System.Text.Json.Serialization;
using Eaik.Decomposition;
using Eaik.Geometry;

namespace Eaik.Cli;

// What the page and the server tell each other. A pose is seven numbers in the base frame: x, y, z, then a quaternion xyzw.

/// <summary>A joint with the range of its slider.</summary>
internal sealed record ViewJoint(string Name, bool Slides, double Lower, double Upper, double? LockedAt);

/// <summary>A moving axis with every joint at zero. Body n + 1 is what lies between axis n and the next.</summary>
internal sealed record ViewAxis(int Joint, bool Slides, double[] Point, double[] Direction);

/// <summary>A shape on a frame. Body is the chain's body that it is rigid with, or -1; Mesh is null if the file was not found.</summary>
internal sealed record ViewVisual(int Frame, int Body, double[] Origin, string Shape, double[] Size, IReadOnlyList<double>? Rgba, int? Mesh, string? Format);

/// <summary>What never changes. Start is a configuration to open with.</summary>
internal sealed record ViewRobot(string Name, string BaseLink, string TipLink, double[] Tip, double Reach, IkGoal Goal, double[] Start, ViewJoint[] Joints, ViewAxis[] Axes, ViewVisual[] Visuals);

/// <summary>Q is the seed, and without a Pose also the source of the target. The joints in Locked and Held keep their values in Q.</summary>
/// <param name="Q">A value per joint.</param>
/// <param name="Pose">The target.</param>
/// <param name="Locked">The user's locks, which decide the plan.</param>
/// <param name="Held">A redundant arm's free joints, while the user steers its self-motion.</param>
/// <param name="Goal">Which part of the pose counts.</param>
/// <param name="IgnoreLimits">Keeps solutions outside the limits.</param>
internal sealed record ViewQuery(double[] Q, double[]? Pose = null, int[]? Locked = null, int[]? Held = null, IkGoal Goal = IkGoal.Pose, bool IgnoreLimits = false);

/// <summary>A configuration to draw: a pose for each body of the chain, then for each link with a shape.</summary>
internal sealed record ViewArm(double[] Q, bool Singular, double[][] Frames);

/// <summary>Closest is the near miss that goes with a Reason. Meetings are where axes intersect, on the first arm drawn.</summary>
internal sealed record ViewAnswer(double[] Pose, ViewArm[] Solutions, string? Reason, ViewArm? Closest, double[][] Meetings, PlanSummary Plan);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, UseStringEnumConverter = true, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(ViewRobot))]
[JsonSerializable(typeof(ViewQuery))]
[JsonSerializable(typeof(ViewAnswer))]
internal sealed partial class ViewJson : JsonSerializerContext
{
    public static double[] Numbers(Vec3 v) => [v.X, v.Y, v.Z];

    public static double[] Numbers(Pose pose) => [.. Numbers(pose.Position), .. Numbers(pose.Orientation.Vector), pose.Orientation.W];
}
