namespace Eaik.Ros.Tests;

/// <summary>What a reply must be. Codes are written as numbers in the tests, since those are what clients rely on.</summary>
internal static class Expect
{
    /// <summary>Humble's reply has no field for the reason, so it is lost on the way through rcl.</summary>
    private static readonly bool HasReasons = Environment.GetEnvironmentVariable("ROS_DISTRO") != "humble";

    public static void Code(int code, string reason, MoveItErrorCodes outcome)
    {
        Assert.True(outcome.Val == code, $"expected code {code}, got {outcome.Val}: {outcome.Message}");
        Assert.Contains(HasReasons ? reason : "", outcome.Message, StringComparison.Ordinal);
    }

    public static void Failure(int code, string reason, GetPositionIkResponse reply)
    {
        Code(code, reason, reply.ErrorCode);
        Assert.Empty(reply.Solution.JointState.Name);
        Assert.Empty(reply.Solution.JointState.Position);
    }

    /// <returns>The chain's joints in a successful reply, which are inside their limits.</returns>
    public static double[] Success(Chain chain, GetPositionIkResponse reply)
    {
        Code(1, "", reply.ErrorCode);
        var joints = reply.Solution.JointState.JointsOf(chain);
        Assert.All(chain.Joints.Zip(joints), pair => Assert.InRange(pair.Second, pair.First.Lower, pair.First.Upper));
        return joints;
    }

    public static double[] Reaches(Chain chain, Pose goal, GetPositionIkResponse reply)
    {
        var joints = Success(chain, reply);
        Same(goal, chain.Forward(joints));
        return joints;
    }

    public static void Joints(double[] expected, Chain chain, GetPositionIkResponse reply) => Same(expected, Success(chain, reply));

    public static void Same(double[] expected, double[] actual) => Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-8);

    public static void Same(Pose expected, Pose? actual)
    {
        var (position, rotation) = expected.ErrorTo(Assert.NotNull(actual));
        Assert.True(position < 1e-9 && rotation < 1e-9, $"{position} m and {rotation} rad apart");
    }
}
