namespace Eaik.Tests;

public sealed class DefaultTipTests
{
    [Theory]
    [InlineData("l3=gripper_link=realsense_link gripper_link>finger1 gripper_link>finger2", "gripper_link")]
    [InlineData("l3=link8 l3=link7_sc", "link8")]
    [InlineData("l3=flange=wristCamera=lens l3=imu_link", "flange")]
    [InlineData("l3=d435_link", "l3")]
    [InlineData("l3=ee_camera_link l3=pad", "pad")]
    [InlineData("l3=camera_bracket=tcp", "tcp")]
    [InlineData("l3=camera_bracket=palm>finger1 palm>finger2", "palm")]
    [InlineData("l3>camera_tilt l3=pad", "pad")]
    [InlineData("l3>arm_link_fngr l3=pad", "pad")]
    [InlineData("l3=flange l3=tool0 l3=ee_link", "tool0")]
    public void A_sensor_or_a_collision_helper_is_no_tip(string branches, string tip)
    {
        var chain = Arm(branches).Chain();
        Assert.Equal((tip, 3), (chain.TipLink, chain.Joints.Length));
        Assert.Empty(chain.Warnings);
    }

    [Fact]
    public void A_joint_of_the_arm_is_not_dropped_for_its_name() => Assert.Equal("depth_stage", Arm("l3>depth_stage").Chain().TipLink);

    [Theory]
    [InlineData("l3=link_ee_kuka l3=link_ee", "link_ee")]
    [InlineData("l3=gripper_base l3=tool_frame", "tool_frame")]
    [InlineData("l3=flange l3=hand=hand_tcp", "hand_tcp")]
    [InlineData("l3=palm=left_finger palm=right_finger", "palm")]
    public void A_choice_among_the_frames_of_one_tool_is_announced(string branches, string tip)
    {
        var chain = Arm(branches).Chain();
        Assert.Equal(tip, chain.TipLink);
        Assert.StartsWith($"the tip is taken to be '{tip}', not", Assert.Single(chain.Warnings));
        Assert.Empty(Arm(branches).Chain(tipLink: tip).Warnings);
    }

    [Theory]
    [InlineData("l3=welder l3=probe", "'probe', 'welder'")]
    [InlineData("l3=left_tcp l3=right_tcp", "'left_tcp', 'right_tcp'")]
    [InlineData("l3=tool0 root>r1>r2>r3", "'tool0', 'r3'")]
    public void Two_tools_or_two_arms_are_an_error_that_lists_them(string branches, string names) =>
        Assert.Contains(names, Assert.Throws<EaikException>(() => Arm(branches).Chain()).Message);

    [Theory]
    [InlineData("root=table", "table", "l3")]
    [InlineData("root>positioner=plate", "plate", "l3")]
    [InlineData("root=right=right_base right>r1>r2>r3", "right_base", "r3")]
    public void A_base_off_the_arm_gets_the_nearest_arm(string branches, string baseLink, string tip) =>
        Assert.Equal(tip, Arm(branches).Chain(baseLink).TipLink);

    /// <summary>Three joints from root to l3, and more branches: '=' is a fixed joint and '>' one that turns.</summary>
    private static Robot Arm(string branches)
    {
        var text = "<link name='root'/>";
        foreach (var branch in $"root>l1>l2>l3 {branches}".Split(' '))
        {
            var (links, marks) = (branch.Split('=', '>'), branch.Where(mark => mark is '=' or '>'));
            text += string.Concat(links.Zip(links.Skip(1), marks).Select(step => $"""
                <link name='{step.Second}'/><joint name='{step.Second}' type='{(step.Third == '=' ? "fixed" : "continuous")}'>
                <parent link='{step.First}'/><child link='{step.Second}'/></joint>
                """));
        }

        return Robot.ParseUrdf($"<robot name='arm'>{text}</robot>");
    }
}
