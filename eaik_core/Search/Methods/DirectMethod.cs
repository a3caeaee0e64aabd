using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Selection;

namespace Eaik.Search;

/// <summary>An arm with no joint to spare: one plan gives every solution. A SCARA's slide follows from the height.</summary>
internal sealed class DirectMethod(Plan plan, ulong moving, int slide, Vec3 slideDirection, Vec3 home) : Method
{
    public override bool IsComplete => true;

    public override Plan Plan => plan;

    /// <summary>The prismatic joint, or -1.</summary>
    public int Slide => slide;

    /// <summary>Whether any slide is parallel to every real axis but for rounding.</summary>
    public bool HasExactSlide => Enumerable.Range(0, plan.Arm.Count).All(axis => plan.Arm.Joints[axis] < 0 || Tilt(axis) < 1e-14);

    /// <summary>The joints' arm, with the spin that a tool-axis goal allows; null if there are too many, or they cannot each move the tip.</summary>
    public static Arm? SoundArm(ChainFacts facts, ulong revolute, IkGoal goal, ReadOnlySpan<double> values)
    {
        if (revolute == 0 || revolute.Size() > goal.Dimension())
        {
            return null;
        }

        var arm = Arm.From(facts.Chain, revolute, values).For(goal);
        return Mobility.IsSound(arm, arm.Count, goal == IkGoal.ToolAxis ? IkGoal.Pose : goal, arm.Home.Position) ? arm : null;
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
        return direction is { } along && plan.Derive(arm, goal) ? new(plan, joints, slides == 0 ? -1 : slides.First(), along, arm.Home.Position) : null;
    }

    public override void Propose(Workspace work, Scope scope) =>
        PlanBranches.ProposeAll(work, Part(work.Request, stackalloc double[work.Request.Count]), scope);

    public override void ProposeMisses(Workspace work) =>
        PlanBranches.ProposeMisses(work, Part(work.Request, stackalloc double[work.Request.Count]));

    /// <summary>The pose that is left for the revolute joints once any slide has taken its value.</summary>
    public Pose WithoutSlide(ChainFacts facts, in Pose target, out double slideValue)
    {
        var travel = slideDirection.Dot(target.Position - home);
        slideValue = slide < 0 ? 0 : facts.Rest[slide] + travel;
        return slide < 0 ? target : target with { Position = target.Position - (slideDirection * travel) };
    }

    private Subchain Part(Request request, Span<double> values)
    {
        request.Reference.CopyTo(values);
        var target = WithoutSlide(request.Facts, request.Target, out var slideValue);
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
            if (arm.Joints[i] >= 0 && arm.Axes[i].Direction.Cross(direction).Length > 1e-4)
            {
                return null;
            }
        }

        return direction;
    }
}
