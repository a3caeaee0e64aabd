namespace Eaik.Ros.Model;

/// <summary>One chain of the robot, with its solver and the options that the parameters give it. Immutable.</summary>
internal sealed class ServedArm
{
    private readonly RobotModel model;

    /// <param name="maySearch">Known for an arm that one request derives from another.</param>
    public ServedArm(RobotModel model, Chain chain, IkOptions options, bool? maySearch = null)
    {
        this.model = model;
        Solver = IkSolver.For(chain);

        // The parameter holds for all groups, and a gripper has no posture.
        Options = HasPostures ? options : options with { Posture = Posture.None, KeepPosture = false };
        NearestOnly = Options with { NearestOnly = true };
        Joints = [.. chain.Joints.Select(joint => model.IndexOf(joint.Name))];
        MaySearch = maySearch ?? (options.Goal != IkGoal.Pose || !Solver.Describe().IsComplete);
    }

    public IkSolver Solver { get; }

    public Chain Chain => Solver.Chain;

    public bool HasPostures => Solver.Engine.Facts.Postures is not null;

    public IkOptions Options { get; }

    /// <summary><see cref="Options"/> for a request that takes the first solution, whatever it is.</summary>
    public IkOptions NearestOnly { get; }

    /// <summary>The place in the robot's state of each of the chain's joints.</summary>
    public int[] Joints { get; }

    /// <summary>Whether a solve can take milliseconds, which would hold up other requests.</summary>
    public bool MaySearch { get; }

    /// <summary>Where a goal that names no frame is given, in the model frame. Null for that frame itself.</summary>
    public Pose? WorkFrame { get; init; }

    /// <summary>For a reply, where the parameters ask for less than the pose that the request gave; otherwise null.</summary>
    public string? Shortfall => Options.Goal == IkGoal.Pose ? null : $"only the {Options.Goal switch
    {
        IkGoal.Position => "position",
        IkGoal.Orientation => "orientation",
        _ => "position and the z axis",
    }} of the goal for '{Chain.TipLink}' counts, as the parameter goal has it";

    /// <summary>The same arm with the tool that the parameters give it, if they give one.</summary>
    public ServedArm? WithTool { get; init; }

    /// <summary>The same arm, solving for a frame at <paramref name="offset"/> from its tip.</summary>
    public ServedArm Reaching(Pose offset) => new(model, Chain.WithTool(offset), Options, MaySearch);

    /// <summary>The same arm with one joint's limits or lock replaced.</summary>
    public ServedArm With(int index, Joint joint) => new(model, Chain.With(index, joint), Options, MaySearch);

    /// <summary>Whether a link is where the tip's pose puts it, in every solution.</summary>
    public bool PlacesWithTip(string link) => !model.JointsBetween(Chain.TipLink, link).Intersect(Joints).Any();

    /// <summary>Whether all solutions of a goal put the tip in one place.</summary>
    public bool FixesTip => Options is { Goal: IkGoal.Pose, PositionTolerance: 0, RotationTolerance: 0 };

    public double[] Seed(RobotState state)
    {
        var seed = new double[Joints.Length];
        for (var i = 0; i < seed.Length; i++)
        {
            seed[i] = state.Positions[Joints[i]];
        }

        return seed;
    }

    public void Place(ReadOnlySpan<double> solution, RobotState state)
    {
        for (var i = 0; i < Joints.Length; i++)
        {
            state.Positions[Joints[i]] = solution[i];
        }

        state.UpdateMimics();
    }
}
