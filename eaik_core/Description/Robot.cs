using Eaik.Description;

namespace Eaik;

/// <summary>An immutable robot description: a tree of links and joints, from which chains are cut.</summary>
public sealed class Robot
{
    private readonly Dictionary<string, RobotLink> linksByName = [];
    private readonly Dictionary<string, RobotJoint> jointsByName = [];

    internal Robot(string name, List<RobotLink> links, string? path, IReadOnlyList<string> warnings)
    {
        Name = name;
        Folder = path is null ? null : System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path));
        Warnings = warnings;
        Links = links;
        List<RobotJoint> joints = [];
        foreach (var link in links)
        {
            linksByName.Add(link.Name, link);
            if (link.Joint is { } joint)
            {
                joints.Add(joint);
                jointsByName.Add(joint.Name, joint);
            }
        }

        Joints = joints;
        Variables = joints.FindAll(joint => joint.HasValue);
    }

    /// <summary>
    /// What is doubtful in the description, though it was read: a line each, with the file, the line and the cause.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; }

    internal string Name { get; }

    /// <summary>In MoveIt's model order: depth first, and siblings by their joint's name.</summary>
    internal IReadOnlyList<RobotLink> Links { get; }

    /// <summary>In model order, fixed ones included.</summary>
    internal IReadOnlyList<RobotJoint> Joints { get; }

    /// <summary>The joints with one value, mimic ones included, in model order. A whole-robot state has one number for each.</summary>
    internal IReadOnlyList<RobotJoint> Variables { get; }

    /// <summary>The folder of the description's file, where its meshes are looked for; null if it came as text.</summary>
    internal string? Folder { get; }

    /// <summary>Why its collisions cannot be checked, where the description has shapes that are not read.</summary>
    internal string? UnreadShapes { get; init; }

    /// <summary>Null if the description leaves out no pair itself.</summary>
    internal IContactFilter? ContactFilter { get; init; }

    internal RobotLink Root => Links[0];

    /// <summary>
    /// Reads a URDF file or a MuJoCo model, whichever it holds. Only a model's includes are loaded, from its own
    /// folder.
    /// </summary>
    /// <exception cref="EaikException">
    /// The file is missing or is not valid; the message has the file, the line and the cause.
    /// </exception>
    public static Robot FromFile(string path) => Parse(TextFile.Read(path), path, path);

    /// <summary>The same as <see cref="FromFile"/>.</summary>
    /// <exception cref="EaikException">
    /// The file is missing or is not valid; the message has the file, the line and the cause.
    /// </exception>
    public static Robot FromUrdf(string path) => FromFile(path);

    /// <summary>Reads URDF text, such as the robot_description parameter.</summary>
    /// <exception cref="EaikException">The text is not valid URDF; the message has the line and the cause.</exception>
    public static Robot ParseUrdf(string text) => UrdfReader.Parse(text, "URDF");

    /// <summary>
    /// The chain between any two links, whose <see cref="Eaik.Chain.Forward"/> is the forward kinematics between them.
    /// The base need not be an ancestor of the tip.
    /// </summary>
    /// <param name="baseLink">The root by default.</param>
    /// <param name="tipLink">By default the tool end of the longest arm; fingers, cameras and the like aside.</param>
    /// <exception cref="EaikException">A link is unknown, the default tip is ambiguous, or a floating or planar joint lies between them.</exception>
    public Chain Chain(string? baseLink = null, string? tipLink = null) => Chain(baseLink, tipLink, safeLimits: false);

    /// <summary>A URDF, or a MuJoCo model if the text came from a file.</summary>
    /// <param name="text">The description.</param>
    /// <param name="source">What messages call it.</param>
    /// <param name="path">Its file, or null.</param>
    internal static Robot Parse(string text, string source, string? path)
    {
        var root = XmlFile.Parse(text, source, new());
        if (root.Name != "mujoco" || path is null)
        {
            return UrdfReader.Read(root, path);
        }

        MjcfIncludes.Expand(root, path, text.Length);
        return MjcfReader.Read(root, path);
    }

    /// <summary>The same, with the choice of narrowing the limits by the safety controllers, as MoveIt does.</summary>
    internal Chain Chain(string? baseLink, string? tipLink, bool safeLimits)
    {
        var from = baseLink is null ? Root : Link(baseLink);
        var (to, choice) = tipLink is null ? DefaultTip.Find(this, from) : (Link(tipLink), null);
        var builder = new ChainBuilder();
        var (up, down) = Path(from, to);
        foreach (var joint in up)
        {
            AddMotion(builder, joint, -joint.Axis, safeLimits);
            builder.Fixed(joint.Origin.Inverse());
        }

        foreach (var joint in down)
        {
            builder.Fixed(joint.Origin);
            AddMotion(builder, joint, joint.Axis, safeLimits);
        }

        return builder.Build(
            from.Name, to.Name, [.. Warnings, .. new[] { choice, from.Caution, to.Caution }.OfType<string>()]);
    }

    /// <summary>The joints passed towards the root, then those passed away from it, in walking order.</summary>
    internal static (List<RobotJoint> Up, List<RobotJoint> Down) Path(RobotLink from, RobotLink to)
    {
        List<RobotJoint> up = [], down = [];
        while (from != to)
        {
            if (from.Depth > to.Depth)
            {
                up.Add(from.Joint!);
                from = from.Parent!;
            }
            else
            {
                down.Add(to.Joint!);
                to = to.Parent!;
            }
        }

        down.Reverse();
        return (up, down);
    }

    internal RobotLink? FindLink(string name) => linksByName.GetValueOrDefault(name);

    internal RobotJoint? FindJoint(string name) => jointsByName.GetValueOrDefault(name);

    internal RobotLink Link(string name) =>
        FindLink(name) ?? throw new EaikException($"no link {Wording.Quote(name)} in robot {Wording.Quote(Name)}{NearName.Hint(name, linksByName.Keys)}");

    internal RobotJoint Joint(string name) =>
        FindJoint(name) ?? throw new EaikException($"no joint {Wording.Quote(name)} in robot {Wording.Quote(Name)}{NearName.Hint(name, jointsByName.Keys)}");

    /// <summary>A link's pose in the root's frame, for a whole-robot state. Mimic joints follow their leaders, whatever their own entries hold.</summary>
    internal Pose PoseOf(RobotLink link, ReadOnlySpan<double> state)
    {
        var pose = Pose.Identity;
        for (; link.Joint is { } joint; link = link.Parent!)
        {
            pose = joint.PoseAt(joint.HasValue ? ValueOf(joint, state) : 0) * pose;
        }

        return pose;
    }

    /// <summary>Sets the mimic joints of a whole-robot state from their leaders.</summary>
    internal void UpdateMimics(Span<double> state)
    {
        for (var i = 0; i < Variables.Count; i++)
        {
            state[i] = ValueOf(Variables[i], state);
        }
    }

    private double ValueOf(RobotJoint joint, ReadOnlySpan<double> state) =>
        joint.Mimic is { } mimic ? (mimic.Multiplier * state[jointsByName[mimic.Leader].Variable]) + mimic.Offset : state[joint.Variable];

    private void AddMotion(ChainBuilder builder, RobotJoint joint, Vec3 axis, bool safeLimits)
    {
        if (joint.Problem is not null)
        {
            throw new EaikException(joint.Problem);
        }

        if (joint.Type is RobotJointType.Floating or RobotJointType.Planar)
        {
            throw new EaikException($"joint '{joint.Name}' is {joint.Type.ToString().ToLowerInvariant()}, which a chain cannot hold; choose a base beyond it, such as '{joint.Child}'");
        }

        if (joint.Mimic is { } mimic)
        {
            builder.Mimic(jointsByName[mimic.Leader].ToChainJoint(safeLimits), joint.Type == RobotJointType.Prismatic, axis, mimic.Multiplier, mimic.Offset);
        }
        else if (joint.HasValue)
        {
            builder.Move(joint.ToChainJoint(safeLimits), axis);
        }
    }
}
