using Eaik.Decomposition;
using Eaik.Geometry;

namespace Eaik.Selection;

/// <summary>Checks a solve's arguments against a chain. The checks are cheap; the messages are made out of line.</summary>
internal static class Validation
{
    public const int MostSamples = 10_000;

    /// <summary>NaN fails every comparison.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsValid(in Pose pose, IkGoal goal) =>
        (pose.Position.Dot(pose.Position) < Precision.LargestSquaredPosition || !goal.FixesPosition())
        && (pose.Orientation.LengthSquared is > Precision.SmallestSquaredQuaternion and < Precision.LargestSquaredPosition
            || !goal.FixesRotation());

    public static EaikException BadPose(in Pose pose, IkGoal goal) => new(
        IsValid(pose with { Orientation = Quat.Identity }, goal)
            ? $"the orientation {pose.Orientation} is not a rotation: a quaternion must be finite and not zero"
            : $"the position {pose.Position} must be finite and within 1e12 m");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CheckSeed(ChainFacts facts, ReadOnlySpan<double> seed)
    {
        var isValid = seed.Length == facts.Count || seed.IsEmpty;
        foreach (var value in seed)
        {
            isValid &= Math.Abs(value) <= Precision.LargestAngle;
        }

        if (!isValid)
        {
            throw BadSeed(facts.Chain, seed);
        }
    }

    public static void CheckOptions(ChainFacts facts, ReadOnlySpan<double> seed, IkOptions options)
    {
        Require(options.Goal is >= IkGoal.Pose and <= IkGoal.ToolAxis, "the goal is not one of Pose, Position, Orientation and ToolAxis");
        Require(options.PositionTolerance is >= 0 and < double.PositiveInfinity, "the position tolerance must be a finite number, zero or more");
        Require(options.RotationTolerance is >= 0 and < double.PositiveInfinity, "the rotation tolerance must be a finite number, zero or more");
        if (options.SelfMotionSamples is < 0 or > MostSamples)
        {
            throw new EaikException($"the number of self-motion samples must be from 0 to {MostSamples}");
        }

        Require(!(options.Timeout < TimeSpan.Zero), "the timeout must not be negative");
        Require(options.MaxMotion.IsEmpty || !seed.IsEmpty, "a limit on the motion needs a seed to measure it from");
        Require(
            options.Rank is >= IkRank.Distance and <= IkRank.Clearance,
            "the rank is not one of Distance, Manipulability, Limits and Clearance");
        Require(
            options is not { Rank: IkRank.Clearance, Collisions: null, RankedBy: null },
            "ranking by clearance needs collisions to be checked");
        Require(!options.Local || !seed.IsEmpty, "a local step needs a seed to start from");
        CheckPerJoint(facts, options.Weights.Span, "weights", double.MaxValue);
        CheckPerJoint(facts, options.MaxMotion.Span, "limits on the motion", double.PositiveInfinity);
        CheckPosture(facts, seed, options);
        CheckChecker(facts.Chain, options.Collisions?.Chain ?? facts.Chain);
        if (!options.IgnoreLimits)
        {
            facts.Chain.CheckLimits();
        }
    }

    private static void CheckChecker(Chain solved, Chain other)
    {
        var isSame = solved.Joints.Length == other.Joints.Length;
        for (var i = 0; i < solved.Joints.Length && isSame && solved != other; i++)
        {
            isSame = solved.Joints[i].Name == other.Joints[i].Name;
        }

        Require(isSame, "the collision checker was made for a chain with other joints than the solver's");
    }

    private static void CheckPosture(ChainFacts facts, ReadOnlySpan<double> seed, IkOptions options)
    {
        if (options is { Posture: Posture.None, KeepPosture: false })
        {
            return;
        }

        Require(
            (uint)options.Posture < 64 && (options.Posture & PostureNames.Opposite(options.Posture)) == 0,
            "a posture has at most one of front and back, of up and down, and of noflip and flip");
        Require(!options.KeepPosture || !seed.IsEmpty, "keeping the seed's posture needs a seed");
        Require(
            facts.Postures is not null,
            "this arm's postures have no labels, which need six revolute joints that form a shoulder, an elbow and a wrist");
    }

    private static EaikException BadSeed(Chain chain, ReadOnlySpan<double> seed)
    {
        chain.CheckJointVector(seed, "seed");
        var joint = Array.FindIndex(seed.ToArray(), value => Math.Abs(value) > Precision.LargestAngle);
        return new(FormattableString.Invariant($"seed is {seed[joint]} for joint '{chain.Joints[joint].Name}'; it must be within ±{Precision.LargestAngle}"));
    }

    private static void CheckPerJoint(ChainFacts facts, ReadOnlySpan<double> values, string name, double largest)
    {
        if (!values.IsEmpty && values.Length != facts.Count)
        {
            throw new EaikException($"there are {values.Length} {name}, but the chain has {facts.Count} joints");
        }

        for (var i = 0; i < values.Length; i++)
        {
            if (!(values[i] >= 0 && values[i] <= largest))
            {
                throw new EaikException(FormattableString.Invariant($"{name} must be zero or more, but '{facts.Chain.Joints[i].Name}' has {values[i]}"));
            }
        }
    }

    private static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new EaikException(message);
        }
    }
}
