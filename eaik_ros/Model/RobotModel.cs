using Eaik.Collision;
using Eaik.Description;

namespace Eaik.Ros.Model;

/// <summary>A URDF's or an SRDF's text, and where it came from, for messages.</summary>
/// <param name="IsLocal">Whether it was given at the node's start, rather than by a peer.</param>
/// <param name="Path">The file that it was read from, if any.</param>
internal sealed record Description(string Text, string Source, bool IsLocal = false, string? Path = null);

/// <summary>A floating or planar joint. Its value is the child's pose in the frame at <paramref name="Origin"/> in the parent.</summary>
internal sealed record MultiDofJoint(string Name, string Parent, string Child, Pose Origin);

/// <summary>The robot as MoveIt sees it: the URDF's tree, with the SRDF's groups and virtual joint. Immutable.</summary>
internal sealed class RobotModel
{
    private readonly double[] defaults;
    private readonly Pose[] restingTransforms;

    /// <param name="packagePaths">Where meshes are looked for, besides the installed packages.</param>
    /// <exception cref="EaikException">A description is not valid.</exception>
    public RobotModel(Description urdf, Description? srdf, string[] packagePaths)
    {
        Descriptions = (urdf, srdf);
        Robot = Robot.Parse(urdf.Text, urdf.Source, urdf.Path);
        Srdf = srdf is null ? null : Srdf.Parse(srdf.Text, Robot, srdf.Source);

        // A peer must not be able to make the node open whatever file it names.
        Shapes = new RobotShapes(Robot, Srdf, new MeshLocator(Robot.Folder, packagePaths, confined: !urdf.IsLocal));
        JointNames = [.. Robot.Variables.Select(joint => joint.Name)];
        defaults = [.. Robot.Variables.Select(joint => joint.Lower <= 0 && joint.Upper >= 0 ? 0 : (joint.Lower + joint.Upper) / 2)];
        Robot.UpdateMimics(defaults);
        HasMimics = Robot.Variables.Any(joint => joint.Mimic is not null);

        MultiDofJoints = [.. Robot.Joints.Where(IsMultiDof).Select(joint => new MultiDofJoint(joint.Name, joint.Parent, joint.Child, joint.Origin))];
        Frame = Robot.Root.Name;
        if (Srdf?.VirtualJoint is { Type: not "fixed" } mount)
        {
            MultiDofJoints = [new(mount.Name, mount.ParentFrame, Robot.Root.Name, Pose.Identity), .. MultiDofJoints];
            (Frame, HasMobileBase) = (mount.ParentFrame, true);
        }

        restingTransforms = Array.ConvertAll(MultiDofJoints, _ => Pose.Identity);
        var resting = DefaultState();
        FixedLinks = Links.Where(link => !HasMobileBase && Anchor(link).Link == Robot.Root).ToDictionary(link => link, resting.PoseOf);
    }

    public (Description Urdf, Description? Srdf) Descriptions { get; }

    public Robot Robot { get; }

    public Srdf? Srdf { get; }

    public RobotShapes Shapes { get; }

    /// <summary>What is wrong with the descriptions without keeping them from use.</summary>
    public IEnumerable<string> Warnings => Robot.Warnings.Concat(Srdf?.Warnings ?? []);

    /// <summary>The model frame: the root link, or the parent of a virtual joint that moves.</summary>
    public string Frame { get; }

    /// <summary>Whether a virtual joint moves the root link.</summary>
    public bool HasMobileBase { get; }

    /// <summary>The joints with one value, mimic ones included, in model order.</summary>
    public string[] JointNames { get; }

    public bool HasMimics { get; }

    /// <summary>The virtual joint first, if it moves.</summary>
    public MultiDofJoint[] MultiDofJoints { get; }

    /// <summary>The links that no joint moves, in the model frame. Most requests are in one of them.</summary>
    public Dictionary<string, Pose> FixedLinks { get; }

    public IEnumerable<string> Links => Robot.Links.Select(link => link.Name);

    /// <summary>Whether a URDF has the same joints, however its text is laid out.</summary>
    public bool HasJointsOf(string urdf)
    {
        static RobotJoint Essence(RobotJoint joint) => joint with { Problem = null };

        try
        {
            return Robot.ParseUrdf(urdf).Joints.Select(Essence).SequenceEqual(Robot.Joints.Select(Essence));
        }
        catch (EaikException)
        {
            return false;
        }
    }

    /// <summary>A new state with each joint at zero, or in mid-range if its limits exclude zero.</summary>
    public RobotState DefaultState() => new(this, [.. defaults], restingTransforms.Length == 0 ? [] : [.. restingTransforms]);

    public bool HasLink(string name) => Robot.FindLink(name) is not null;

    /// <returns>The joint's place in <see cref="JointNames"/>, or -1.</returns>
    public int IndexOf(string joint) => Robot.FindJoint(joint)?.Variable ?? -1;

    /// <summary>The places of the joints that decide where a link is. A mimic joint's leader stands for it.</summary>
    public IEnumerable<int> JointsMoving(string link) => JointsBetween(link, Robot.Root.Name);

    /// <summary>The same for where a link is relative to another.</summary>
    public IEnumerable<int> JointsBetween(string link, string other)
    {
        var (up, down) = Robot.Path(Robot.Link(link), Robot.Link(other));
        return up.Concat(down)
            .Where(joint => joint.HasValue)
            .Select(joint => joint.Mimic is { } mimic ? IndexOf(mimic.Leader) : joint.Variable);
    }

    /// <summary>The places in <see cref="MultiDofJoints"/> of those that decide where a link is.</summary>
    public IEnumerable<int> MultiDofJointsMoving(string link) => Enumerable.Range(0, MultiDofJoints.Length)
        .Where(index => Robot.Path(Robot.Link(MultiDofJoints[index].Child), Robot.Link(link)).Up.Count == 0);

    /// <summary>The pose of one link in another, or null unless only fixed joints lie between them.</summary>
    public Pose? RigidOffset(string from, string to)
    {
        var (first, second) = (Anchor(from), Anchor(to));
        return first.Link == second.Link ? first.Offset.Inverse() * second.Offset : null;
    }

    /// <summary>A link in the model frame.</summary>
    public Pose PoseOf(string link, double[] positions, Pose[] transforms)
    {
        var pose = Pose.Identity;
        for (var at = Robot.Link(link); at.Joint is { } joint; at = at.Parent!)
        {
            pose = (IsMultiDof(joint) ? joint.Origin * transforms[IndexOfMultiDof(joint.Name)] : joint.PoseAt(joint.HasValue ? positions[joint.Variable] : 0)) * pose;
        }

        return HasMobileBase ? transforms[0] * pose : pose;
    }

    /// <returns>The joint's place in <see cref="MultiDofJoints"/>, or -1.</returns>
    public int IndexOfMultiDof(string name) => Array.FindIndex(MultiDofJoints, joint => joint.Name == name);

    private static bool IsMultiDof(RobotJoint joint) => joint.Type is RobotJointType.Floating or RobotJointType.Planar;

    /// <summary>The first link of the rigid body that a link is part of, and the link's pose in it.</summary>
    private (RobotLink Link, Pose Offset) Anchor(string name)
    {
        var (link, offset) = (Robot.Link(name), Pose.Identity);
        while (link.Joint is { Type: RobotJointType.Fixed } joint)
        {
            (link, offset) = (link.Parent!, joint.Origin * offset);
        }

        return (link, offset);
    }
}
