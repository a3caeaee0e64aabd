using System.Collections.Concurrent;
using System.Diagnostics;
using Eaik.Ros.Messages;
using Eaik.Ros.Model;
using Eaik.Ros.Scenes;

namespace Eaik.Ros.Services;

/// <summary>Runs requests of each kind, with no trace on the graph, so that no client waits for the compiler.</summary>
internal sealed class WarmUp(ComputeIkService ik, ComputeFkService fk, SolveService solve)
{
    // Compiled code belongs to the process. Most changes keep the method, and must not hold up the requests behind them.
    private static readonly ConcurrentDictionary<string, bool> Compiled = [];

    public void Run(Kinematics kinematics)
    {
        foreach (var group in kinematics.Groups)
        {
            if (group.Arm is { } arm && Compiled.TryAdd(MethodOf(arm), true))
            {
                Rehearse(kinematics, group.Name, arm);
            }
        }
    }

    /// <summary>Runs a collision check in the caller's thread. The robot must have shapes.</summary>
    public static void RehearseCheck(Kinematics kinematics)
    {
        foreach (var arm in kinematics.Arms.Take(1))
        {
            var state = kinematics.RestingState();
            var tip = state.PoseOf(arm.Chain.TipLink);
            var scene = SceneSnapshot.Of(
                Scene.Empty.With(new SceneObject("rehearsal", CollisionShape.Box(0.1, 0.1, 0.1), tip)));
            var deadline = new Deadline(Stopwatch.GetTimestamp(), TimeSpan.FromMilliseconds(10));
            var goal = (arm, arm.Chain.Forward(arm.Seed(state)));
            var check = new ChosenCheck(new OwnCheck(kinematics, scene, state), null);
            new IkSearch(state, [goal], ConstraintSet.None, check, deadline).Run();
        }
    }

    private static string MethodOf(ServedArm arm)
    {
        var plan = arm.Solver.Describe();
        return string.Join('|', [plan.Method, plan.Family, .. plan.Steps.Select(step => step.Subproblem), $"{arm.Options.Goal} {arm.Options.IsPlain} {arm.Options.FreeJoint}"]);
    }

    private void Rehearse(Kinematics kinematics, string group, ServedArm arm)
    {
        arm.Solver.WarmUp();
        var state = kinematics.RestingState();
        var (baseLink, tip, seed) = (arm.Chain.BaseLink, arm.Chain.TipLink, state.ToMessage());
        var near = (state.PoseOf(baseLink).Inverse() * state.PoseOf(tip)).ToMessage();
        var far = near with { Position = new() { X = 1e6 } };
        foreach (var (frame, pose) in new[] { (baseLink, near), ("", far), ("no frame", near) })
        {
            ik.Rehearse(kinematics, new GetPositionIkRequest
            {
                IkRequest = { GroupName = group, RobotState = seed, IkLinkName = tip, PoseStamped = { Header = { FrameId = frame }, Pose = pose }, Timeout = { Sec = 1 } },
            });
        }

        fk.Rehearse(kinematics, new GetPositionFkRequest { FkLinkNames = [tip], RobotState = seed });
        solve.Rehearse(kinematics, new SolveRequest { GroupName = group, FrameId = baseLink, Seed = seed.JointState, Poses = [near] });
    }
}
