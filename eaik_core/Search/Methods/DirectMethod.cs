using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Goals;

namespace Eaik.Search;

/// <summary>An arm with no joint to spare: one plan gives every solution. A SCARA's slide follows from the height.</summary>
internal sealed class DirectMethod(Plan plan, ulong moving, int slide, Vec3 slideDirection, Vec3 home) : Method
{
    /// <summary>A slide this far from parallel to the axes is so but for rounding, or nearly enough for polishing.</summary>
    private const double ExactTilt = 1e-14, LargestTilt = 1e-4;

    public override Redundancy Redundancy => new(moving);

    public override Stage[] Stages { get; } = (plan.Placement.Block, plan.HasDecisiveMargins, plan.IsAllButExact) switch
    {
        (BlockKind.General, _, _) => plan.IsSquare ? StageLists.GeneralArm : StageLists.GeneralShortArm,
        (_, true, var isExact) => isExact ? StageLists.ExactArm : StageLists.InexactArm,
        (_, false, var isExact) => isExact ? StageLists.ShortArm : StageLists.InexactShortArm,
    };

    public override Plan Plan => plan;

    /// <summary>The prismatic joint, or -1.</summary>
    public int Slide => slide;

    /// <summary>Whether any slide is parallel to every real axis but for rounding.</summary>
    public bool HasExactSlide =>
        Enumerable.Range(0, plan.Arm.Count).All(axis => plan.Arm.Joints[axis] < 0 || Tilt(axis) < ExactTilt);

    /// <summary>The joints' arm, with the spin that a tool-axis goal allows; null if there are too many, or they cannot each move the tip.</summary>
    public static Arm? SoundArm(ChainFacts facts, ulong revolute, IkGoal goal, ReadOnlySpan<double> values)
    {
        if (revolute == 0 || revolute.Size() > goal.Dimension())
        {
            return null;
        }

        var arm = Arm.From(facts.Chain, revolute, values).For(goal);
        return Mobility.IsSound(arm, arm.Count, goal.FreesRoll() ? IkGoal.Pose : goal, arm.Home.Position) ? arm : null;
    }

    public static DirectMethod? TryCreate(ChainFacts facts, ulong joints, IkGoal goal)
    {
        var slides = joints & facts.Prismatic;
        if (slides.Size() > 1 || SoundArm(facts, joints & ~slides, goal, facts.Rest) is not { } arm)
        {
            return null;
        }

        var direction = slides == 0 ? default(Vec3) : SlideDirection(facts, slides.First(), arm);
        Plan plan = new();
        return direction is { } along && plan.Derive(arm, goal)
            ? new(plan, joints, slides == 0 ? -1 : slides.First(), along, arm.Home.Position)
            : null;
    }

    public override bool TrySubchain(Workspace work, Span<double> values, out Subchain part)
    {
        part = Part(work.Request, values);
        return true;
    }

    /// <summary>The pose that is left for the revolute joints once any slide has taken its value.</summary>
    public Pose WithoutSlide(ChainFacts facts, in Pose target, out double slideValue)
    {
        var travel = slideDirection.Dot(target.Position - home);
        slideValue = slide < 0 ? 0 : facts.Rest[slide] + travel;
        return slide < 0 ? target : target with { Position = target.Position - (slideDirection * travel) };
    }

    /// <summary>What the plan solves. It lasts as long as the room for its values.</summary>
    public Subchain Part(Problem problem, Span<double> values)
    {
        problem.Reference.CopyTo(values);
        var target = WithoutSlide(problem.Facts, problem.Goal.Target, out var slideValue);
        if (slide >= 0)
        {
            values[slide] = slideValue;
        }

        return new(plan, target, moving, values);
    }

    /// <summary>A reversed arm's axes are given in the tip's frame.</summary>
    private double Tilt(int axis) =>
        plan.Arm.Axes[axis].Direction.Cross(plan.Arm.IsReversed ? plan.Arm.Home.Orientation * slideDirection : slideDirection).Length;

    /// <summary>The slide's direction, if every real axis of the arm is parallel to it: it then commutes with them all.</summary>
    private static Vec3? SlideDirection(ChainFacts facts, int slide, in Arm arm)
    {
        var jacobian = new double[6 * facts.Count];
        facts.Chain.ForwardWithJacobian(facts.Rest, jacobian);
        Vec3 direction = new(jacobian[6 * slide], jacobian[(6 * slide) + 1], jacobian[(6 * slide) + 2]);
        for (var i = 0; i < arm.Count; i++)
        {
            if (arm.Joints[i] >= 0 && arm.Axes[i].Direction.Cross(direction).Length > LargestTilt)
            {
                return null;
            }
        }

        return direction;
    }
}
