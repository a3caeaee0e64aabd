using System.Collections.Concurrent;
using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

public sealed class CollisionTests
{
    private static GetPositionIkRequest Avoiding(Time timeout) => Request(request => (request.AvoidCollisions, request.Timeout) = (true, timeout));

    private static GetPositionIkRequest Avoiding() => Avoiding(new Time { Sec = 50 });

    /// <summary>Stands in for move_group. A null verdict is never sent.</summary>
    private static ConcurrentQueue<GetStateValidityRequest> ServeValidity(TestNode node, Func<double[], bool?> isFree)
    {
        var asked = new ConcurrentQueue<GetStateValidityRequest>();
        var discovered = false;
        node.Transport.Serve("/check_state_validity", RosTypes.GetStateValidity, (bytes, respond) =>
        {
            var request = CdrReader.Read<GetStateValidityRequest>(bytes);
            asked.Enqueue(request);
            if ((discovered ? isFree(request.RobotState.JointState.JointsOf(Left)) : true) is { } verdict)
            {
                // The header, the verdict and its padding, and three empty sequences.
                respond([0, 1, 0, 0, verdict ? (byte)1 : (byte)0, .. new byte[15]]);
            }
        });
        Peer.Eventually(() => node.Ik(Avoiding(new Time { Sec = 2 })).ErrorCode.Val == 1 && !asked.IsEmpty);
        discovered = true;
        asked.Clear();
        return asked;
    }

    [Fact]
    public void Candidates_are_checked_nearest_first_until_one_is_free()
    {
        using var node = Start();
        var asked = ServeValidity(node, joints => joints[4] < 0);
        var request = Avoiding();
        request.IkRequest.RobotState.AttachedCollisionObjects = [new() { LinkName = "left_tool", Object = { Id = "torch" } }];
        var answer = Expect.Reaches(Left, Left.Forward(Bent), node.Ik(request));

        var candidates = asked.Select(question => question.RobotState.JointState.JointsOf(Left)).ToList();
        var distances = candidates.ConvertAll(joints => joints.Zip(request.IkRequest.RobotState.JointState.Position, (a, b) => Math.Abs(a - b)).Sum());
        Expect.Same(Bent, candidates[0]);
        Assert.Equal(distances.Order(), distances);
        Assert.Equal(answer, Assert.Single(candidates, joints => joints[4] < 0));
        Assert.All(asked, question => Assert.Equal(("left", "torch"), (question.GroupName, question.RobotState.AttachedCollisionObjects.Single().Object.Id)));
    }

    [Fact]
    public void A_waiver_does_not_silence_a_checker_that_refuses_everything()
    {
        using var node = Start("waive_collision_check:=true");
        var asked = ServeValidity(node, _ => false);
        var reply = node.Ik(Avoiding());
        Expect.Failure(-31, $"{asked.Count} in collision", reply);
        Assert.Equal(IkSolver.For(Left).Solve(Left.Forward(Bent), Bent).Count, asked.Count);
    }

    [Fact]
    public void With_no_checker_the_request_fails_unless_that_is_waived()
    {
        using var node = Start();
        Expect.Failure(-31, "nothing serves check_state_validity", node.Ik(Avoiding()));
        node.MustSet("waive_collision_check", true);
        var reply = node.Ik(Avoiding());
        Expect.Joints(Bent, Left, reply);
        Expect.Code(1, "collisions were not checked", reply.ErrorCode);
    }

    [Fact]
    public void A_silent_checker_costs_the_timeout_even_under_a_second()
    {
        using var node = Start("default_timeout:=0.03");
        ServeValidity(node, _ => null);
        Expect.Failure(-31, "0.05 s", node.Ik(Avoiding(new Time { Nanosec = 50_000_000 })));
        Expect.Failure(-31, "0.03 s", node.Ik(Avoiding(default)));
    }

    [Fact]
    public async Task Waiting_for_the_checker_blocks_no_other_request()
    {
        using var node = Start();
        using var verdict = new ManualResetEventSlim();
        using var other = new Peer(node.Network);
        var asked = ServeValidity(node, _ => verdict.Wait(Peer.Patience));
        var waiting = Task.Run(() => node.Ik(Avoiding()));
        Peer.Eventually(() => !asked.IsEmpty);

        Expect.Joints(Bent, Left, other.Ik(Request()));
        other.MustSet("locked_joints.left_1", 0.0);
        Assert.False(waiting.IsCompleted);
        verdict.Set();
        Expect.Joints(Bent, Left, await waiting);
    }
}
