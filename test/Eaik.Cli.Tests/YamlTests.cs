namespace Eaik.Tests;

public sealed class YamlTests
{
    private const string Standard = """
        # A turn and a slide ~
        lengths: mm
        angles: degrees
        dh:
          - {name: épaule, a: 200, alpha: 90, d: 500, theta: 90, lower: -90, upper: 90}
          - {type: prismatic, lower: 0, upper: 1000}
        tool:
          xyz: [0, 0, 100]
        """;

    private const string Modified = """
        modified_dh:
          - {name: épaule, d: 0.5, theta: pi/2, lower: -pi/2, upper: 0.5*pi}
          - {a: 0.2, alpha: pi/2, d: 0.1, type: prismatic, lower: 0, upper: 1}
        """;

    private const string Axes = """
        axes:
          - {name: épaule, axis: [0, 0, 1], offset: [0, 0, 0], lower: -pi/2, upper: pi/2}
          - {axis: [1, 0, 0], offset: [0, 0.2, 0.5], type: prismatic, lower: 0, upper: 1}
        tool: {xyz: [0.1, 0, 0], rpy: [pi/2, 0, pi/2]}
        """;

    [Theory]
    [InlineData(Standard)]
    [InlineData(Modified)]
    [InlineData(Axes)]
    public void Each_table_gives_the_arm_and_survives_damage(string yaml)
    {
        var chain = YamlChain.Parse(yaml, "arm.yaml");
        Assert.Equal<Joint>([new("épaule", JointKind.Revolute, -Math.PI / 2, Math.PI / 2), new("joint2", JointKind.Prismatic, 0, 1)], chain.Joints);
        Answers.AssertNear(new(new(0.2, -0.4, 0.5), Quat.FromRollPitchYaw(Math.PI / 2, 0, 0)), chain.Forward([-Math.PI / 2, 0.3]), 1e-15);
        Damage.IsReadOrRefused(yaml, text => YamlChain.Parse(text, "arm.yaml"));
    }

    [Theory]
    [MemberData(nameof(SavedForms.Names), MemberType = typeof(SavedForms))]
    public void Every_saved_form_gives_the_same_pose(string form)
    {
        using var folder = new TempFolder();
        var file = folder.Write("mes données/bras 2.YML", SavedForms.Save(Standard, form));
        Assert.Matches(@"\) +0.2 -0.4 0.5$", Run.Eaik("fk --lock épaule=0 --q -1.5707963267948966,0.3 --", file).Succeeded().Lines[0]);
    }

    [Theory]
    [InlineData("alpha:", "alpah:", ":5: unknown key 'alpah'; did you mean 'alpha'?")]
    [InlineData("angles: degrees", "", ":5: 90 is more than a turn in radians")]
    [InlineData("a: 200", "a: 200, a: 1", ":5: duplicate key 'a'")]
    [InlineData("a: 200", "a: '0,2'", ":5: 'a' '0,2' is not a finite number; write a decimal point")]
    [InlineData("a: 200", "a: .nan", "not a finite number")]
    [InlineData("a: 200", "a: *other", ":5: aliases are not expanded")]
    [InlineData("a: 200", "a: [[[[[[[[[[[[[[[[[[[[", "limit of 16")]
    [InlineData("{type", "{name: épaule, type", ":6: duplicate joint name")]
    [InlineData(", upper: 1000", "", ":6: entry 2 of 'dh' has no upper")]
    [InlineData("100]", "100", "malformed YAML")]
    [InlineData("tool:", "axes:", "exactly one of")]
    [InlineData("tool:", "kinematics:", "kinematics_params:=")]
    public void A_broken_file_is_refused_with_its_line_and_cause(string good, string bad, string cause) =>
        Assert.Contains(cause, Assert.Throws<EaikException>(() => YamlChain.Parse(Standard.Replace(good, bad), "arm.yaml")).Message);
}
