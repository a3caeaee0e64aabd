using Eaik.Decomposition;

namespace Eaik.Cli;

/// <summary>Answers the page's queries with the real solver. Each query carries its whole state, so tabs do not disturb each other.</summary>
internal sealed class ViewSolver(RobotFigure figure)
{
    /// <exception cref="EaikException">The query is not valid.</exception>
    public ViewAnswer Answer(ViewQuery query)
    {
        figure.Chain.CheckJointVector(query.Q, "q");
        var pose = query.Pose switch
        {
            null => figure.Chain.Forward(query.Q),
            [var x, var y, var z, var i, var j, var k, var w] => new Pose(new(x, y, z), new(i, j, k, w)),
            _ => throw new EaikException("a pose is seven numbers"),
        };
        var options = Enum.IsDefined(query.Goal) ? new IkOptions { Goal = query.Goal, IgnoreLimits = query.IgnoreLimits } : throw new EaikException("no such goal");
        var planned = IkSolver.For(Locking(query.Locked ?? [], query.Q));
        var solver = query.Held is { Length: > 0 } held ? IkSolver.For(Locking([.. query.Locked ?? [], .. held], query.Q)) : planned;
        var plan = planned.Describe();

        // Labels tell apart the solutions of a whole pose alone.
        var postures = query.Goal == IkGoal.Pose ? planned.Engine.Facts.Postures : null;
        ViewArm Arm(double[] joints, bool isSingular) => new(
            joints,
            isSingular,
            postures is null ? null : PostureNames.Format(postures.Of(joints)),
            [.. figure.Frames(joints).Select(ViewJson.Numbers)],
            figure.Collisions(joints));

        var solutions = solver.Solve(pose, query.Q, options);
        ViewArm[] arms = [.. solutions.Select(solution => Arm(solution.Q.ToArray(), solution.IsSingular))];
        var reason = solutions.Reason is [var first, .. var rest] ? $"{char.ToUpperInvariant(first)}{rest}." : null;
        if (reason is not null
            && solver != planned
            && planned.Solve(pose, query.Q, options with { NearestOnly = true }).Status == IkStatus.Solved)
        {
            reason = OffTheArcs(query.Held!, query.Q);
        }

        var closest = solutions.Diagnosis?.Closest is { } near ? Arm(near, isSingular: false) : null;
        double[][] meetings = (arms.FirstOrDefault() ?? closest) is { } shown ? Meetings(plan, shown.Q) : [];
        var q = arms.FirstOrDefault()?.Q ?? query.Q;
        var spare = query.Goal == IkGoal.Pose ? plan.FreeJoints : [];
        double[][][] arcs =
            [.. spare.Select(joint => RangesOf(joint, [.. spare.Except([joint])], planned.Chain, pose, q, options))];
        return new(ViewJson.Numbers(pose), arms, reason, closest, meetings, plan, postures is not null, arcs);
    }

    /// <summary>Where one free joint can be while the other free joints stay where they are.</summary>
    private static double[][] RangesOf(int joint, int[] others, Chain chain, in Pose pose, double[] q, IkOptions options)
    {
        var held = others.Aggregate(chain, (rest, i) => rest.With(i, rest.Joints[i] with { LockedAt = q[i] }));
        return FeasibleRanges.Of(IkSolver.For(held).SolveArcs(pose, q, options), chain.Joints[joint], joint);
    }

    /// <summary>For a pose that the arm reaches, but not where the page's sliders hold its free joints.</summary>
    private string OffTheArcs(int[] held, double[] q)
    {
        var places =
            from index in held
            let joint = figure.Chain.Joints[index]
            let value =
                joint.Kind == JointKind.Prismatic ? $"{q[index]:0.###} m" : $"{double.RadiansToDegrees(q[index]):0.#}°"
            select $"{joint.Name} at {value}";
        return $"The pose is in reach, but not with {string.Join(" and ", places)}.";
    }

    /// <summary>The chain with these locks in place of those that it came with.</summary>
    private Chain Locking(int[] locked, double[] q)
    {
        var chain = figure.Chain;
        if (locked.Any(index => index < 0 || index >= q.Length))
        {
            throw new EaikException($"a lock names no joint: the chain has {q.Length}");
        }

        foreach (var (i, joint) in figure.Chain.Joints.Index())
        {
            chain = locked.Contains(i) ? chain.Lock(joint.Name, q[i]) : chain.With(i, joint with { LockedAt = null });
        }

        return chain;
    }

    private double[][] Meetings(PlanSummary plan, double[] q)
    {
        var frames = figure.Frames(q);
        var segments = figure.Chain.Segments;
        return
        [
            .. from relation in plan.Relations
               where relation.Kind == AxisRelationKind.Intersect
               let axes = segments.Select((segment, i) => (segment.Joint, Axis: frames[i] * segment.Axis)).Where(s => relation.Joints.Contains(s.Joint)).Select(s => s.Axis).ToArray()
               let across = axes.MaxBy(axis => axis.SineTo(axes[0]))
               where across.SineTo(axes[0]) > 1e-6
               select ViewJson.Numbers(axes[0].Nearest(across)),
        ];
    }
}
