using Eaik.Description;

namespace Eaik.Native;

/// <summary>Makes a chain from an array of eaik_joint.</summary>
internal static unsafe class JointList
{
    public static Chain ToChain(ReadOnlySpan<NativeJoint> joints)
    {
        var leaders = new Dictionary<string, Joint>();
        foreach (ref readonly var joint in joints)
        {
            if (joint.Kind != NativeJointKind.Fixed && joint.Mimics is null)
            {
                leaders[NameOf(joint)] = ToJoint(joint);
            }
        }

        var builder = new ChainBuilder();
        foreach (ref readonly var joint in joints)
        {
            builder.Fixed(OriginOf(joint));
            if (joint.Kind == NativeJointKind.Fixed)
            {
                continue;
            }

            var own = ToJoint(joint);
            if (Boundary.Text(joint.Mimics) is not { } leaderName)
            {
                builder.Move(own, joint.Axis);
            }
            else if (!leaders.TryGetValue(leaderName, out var leader))
            {
                throw new EaikException($"joint '{own.Name}' mimics '{leaderName}', which is not an independent joint of the chain");
            }
            else if (!double.IsFinite(joint.Multiplier) || !double.IsFinite(joint.Offset))
            {
                throw new EaikException($"joint '{own.Name}' has a multiplier or offset that is not finite");
            }
            else
            {
                builder.Mimic(leader, own.Kind == JointKind.Prismatic, joint.Axis, joint.Multiplier, joint.Offset);
            }
        }

        var tipName = joints is [.., { Kind: NativeJointKind.Fixed } last] ? Boundary.Text(last.Name) : null;
        return builder.Build("base", tipName ?? "tip");
    }

    private static string NameOf(in NativeJoint joint) => Boundary.Text(joint.Name) ?? throw new EaikException("a joint's name is NULL");

    private static Pose OriginOf(in NativeJoint joint) => joint.Origin.Position.IsFinite && double.IsNormal(joint.Origin.Orientation.LengthSquared)
        ? joint.Origin with { Orientation = joint.Origin.Orientation.Normalized() }
        : throw new EaikException($"the origin of joint '{NameOf(joint)}' is not finite or has a zero quaternion");

    public static Joint ToJoint(in NativeJoint joint) => joint.Kind switch
    {
        NativeJointKind.Revolute => new(NameOf(joint), JointKind.Revolute, joint.Lower, joint.Upper),
        NativeJointKind.Prismatic => new(NameOf(joint), JointKind.Prismatic, joint.Lower, joint.Upper),
        NativeJointKind.Continuous => new(NameOf(joint), JointKind.Continuous, double.NegativeInfinity, double.PositiveInfinity),
        _ => throw new EaikException($"joint '{NameOf(joint)}' has the unknown kind {(int)joint.Kind}"),
    };
}
