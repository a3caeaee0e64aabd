namespace Eaik.Ros.Tests;

/// <summary>A robot with all that the contract speaks of: two arms off the root, tool frames, fingers with a mimic joint, and a turntable.</summary>
internal static class Workcell
{
    public static readonly string Urdf = $"""
        <robot name="workcell"><link name="floor"/>
        {Joint("table_joint", "continuous", "floor", "table", "1 0 0.2", "0 0 1")}
        {Arm("left", "0 0.6 0.4")}{Arm("right", "0 -0.6 0.4")}
        {Joint("finger_a", "prismatic", "left_flange", "finger_a_link", "0.05 0 0", "0 1 0", 0.04)}
        {Joint("finger_b", "prismatic", "left_flange", "finger_b_link", "0.05 0 0", "0 1 0", 0.04, """<mimic joint="finger_a" multiplier="-1"/>""")}
        </robot>
        """;

    public static readonly Robot Robot = Robot.ParseUrdf(Urdf);

    /// <summary>The left arm, from the root.</summary>
    public static readonly Chain Left = Robot.Chain("floor", "left_flange");

    public static readonly double[] Bent = [0.4, 0.3, -0.2, 0.5, 0.8, -0.6];

    /// <summary>The same pose as <see cref="Bent"/>, with the wrist flipped.</summary>
    public static readonly double[] Flipped = [0.4, 0.3, -0.2, 0.5 - Math.PI, -0.8, Math.PI - 0.6];

    public static string Srdf(string virtualJoint = "") => $"""
        <robot name="workcell">{virtualJoint}
          <group name="hand"><joint name="finger_a"/><joint name="table_joint"/></group>
          <group name="left"><chain base_link="left_base" tip_link="left_flange"/></group>
          <group name="right"><chain base_link="right_base" tip_link="right_flange"/></group>
          <group name="both"><group name="left"/><group name="right"/></group>
        </robot>
        """;

    public static TestNode Start(params string[] parameters) => new(RosArgs(parameters));

    public static string[] RosArgs(params string[] parameters) => TestNode.With([$"robot_description:={Urdf}", $"robot_description_semantic:={Srdf()}", .. parameters]);

    /// <summary>Asks the left arm for the pose of <see cref="Bent"/>, in the model frame, from a seed beside it.</summary>
    public static GetPositionIkRequest Request(Action<PositionIkRequest>? change = null)
    {
        var request = IkRequests.For(Left, Left.Forward(Bent), [.. Bent.Select(value => value + 0.05)]);
        (request.IkRequest.GroupName, request.IkRequest.IkLinkName, request.IkRequest.PoseStamped.Header.FrameId) = ("left", "", "");
        change?.Invoke(request.IkRequest);
        return request;
    }

    public static JointState State(Chain chain, double[] joints) => new() { Name = [.. chain.Joints.Select(joint => joint.Name)], Position = joints };

    private static string Arm(string side, string mount) => string.Concat(
        Joint($"{side}_mount", "fixed", "floor", $"{side}_base", mount),
        Joint($"{side}_1", "revolute", $"{side}_base", $"{side}_link1", "0 0 0.3", "0 0 1"),
        Joint($"{side}_2", "revolute", $"{side}_link1", $"{side}_link2", "0.1 0 0", "0 1 0"),
        Joint($"{side}_3", "revolute", $"{side}_link2", $"{side}_link3", "0 0 0.5", "0 1 0"),
        Joint($"{side}_4", "revolute", $"{side}_link3", $"{side}_link4", "0.2 0 0.05", "1 0 0"),
        Joint($"{side}_5", "revolute", $"{side}_link4", $"{side}_link5", "0.3 0 0", "0 1 0"),
        Joint($"{side}_6", "revolute", $"{side}_link5", $"{side}_flange", "0.1 0 0", "1 0 0", 6.2),
        Joint($"{side}_tool_mount", "fixed", $"{side}_flange", $"{side}_tool", "0.15 0 0.02"));

    private static string Joint(string name, string type, string parent, string child, string origin, string axis = "1 0 0", double limit = 3, string extra = "") =>
        FormattableString.Invariant($"""
            <link name="{child}"/><joint name="{name}" type="{type}"><parent link="{parent}"/><child link="{child}"/>
            <origin xyz="{origin}" rpy="{(type == "fixed" ? "0.1 0.2 0.3" : "0 0 0")}"/><axis xyz="{axis}"/><limit lower="{-limit}" upper="{limit}" effort="1" velocity="1"/>{extra}</joint>
            """);
}
