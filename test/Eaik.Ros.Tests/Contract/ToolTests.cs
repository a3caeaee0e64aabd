using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

/// <summary>The parameters tool and work_frame.</summary>
public sealed class ToolTests
{
    private static readonly Pose Tool = new(new(0.1, 0, 0.2), Quat.FromRollPitchYaw(0.3, 0.2, 0.1));
    private static readonly Pose Fixture = new(new(1, -1, 0), Quat.FromRollPitchYaw(0, 0, 2));

    [SkippableFact]
    public void They_stand_for_the_link_and_the_frame_that_a_request_leaves_empty()
    {
        using var node = Start("tool:=[0.1, 0, 0.2, 0.3, 0.2, 0.1]");
        node.MustSet("work_frame", new double[] { 1, -1, 0, 0, 0, 2 });
        var flange = Left.Forward(Bent);
        (string Link, string Frame, Pose Goal)[] requests =
        [
            ("", "", Fixture.Inverse() * flange * Tool),
            ("", "floor", flange * Tool),
            ("left_flange", "", Fixture.Inverse() * flange),
            ("left_flange", "floor", flange),
        ];
        Assert.All(requests, asked => Expect.Joints(Bent, Left, node.Ik(Request(request =>
        {
            request.IkLinkName = asked.Link;
            request.PoseStamped = new() { Header = { FrameId = asked.Frame }, Pose = asked.Goal.ToMessage() };
        }))));

        var many = new SolveRequest { GroupName = "left", Seed = State(Left, Bent), Poses = [requests[0].Goal.ToMessage()] };
        Expect.Same(Bent, node.Call<SolveResponse>("/eaik/solve", RosTypes.Solve, many).Results[0].Solutions[0].Positions);
    }

    [Fact]
    public void They_are_six_finite_numbers_as_a_list_or_as_text()
    {
        using var node = Start();
        node.MustSet("tool", "0 0 1e-1 0 0 3");
        Assert.Equal([0, 0, 0.1, 0, 0, 3], node.Get("tool").DoubleArrayValue);
        Assert.All(
            new object[] { "0 0 0.1", "0 0 0 0 0 0 0", new[] { 0, 0, double.NaN, 0, 0, 0 }, 0.1 },
            value => Assert.Contains("six numbers", node.Set("tool", value).Reason, StringComparison.Ordinal));
    }
}
