using Eaik.Ros.Messages;

namespace Eaik.Ros.Model;

/// <summary>The whole robot's configuration.</summary>
/// <param name="positions">In the order of <see cref="RobotModel.JointNames"/>.</param>
/// <param name="transforms">In the order of <see cref="RobotModel.MultiDofJoints"/>.</param>
internal sealed class RobotState(RobotModel model, double[] positions, Pose[] transforms)
{
    public RobotModel Model => model;

    public double[] Positions => positions;

    public Pose[] Transforms => transforms;

    /// <summary>Empty unless the request had them.</summary>
    public double[] Velocities { get; set; } = [];

    /// <summary>Call after changing <see cref="Positions"/>.</summary>
    public void UpdateMimics()
    {
        if (model.HasMimics)
        {
            model.Robot.UpdateMimics(positions);
        }
    }

    /// <summary>A link in the model frame.</summary>
    public Pose PoseOf(string link) => model.PoseOf(link, positions, transforms);

    public RobotStateMsg ToMessage() => new()
    {
        JointState = { Header = { FrameId = model.Frame }, Name = model.JointNames, Position = positions, Velocity = Velocities },
        MultiDofJointState =
        {
            Header = { FrameId = model.Frame },
            JointNames = transforms.Length == 0 ? [] : Array.ConvertAll(model.MultiDofJoints, joint => joint.Name),
            Transforms = transforms.Length == 0 ? [] : Array.ConvertAll(transforms, transform => transform.ToTransform()),
        },
    };
}
