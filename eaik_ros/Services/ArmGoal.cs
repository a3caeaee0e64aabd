using Eaik.Description;
using Eaik.Ros.Frames;
using Eaik.Ros.Messages;
using Eaik.Ros.Model;
using Eaik.Ros.Scenes;

namespace Eaik.Ros.Services;

/// <summary>An arm that ends at the frame which a request asks about, and the way from the request's frame to that arm's base.</summary>
/// <param name="FrameInBase">The request's frame, in the arm's base frame.</param>
internal sealed record ArmGoal(ServedArm Arm, Pose FrameInBase)
{
    public static bool CanReach(RequestScene scene, ServedArm arm, string link) =>
        link.Length == 0 || (scene.FindBody(link) is { } body && scene.Model.RigidOffset(arm.Chain.TipLink, body.Link) is not null);

    /// <exception cref="RequestFailedException">The frame is unknown, or the link is not fixed to the arm's tip.</exception>
    public static ArmGoal For(RequestScene scene, ServedArm arm, string link, string frame)
    {
        var (baseLink, tip) = (arm.Chain.BaseLink, arm.Chain.TipLink);
        var plain = TransformTree.Plain(frame);

        // With no driver, a frame that is fixed to the arm's base still means something: the base is where the request puts it.
        var frameInBase = plain == baseLink && scene.Model.FixedLinks.ContainsKey(plain) ? Pose.Identity
            : scene.LocateGoal(frame, arm.Chain) is { } located ? scene.State.PoseOf(baseLink).Inverse() * located
            : (scene.Model.HasLink(plain) ? scene.Model.RigidOffset(baseLink, plain) : null) ?? throw scene.UnknownFrame(frame);
        if (frame.Length == 0 && arm.WorkFrame is { } work)
        {
            frameInBase *= work;
        }

        if (link.Length == 0 || link == tip)
        {
            return new ArmGoal(link.Length == 0 ? arm.WithTool ?? arm : arm, frameInBase);
        }

        var body = scene.FindBody(link) ?? throw new RequestFailedException(
            MoveItErrorCodes.NoIkSolution, $"'{link}' is no link, and no attached body{NearName.Hint(link, scene.Model.Links)}");

        // A new solver, not a moved target: goals and tolerances that leave something free are about this frame, not the tip.
        return scene.Model.RigidOffset(tip, body.Link) is { } offset
            ? new ArmGoal(arm.Reaching(offset * body.Offset), frameInBase)
            : throw new RequestFailedException(MoveItErrorCodes.NoIkSolution, $"'{link}' is not rigidly joined to the chain's tip '{tip}'");
    }

    /// <summary>The solver's target for a pose of the request, or null if the part of it that the goal reads is not valid.</summary>
    public Pose? Target(PoseMsg pose)
    {
        var read = Arm.Options.Goal switch
        {
            IkGoal.Position => pose with { Orientation = new() { W = 1 } },
            IkGoal.Orientation => pose with { Position = default },
            _ => pose,
        };
        return read.ToPose() is { } valid && FrameInBase * valid is { Position.IsFinite: true } target ? target : null;
    }
}
