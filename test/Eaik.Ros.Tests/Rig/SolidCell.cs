using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

/// <summary>The workcell with a ball on a few links, and the messages that put things in its way.</summary>
internal static class SolidCell
{
    public static readonly string Urdf = new[] { ("left_base", 0.1), ("left_link3", 0.05), ("left_flange", 0.03), ("finger_a_link", 0.01), ("right_link3", 0.05) }
        .Aggregate(
            Workcell.Urdf,
            (urdf, ball) => WithShape(urdf, ball.Item1, FormattableString.Invariant($"<sphere radius='{ball.Item2}'/>")));

    /// <summary>Where the left arm has its elbow and its flange in <see cref="Bent"/>.</summary>
    public static readonly Vec3 Elbow = ElbowOf(Bent), Flange = Left.Forward(Bent).Position;

    public static readonly Vec3 FarAway = new(9, 9, 9);

    /// <summary>The SRDF with a base that moves in the frame "map".</summary>
    public static readonly string MobileSrdf =
        Srdf("""<virtual_joint name="mount" type="floating" parent_frame="map" child_link="floor"/>""");

    public static string WithShape(string urdf, string link, string geometry) => urdf.Replace(
        $"<link name=\"{link}\"/>", $"<link name=\"{link}\"><collision><geometry>{geometry}</geometry></collision></link>", StringComparison.Ordinal);

    public static TestNode Start(params string[] parameters) =>
        Workcell.Start([$"robot_description:={Urdf}", .. parameters]);

    public static Vec3 ElbowOf(double[] joints) =>
        Workcell.Robot.Chain("floor", "left_link3").Forward(joints.AsSpan(0, 3)).Position;

    public static PoseMsg At(Vec3 position) => new Pose(position, Quat.Identity).ToMessage();

    public static GetPositionIkRequest Avoiding(Action<PositionIkRequest>? change = null) => Request(request =>
    {
        (request.AvoidCollisions, request.Timeout.Sec, request.RobotState.IsDiff) = (true, 50, true);
        change?.Invoke(request);
    });

    public static CollisionObject Ball(string id, Vec3 centre, double radius = 0.02) =>
        SceneRequests.Solid(id, centre, SolidPrimitive.Sphere, radius);

    public static CollisionObject Removal(string id) => new() { Id = id, Operation = CollisionObject.Remove };

    /// <summary>A ball in the frame of the flange that holds it.</summary>
    public static AttachedCollisionObject Held(string id, Vec3 centre, double radius = 0.02)
    {
        var ball = Ball(id, centre, radius);
        ball.Header.FrameId = "left_flange";
        return new() { LinkName = "left_flange", Object = ball };
    }

    public static PlanningSceneMsg Diff(params CollisionObject[] objects) => SceneRequests.Diff(objects);

    public static PlanningSceneMsg Diff(params AttachedCollisionObject[] bodies) =>
        new() { IsDiff = true, RobotState = { IsDiff = true, AttachedCollisionObjects = bodies } };

    public static bool TryApply(this Peer client, PlanningSceneMsg scene) =>
        client.Call<ApplyPlanningSceneResponse>(SceneRequests.Service, RosTypes.ApplyPlanningScene, scene).Success;

    public static void Apply(this Peer client, PlanningSceneMsg scene) =>
        Assert.True(client.TryApply(scene), (client as TestNode)?.Log);

    public static PlanningSceneMsg Fetch(this Peer client, uint components = 0, string service = "/eaik/get_planning_scene") =>
        client.Call<PlanningSceneMsg>(service, RosTypes.GetPlanningScene, new GetPlanningSceneRequest { Components = components });

    public static GetStateValidityResponse Validity(this Peer client, GetStateValidityRequest request) =>
        client.Call<GetStateValidityResponse>("/eaik/check_state_validity", RosTypes.GetStateValidity, request);

    /// <returns>The pairs that touch with the left arm in <see cref="Bent"/>, each as its two names in order.</returns>
    public static string[] Contacts(this Peer client, string group = "")
    {
        var reply = client.Validity(
            new() { GroupName = group, RobotState = { JointState = State(Left, Bent), IsDiff = true } });
        Assert.True(reply.Valid == (reply.Contacts.Length == 0), "the state could not be checked");
        return [.. reply.Contacts.Select(contact => string.Join(' ', new[] { contact.ContactBody1, contact.ContactBody2 }.Order())).Order()];
    }
}
