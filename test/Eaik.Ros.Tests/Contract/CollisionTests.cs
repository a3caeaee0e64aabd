using System.Collections.Concurrent;
using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

/// <summary>avoid_collisions beside move_group.</summary>
public sealed class CollisionTests
{
    private static GetPositionIkRequest Avoiding(Time timeout) => Request(request => (request.AvoidCollisions, request.Timeout) = (true, timeout));

    private static GetPositionIkRequest Avoiding() => Avoiding(new Time { Sec = 50 });

    /// <summary>Stands in for move_group. A null verdict is never sent.</summary>
    private static ConcurrentQueue<GetStateValidityRequest> ServeValidity(TestNode node, Func<double[], bool?> isFree) =>
        ServeValidity(
            node,
            node,
            Avoiding(new Time { Sec = 2 }),
            state => isFree(state.JointsOf(Left)) is { } verdict ? new() { Valid = verdict } : null);

    /// <param name="probe">A request that succeeds.</param>
    private static ConcurrentQueue<GetStateValidityRequest> ServeValidity(
        Peer server, TestNode node, GetPositionIkRequest probe, Func<JointState, GetStateValidityResponse?> judge)
    {
        var asked = new ConcurrentQueue<GetStateValidityRequest>();
        var discovered = false;
        server.Transport.Serve("/check_state_validity", RosTypes.GetStateValidity, (bytes, respond) =>
        {
            var request = CdrReader.Read<GetStateValidityRequest>(bytes);
            asked.Enqueue(request);
            if ((discovered ? judge(request.RobotState.JointState) : new() { Valid = true }) is { } verdict)
            {
                respond.Send(verdict);
            }
        });
        Peer.Eventually(() => node.Ik(probe).ErrorCode.Val == 1 && !asked.IsEmpty);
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

    [Theory]
    [InlineData(true, 0, true)]
    [InlineData(true, 1, false)]
    [InlineData(false, 0, false)]
    public void Move_group_is_told_to_keep_its_attached_bodies_if_a_whole_state_lists_none(bool keep, int listed, bool isDiff)
    {
        using var node = Start($"keep_attached_bodies:={keep}");
        var asked = ServeValidity(node, _ => true);
        var request = Avoiding();
        request.IkRequest.RobotState.AttachedCollisionObjects = [.. Enumerable.Repeat(SolidCell.Held("pen", default), listed)];
        Expect.Joints(Bent, Left, node.Ik(request));
        Assert.Equal(isDiff, asked.Single().RobotState.IsDiff);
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
    public void Move_group_decides_while_it_is_there_unless_the_parameter_says_otherwise()
    {
        using var node = SolidCell.Start("collision_check:=move_group");
        Expect.Failure(-31, "nothing serves check_state_validity", node.Ik(Avoiding()));
        node.MustSet("collision_check", "auto");
        using (var moveGroup = new Peer(node.Network))
        {
            var asked = ServeValidity(moveGroup, node, Avoiding(), _ => new() { Valid = true });
            node.Apply(SolidCell.Diff(SolidCell.Ball("vice", SolidCell.Flange)));
            Expect.Joints(Bent, Left, node.Ik(Avoiding()));
            node.MustSet("collision_check", "own");
            Expect.Failure(-31, "'vice'", node.Ik(Avoiding()));
            Assert.Single(asked);
            node.MustSet("collision_check", "auto");
        }

        node.Apply(SolidCell.Diff(SolidCell.Removal("vice")));
        Peer.Eventually(() => node.Ik(Avoiding(new Time { Nanosec = 200_000_000 })).ErrorCode.Val == 1);
        Expect.Code(1, "served no longer", node.Ik(Avoiding()).ErrorCode);
    }

    [Theory]
    [InlineData("panda_link7", 50, "the goal is in collision: 'panda_link7' touches 'table'")]
    [InlineData("panda_link4", 1, "in collision, in the nearest of which 'panda_link4' touches 'table'")]
    public void A_redundant_arm_that_finds_nothing_free_reports_the_collision(string link, int seconds, string reason)
    {
        using var node = TestNode.Shipped("panda");
        var panda = Eaik.Robot.FromUrdf(Repository.Config("panda.urdf")).Chain();
        double[] ready = [0, -0.785, 0, -2.356, 0, 1.571, 0.785];
        var request = IkRequests.For(panda, panda.Forward(ready), ready);
        (request.IkRequest.AvoidCollisions, request.IkRequest.Timeout.Sec) = (true, seconds);
        ContactInformation contact =
            new() { ContactBody1 = "table", BodyType1 = ContactInformation.WorldObject, ContactBody2 = link };
        var asked = ServeValidity(node, node, request, _ => new() { Contacts = [contact] });
        Expect.Failure(-31, reason, node.Ik(request));
        Assert.Equal(link == "panda_link7", asked.Count == 1);
    }

    [SkippableFact]
    public void Solve_asks_move_group_too()
    {
        using var node = Start("solve_avoids_collisions:=true");
        ServeValidity(node, joints => joints[4] < 0);
        var request = new SolveRequest { GroupName = "left", Poses = [Left.Forward(Bent).ToMessage()] };
        var solutions = node.Call<SolveResponse>("/eaik/solve", RosTypes.Solve, request).Results.Single().Solutions;
        Assert.Equal(IkSolver.For(Left).Solve(Left.Forward(Bent)).Count(solution => solution.Q[4] < 0), solutions.Length);
        Assert.All(solutions, solution => Assert.True(solution.Positions[4] < 0));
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
