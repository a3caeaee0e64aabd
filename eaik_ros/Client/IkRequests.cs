using Eaik.Ros.Messages;

namespace Eaik.Ros.Client;

/// <summary>Between a chain's joint vectors and the messages of <c>compute_ik</c>.</summary>
internal static class IkRequests
{
    /// <summary>Asks for a pose of the chain's tip in its base frame.</summary>
    /// <param name="seed">Empty leaves the seed to the node.</param>
    public static GetPositionIkRequest For(Chain chain, Pose pose, double[] seed) => new()
    {
        IkRequest =
        {
            GroupName = "arm",
            RobotState = { JointState = { Name = seed.Length == 0 ? [] : [.. chain.Joints.Select(joint => joint.Name)], Position = seed } },
            IkLinkName = chain.TipLink,
            PoseStamped = { Header = { FrameId = chain.BaseLink }, Pose = pose.ToMessage() },
        },
    };

    /// <summary>The chain's joint vector, out of a state that names all its joints.</summary>
    public static double[] JointsOf(this JointState state, Chain chain) => [.. chain.Joints.Select(joint => state.Position[Array.IndexOf(state.Name, joint.Name)])];
}
