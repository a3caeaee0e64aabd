using Eaik.Description;
using Eaik.Selection;

namespace Eaik.Ros.Parameters;

/// <summary>Every parameter of the node.</summary>
internal static class NodeParameters
{
    /// <summary>The longest that one request may search or wait, in seconds.</summary>
    public const double MaxTimeout = 60;

    /// <summary>
    /// Where MoveIt's launch files put <c>joint_limits.yaml</c> and the paddings. Its speeds are nothing to the node.
    /// </summary>
    public const string Planning = "robot_description_planning.";

    public static readonly IReadOnlyDictionary<string, CollisionJudge> Judges = new Dictionary<string, CollisionJudge>
    {
        ["auto"] = CollisionJudge.Auto,
        ["own"] = CollisionJudge.Own,
        ["move_group"] = CollisionJudge.MoveGroup,
    };

    public static readonly ParameterSpec Urdf = new("robot_description", "", "The robot, as URDF text. It outranks urdf_file and the topic.");

    // The paths are read-only so that no peer can make the node open a file.
    public static readonly ParameterSpec UrdfFile = new("urdf_file", "", "The path of the robot's URDF. It outranks the robot_description topic.") { IsReadOnly = true };

    public static readonly ParameterSpec Srdf = new("robot_description_semantic", "", "The groups, as SRDF text. It outranks srdf_file and the topic.");

    public static readonly ParameterSpec SrdfFile = new("srdf_file", "", "The path of the SRDF. It outranks the robot_description_semantic topic.") { IsReadOnly = true };

    public static readonly ParameterSpec DefaultGroup = new(
        "default_group", "", "With an SRDF, the group of a request that names none.");

    public static readonly ParameterSpec BaseLink = new("base_link", "", "Without an SRDF, the chain's base. Empty means the root link.");

    public static readonly ParameterSpec TipLink = new("tip_link", "", "Without an SRDF, the chain's tip. Empty means the end of the longest arm.");

    public static readonly ParameterSpec Tool = new(
        "tool", Placement.None,
        "The tool centre point in the tip's frame, as x y z roll pitch yaw. A request that names no link is for it.");

    public static readonly ParameterSpec WorkFrame = new(
        "work_frame", Placement.None,
        "A frame in the model frame, as x y z roll pitch yaw. A goal that names no frame is in it.");

    public static readonly ParameterSpec JointLimitsFile = new(
        "joint_limits_file", "", "The path of MoveIt's joint_limits.yaml.")
    {
        IsReadOnly = true,
    };

    public static readonly ParameterSpec MinPosition = new(
        Planning + "joint_limits.", 0.0, "Replaces the joint's lower limit, as in MoveIt.")
    {
        Suffix = ".min_position",
    };

    public static readonly ParameterSpec MaxPosition = new(
        Planning + "joint_limits.", 0.0, "Replaces the joint's upper limit, as in MoveIt.")
    {
        Suffix = ".max_position",
    };

    public static readonly ParameterSpec LockedJoints = new(
        "locked_joints.", 0.0, $"Holds the joint at this value, in radians or metres. Delete it, or set it to '{ParameterSpec.Release}', to release the joint.")
    {
        Requirement = "inside the joint's limits",
    };

    public static readonly ParameterSpec Goal = Choice(
        "goal", ChoiceNames.Goals, "Which part of a pose must be reached. tool_axis leaves the link free about its z axis.");

    public static readonly ParameterSpec PositionTolerance = Number(
        "position_tolerance", 0, 1,
        "Accepts this distance from the goal, in metres, where no exact solution is near the seed.");

    public static readonly ParameterSpec OrientationTolerance = Number(
        "orientation_tolerance", 0, 3.15,
        "Accepts this angle from the goal, in radians, where no exact solution is near the seed.");

    public static readonly ParameterSpec FreeJoint = new(
        "free_joint", "",
        "The joint that a redundant arm holds at the seed's value where it can. Empty gives the nearest of all solutions.");

    public static readonly ParameterSpec JointWeights = new("joint_weights.", 1.0, "The joint's factor in the distance from the seed. Joints without one have 1.")
    {
        Requirement = "above 0",
        Allows = value => (double)value > 0,
    };

    public static readonly ParameterSpec LocalStep = new(
        "local_step", false,
        "Answers only from the seed's neighbourhood, and fails rather than swing the arm. For teleoperation.");

    public static readonly ParameterSpec Posture = new(
        "posture", "",
        "The labels that a solution must have: front or back, up or down, noflip or flip; seed keeps the seed's.");

    public static readonly ParameterSpec Rank = Choice(
        "rank", ChoiceNames.Ranks,
        "Which solution is best: the nearest to the seed, or the farthest from singularities, limits or collisions.");

    public static readonly ParameterSpec DefaultTimeout = new("default_timeout", 1.0, "The seconds that a request with no timeout of its own may take.")
    {
        Requirement = $"above 0 and at most {MaxTimeout}",
        Allows = value => (double)value is > 0 and <= MaxTimeout,
    };

    public static readonly ParameterSpec CollisionCheck = Choice(
        "collision_check", Judges.Keys,
        "Who checks collisions. auto means move_group while it serves check_state_validity, else the node.");

    public static readonly ParameterSpec CollisionPadding = Number(
        "collision_padding", 0, 1, "The clearance that the node's own check keeps from obstacles, in metres.");

    public static readonly ParameterSpec RobotPadding = Number(
        Planning + "default_robot_padding", 0, 1, "Each link's clearance from obstacles, in metres, as in MoveIt.");

    public static readonly ParameterSpec LinkPaddings = Number(
        Planning + "default_robot_link_padding.", 0, 1, "Replaces default_robot_padding for the link.") with
    {
        Member = "link",
    };

    public static readonly ParameterSpec RobotScale = Scale(
        Planning + "default_robot_scale", "The factor by which each link's shapes grow against obstacles.");

    public static readonly ParameterSpec LinkScales = Scale(
        Planning + "default_robot_link_scale.", "Replaces default_robot_scale for the link.") with
    {
        Member = "link",
    };

    public static readonly ParameterSpec AttachedPadding = Number(
        Planning + "default_attached_padding", 0, 1, "An attached body's least clearance from obstacles, in metres.");

    public static readonly ParameterSpec ObjectPadding = Number(
        Planning + "default_object_padding", 0, 1, "By how much each obstacle grows, in metres.");

    public static readonly ParameterSpec KeepAttachedBodies = new(
        "keep_attached_bodies", true,
        "A request that lists no attached body keeps the scene's. With false, as in MoveIt, it must be a diff for that.");

    public static readonly ParameterSpec SolveAvoidsCollisions = new(
        "solve_avoids_collisions", false, "Makes ~/solve list only free solutions.");

    public static readonly ParameterSpec WaiveCollisionCheck = new(
        "waive_collision_check", false,
        "Answers unchecked where neither move_group nor the robot's own shapes can check collisions.");

    public static readonly ParameterSpec SceneFile = new(
        "scene_file", "", "The path of the scene to start with: .scene text, YAML or JSON.")
    {
        IsReadOnly = true,
    };

    public static readonly ParameterSpec PackagePath = new(
        "package_path", "", "Folders with the robot's meshes or their packages, with colons between them.")
    {
        IsReadOnly = true,
    };

    public static readonly ParameterSpec CloudTopic = new(
        "point_cloud_topic", "", "A PointCloud2 topic whose latest cloud is an obstacle.")
    {
        IsReadOnly = true,
    };

    public static readonly ParameterSpec CloudRadius = Number(
        "point_cloud_radius", 0.01, 1, "The radius of each of its points, in metres.");

    public static readonly ParameterSpec CloudMargin = Number(
        "point_cloud_margin", 0.02, 1, "Points within this of the robot or of what it holds are its own, in metres.");

    public static readonly ParameterSpec CloudMaxAge = new(
        "point_cloud_max_age", 1.0, "Checks fail once the latest cloud is older than this, in seconds.")
    {
        Requirement = "above 0",
        Allows = value => (double)value > 0,
    };

    public static readonly ParameterSpec Standalone = new(
        "standalone", false,
        "Gives the scene's services and topic MoveIt's own names too. For a graph with no move_group.")
    {
        IsReadOnly = true,
    };

    public static readonly ParameterSpec JointStateTopic = new("joint_state_topic", "~/joint_states", "Where each solution is published.");

    public static readonly ParameterSpec JointStateRate = Number(
        "joint_state_rate", 0, 1000,
        "Also repeats the last solution at this rate, in hertz. 0 publishes each solution once.");

    public static readonly ParameterSpec UseSimTime = new("use_sim_time", false, "Takes stamps from /clock.");

    /// <summary>The settings that a group may have its own value for, each with the family of those values.</summary>
    public static readonly IReadOnlyList<(ParameterSpec Shared, ParameterSpec Family)> PerGroup =
    [
        .. ((ParameterSpec[])[Tool, WorkFrame, Goal, PositionTolerance, OrientationTolerance, FreeJoint, LocalStep, Posture, Rank])
            .Select(spec => (spec, spec with
            {
                Name = "groups.",
                Suffix = $".{spec.Name}",
                Member = "group",
                Description = $"Replaces {spec.Name} for the group.",
            })),
    ];

    public static readonly IReadOnlyList<ParameterSpec> All =
    [
        Urdf, UrdfFile, Srdf, SrdfFile, DefaultGroup, BaseLink, TipLink, Tool, WorkFrame,
        JointLimitsFile, MinPosition, MaxPosition,
        LockedJoints, Goal, PositionTolerance, OrientationTolerance, FreeJoint, JointWeights,
        LocalStep, Posture, Rank, DefaultTimeout,
        CollisionCheck, CollisionPadding, KeepAttachedBodies, SolveAvoidsCollisions, WaiveCollisionCheck,
        RobotPadding, LinkPaddings, RobotScale, LinkScales, AttachedPadding, ObjectPadding,
        SceneFile, PackagePath, Standalone, CloudTopic, CloudRadius, CloudMargin, CloudMaxAge,
        JointStateTopic, JointStateRate, UseSimTime,
        .. PerGroup.Select(setting => setting.Family),
    ];

    public static ParameterSpec? Find(string name) => All.FirstOrDefault(spec => spec.Covers(name));

    /// <summary>Whether a name under <see cref="Planning"/> sounds as if it bore on collisions.</summary>
    public static bool BearsOnCollisions(string name) =>
        name.StartsWith(Planning, StringComparison.Ordinal)
        && !name.StartsWith(MinPosition.Name, StringComparison.Ordinal)
        && ((string[])["pad", "scale", "collision"]).Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase));

    /// <summary>The end of a message about a name that is no parameter.</summary>
    public static string Hint(string name)
    {
        var member = name[(name.IndexOf('.', StringComparison.Ordinal) + 1)..];
        var group = member[..Math.Max(0, member.LastIndexOf('.'))];
        return NearName.Hint(name, All.Select(spec => spec.NameFor(
            member == name ? spec.Member.ToUpperInvariant() : spec.Member == "group" ? group : member)));
    }

    /// <summary>The first of the words is the default.</summary>
    private static ParameterSpec Choice(string name, IEnumerable<string> words, string description) =>
        new(name, words.First(), description)
        {
            Requirement = "one of " + string.Join(", ", words),
            Allows = value => words.Contains((string)value),
        };

    private static ParameterSpec Scale(string name, string description) => new(name, 1.0, description)
    {
        Requirement = "above 0 and at most 10",
        Allows = value => (double)value is > 0 and <= 10,
    };

    private static ParameterSpec Number(string name, double initial, double most, string description) => new(name, initial, description)
    {
        Requirement = FormattableString.Invariant($"from 0 to {most}"),
        Allows = value => (double)value >= 0 && (double)value <= most,
    };
}
