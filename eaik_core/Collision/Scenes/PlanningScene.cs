using Eaik.Description;

namespace Eaik.Collision;

/// <summary>
/// Reads a moveit_msgs/PlanningScene in YAML, as "ros2 topic echo" prints it or as MotionBenchMaker saves it. What
/// would change a verdict but cannot be checked is refused.
/// </summary>
internal sealed class PlanningScene(Robot robot, MeshLibrary meshes)
{
    private static readonly string[] Keys =
    [
        "world", "robot_state", "allowed_collision_matrix", "fixed_frame_transforms", "link_padding", "link_scale",
        "name", "robot_model_name", "object_colors", "is_diff",
    ];

    private readonly Dictionary<string, Pose> fixedFrames = [];
    private readonly double[] state = new double[robot.Variables.Count];
    private readonly SceneDraft draft = new();
    private Scene scene = Scene.Empty;

    /// <summary>The frame that the scene is planned in, seen from the root link. A virtual joint can part them.</summary>
    private Pose world = Pose.Identity;

    public Scene Read(DataNode root)
    {
        // The request of apply_planning_scene, and the response of get_planning_scene, wrap it.
        root = root is { Map.Count: 1 } && root["scene"] is { } inner ? inner : root;
        if (root.Map?.Keys.Any(Keys.Contains) == false)
        {
            root.AllowOnly([.. PlainScene.Keys, .. Keys]);
        }

        root.AllowOnly(Keys);
        var robotState = root["robot_state"]?.AllowOnly(
            "joint_state", "multi_dof_joint_state", "attached_collision_objects", "is_diff");
        ReadJoints(robotState?["joint_state"]);
        ReadVirtualJoint(robotState?["multi_dof_joint_state"]);
        Each(root["fixed_frame_transforms"], ReadFixedFrame);
        Each(robotState?["attached_collision_objects"], ReadAttached);
        Each(root["link_padding"], ReadPadding);
        Each(root["link_scale"], ReadScale);
        ReadWorld(root["world"]?.AllowOnly("collision_objects", "octomap"));
        var rules = root["allowed_collision_matrix"] is { } matrix ? AllowedMatrix.Read(matrix) : PairRules.Empty;
        return root.Here(() => draft.AddTo(scene.WithRules(rules)));
    }

    private static void Each(DataNode? list, Action<DataNode> read) => list?.Items.ForEach(item => item.Here(() =>
    {
        read(item);
        return item;
    }));

    private static string FrameOf(DataNode owner) => owner["header"]?["frame_id"]?.Scalar?.TrimStart('/') ?? "";

    private void ReadScale(DataNode entry) =>
        scene = scene.WithLinkScale(entry.Required("link_name").Text, entry.Required("scale").Number);

    private void ReadPadding(DataNode entry) =>
        scene = scene.WithLinkPadding(entry.Required("link_name").Text, entry.Required("padding").Number);

    /// <summary>Scenes list joints that are fixed in another version of the robot, so those are passed over.</summary>
    private void ReadJoints(DataNode? joints)
    {
        var (names, positions) = (joints?.ItemsOf("name") ?? [], joints?.ItemsOf("position") ?? []);
        if (names.Count != positions.Count)
        {
            throw joints!.Wrong($"a position for each of its {names.Count} names");
        }

        foreach (var (name, position) in names.Zip(positions))
        {
            if (robot.FindJoint(name.Text) is { HasValue: true } joint)
            {
                scene = scene.WithJointValue(joint.Name, state[joint.Variable] = position.Number);
            }
        }
    }

    private void ReadVirtualJoint(DataNode? joints)
    {
        foreach (var (name, transform) in joints?.ItemsOf("joint_names").Zip(joints.ItemsOf("transforms")) ?? [])
        {
            var pose = MessageShapes.ReadPose(transform);
            if (robot.FindJoint(name.Text) is null)
            {
                (world, scene) = (pose.Inverse(), scene.WithSavedRootPose(pose));
                fixedFrames[FrameOf(joints!)] = world;
            }
            else if (pose.ErrorTo(Pose.Identity) is not ( < 1e-9, < 1e-9))
            {
                throw transform.Error(
                    $"joint {Wording.Quote(name.Text)} is floating or planar, and can only be checked at zero");
            }
        }
    }

    /// <summary>
    /// MoveIt saves each fixed frame as the parent, with the planning frame as its child, and the frame's own pose.
    /// </summary>
    private void ReadFixedFrame(DataNode entry)
    {
        var (frame, planning) = (FrameOf(entry), entry.Required("child_frame_id").Text.TrimStart('/'));
        fixedFrames.TryAdd(planning, world);
        if (frame.Length > 0)
        {
            fixedFrames[frame] = world * MessageShapes.ReadPose(entry.Required("transform"));
        }
    }

    /// <summary>A frame's pose in the root link's. Links are where the scene's state has them.</summary>
    private Pose PoseOf(string frame) =>
        robot.FindLink(frame) is { } link ? robot.PoseOf(link, state)
        : fixedFrames.TryGetValue(frame, out var pose) ? pose
        : frame is "" or "world" ? world
        : throw new EaikException(
            $"the frame {Wording.Quote(frame)} is neither a link of the robot nor a fixed frame of the scene"
            + NearName.Hint(frame, robot.Links.Select(known => known.Name)));

    private void ReadWorld(DataNode? contents)
    {
        if (contents?["octomap"] is { } octomap && octomap.Here(() => MessageShapes.ReadOctomap(octomap)) is { } map)
        {
            draft.Add(octomap.Here(() => map.At(PoseOf(FrameOf(octomap)) * map.Pose)));
        }

        Each(contents?["collision_objects"], entry =>
        {
            var item = MessageShapes.ReadObject(entry, meshes);
            draft.Add(item.At(PoseOf(FrameOf(entry)) * item.Pose));
        });
    }

    private void ReadAttached(DataNode entry)
    {
        entry.AllowOnly("link_name", "object", "touch_links", "detach_posture", "weight");
        var link = robot.Link(entry.Required("link_name").Text).Name;
        var item = MessageShapes.ReadObject(entry.Required("object"), meshes);
        var frame = FrameOf(entry.Required("object"));
        var pose = frame.Length == 0 || frame == link ? item.Pose : PoseOf(link).Inverse() * PoseOf(frame) * item.Pose;
        draft.Add(item.Shapes.IsEmpty
            ? throw entry.Error($"the attached body {Wording.Quote(item.Id)} has no shape")
            : item.AttachedTo(link, pose, entry.ItemsOf("touch_links").ConvertAll(touched => touched.Text)));
    }
}
