using Eaik.Description;

namespace Eaik.Collision;

/// <summary>Finds the pairs that are not checked when there is no SRDF.</summary>
internal sealed class DerivedPairs(CollisionModel model)
{
    private readonly PostureSampler sampler = model.NewSampler();

    /// <summary>Null if the pair is checked.</summary>
    public string? ReasonFor(RobotLink first, RobotLink second)
    {
        var (up, down) = Robot.Path(first, second);
        if (model.Robot.ContactFilter is not { IsNative: true } && AreNeighbours(up, down))
        {
            return "neighbours";
        }

        if (!model.MayLeaveOut(first, second))
        {
            return null;
        }

        if (sampler.IsSpent)
        {
            throw new EaikException(
                "the robot has too many links that touch, or too many links, to derive its pairs; give an SRDF");
        }

        if (IsFinger(up) && IsFinger(down) && sampler.AlwaysTouch(first, second, []))
        {
            return "meet when closed";
        }

        return sampler.AlwaysTouch(first, second, sampler.LeadersOf(up.Concat(down))) ? "always touch" : null;
    }

    /// <summary>Links without shapes, such as a flange's frame, do not part neighbours. A second moving joint does.</summary>
    private bool AreNeighbours(List<RobotJoint> up, List<RobotJoint> down) =>
        up.Count == 0
        && !down.Skip(1).Any(joint => model.ShapesByLink.Contains(model.Robot.Link(joint.Parent)))
        && down.Count(joint => joint.HasValue) <= 1;

    /// <summary>One joint drives the branch, and an end of its range is at zero.</summary>
    private bool IsFinger(List<RobotJoint> branch) => sampler.LeadersOf(branch) is [{ Lower: 0 } or { Upper: 0 }];
}
