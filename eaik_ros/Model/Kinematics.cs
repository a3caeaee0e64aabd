using Eaik.Description;
using Eaik.Ros.Messages;
using Eaik.Ros.Parameters;
using Eaik.Selection;

namespace Eaik.Ros.Model;

/// <summary>A planning group. It has either an arm, or the reason why it has none.</summary>
internal sealed record Group(string Name, ServedArm? Arm, string? Problem)
{
    public RequestFailedException NoSolver() => new(MoveItErrorCodes.NoIkSolution, Problem ?? "");
}

/// <summary>A robot's solvers under one set of parameters. Immutable, so a change is a new one and no request sees half of it.</summary>
internal sealed class Kinematics
{
    private readonly Dictionary<string, double> locks = [];
    private readonly Dictionary<string, double> weights = [];
    private readonly PlannerLimits limits;
    private readonly string defaultGroup;

    /// <exception cref="EaikException">A parameter does not fit the robot.</exception>
    public Kinematics(RobotModel model, Settings settings)
        : this(model, settings, misfit: null)
    {
        locks = settings.Members(NodeParameters.LockedJoints);
        weights = settings.Members(NodeParameters.JointWeights);
        var options = OptionsOf(settings);
        if (settings.Groups.FirstOrDefault(name => model.Srdf?.Joints.ContainsKey(name) != true) is { } unknown)
        {
            throw new EaikException(model.Srdf is null
                ? $"the settings of the group '{unknown}' need an SRDF"
                : $"no group '{unknown}' has settings to take{NearName.Hint(unknown, model.Srdf.Joints.Keys)}");
        }

        Groups = model.Srdf is null
            ? [new Group("", MakeArm(Fitted(OnlyChain(settings)), settings), null)]
            : [.. model.Srdf.Groups.Select(group => MakeGroup(group, settings.For(group.Name)))];
        if (defaultGroup.Length > 0 && Model.Srdf?.Joints.ContainsKey(defaultGroup) == false)
        {
            throw new EaikException(UnknownGroup(defaultGroup).Message);
        }

        if ((options.KeepPosture || options.Posture != Posture.None) && Arms.All(arm => !arm.HasPostures))
        {
            throw new EaikException(
                "no arm's postures have labels, which need six revolute joints that form a shoulder, an elbow and a wrist");
        }

        var onChains = Arms.SelectMany(arm => arm.Chain.Joints).Select(joint => joint.Name).ToHashSet();
        if (locks.Keys.Concat(weights.Keys).Append(options.FreeJoint).FirstOrDefault(name => name is not null && !onChains.Contains(name)) is { } stray)
        {
            throw new EaikException($"no joint '{stray}' on a chain that the node solves{NearName.Hint(stray, onChains)}");
        }

        foreach (var group in Groups.IntersectBy(settings.Groups, group => group.Name))
        {
            CheckOwnSettings(group, OptionsOf(settings.For(group.Name)), options);
        }
    }

    /// <summary>What does not depend on the robot's joints and links.</summary>
    private Kinematics(RobotModel model, Settings settings, string? misfit)
    {
        Model = model;
        Misfit = misfit;
        DefaultTimeout = TimeSpan.FromSeconds(settings.Number(NodeParameters.DefaultTimeout));
        MayWaiveCollisions = settings.Flag(NodeParameters.WaiveCollisionCheck);
        CollisionJudge = settings.Judge;
        Paddings = new Paddings(settings);
        Cloud = new CloudSettings(settings);
        KeepsAttachedBodies = settings.Flag(NodeParameters.KeepAttachedBodies);
        SolveAvoidsCollisions = settings.Flag(NodeParameters.SolveAvoidsCollisions);
        defaultGroup = settings.Text(NodeParameters.DefaultGroup);
        limits = new PlannerLimits(settings);
    }

    public RobotModel Model { get; }

    /// <summary>Why there are no solvers, or null.</summary>
    public string? Misfit { get; }

    public IReadOnlyList<Group> Groups { get; } = [];

    /// <summary>What is wrong with the descriptions or the parameters without keeping them from use.</summary>
    public IEnumerable<string> Warnings =>
        Model.Warnings.Union(Arms.SelectMany(arm => (arm.WithTool ?? arm).Chain.Warnings))
            .Concat(limits.Warnings(Model.Robot))
            .Concat(Paddings.Warnings(Model));

    public IEnumerable<ServedArm> Arms => Groups.Select(group => group.Arm).OfType<ServedArm>();

    public TimeSpan DefaultTimeout { get; }

    public bool MayWaiveCollisions { get; }

    public CollisionJudge CollisionJudge { get; }

    public Paddings Paddings { get; }

    public CloudSettings Cloud { get; }

    public bool KeepsAttachedBodies { get; }

    public bool SolveAvoidsCollisions { get; }

    /// <summary>The robot's solvers, or if the parameters do not fit it, the robot alone with the reason.</summary>
    public static Kinematics FittingOrNot(RobotModel model, Settings settings)
    {
        try
        {
            return new Kinematics(model, settings);
        }
        catch (EaikException error)
        {
            return new Kinematics(
                model, settings, $"the parameters do not fit the robot '{model.Robot.Name}': {error.Message}");
        }
    }

    /// <exception cref="RequestFailedException">
    /// The SRDF has no such group, or the parameters do not fit the robot.
    /// </exception>
    public Group Find(string name) =>
        Misfit is not null ? throw new RequestFailedException(MoveItErrorCodes.NoIkSolution, Misfit)
        : Model.Srdf is null ? Groups[0]
        : Groups.FirstOrDefault(group => group.Name == (name.Length > 0 ? name : defaultGroup)) ?? throw UnknownGroup(name);

    /// <summary>
    /// The places in the robot's state of a group's joints, or null for the whole robot, which an empty name means.
    /// </summary>
    /// <exception cref="RequestFailedException">
    /// The SRDF has no such group, or the parameters do not fit the robot.
    /// </exception>
    public int[]? JointsOf(string group) => group.Length == 0 ? null
        : Model.Srdf is null ? Find(group).Arm?.Joints
        : [.. Model.Srdf.Joints[Find(group).Name].Select(Model.IndexOf)];

    public IEnumerable<ServedArm> SubgroupsOf(Group parent) =>
        Groups.Where(group => Model.Srdf?.IsSubgroup(group.Name, parent.Name) == true)
            .Select(group => group.Arm).OfType<ServedArm>();

    /// <summary>The state to show before any solution: the defaults, with the locks applied.</summary>
    public RobotState RestingState()
    {
        var state = Model.DefaultState();
        foreach (var (joint, value) in locks)
        {
            state.Positions[Model.IndexOf(joint)] = value;
        }

        state.UpdateMimics();
        return state;
    }

    private static IkOptions OptionsOf(Settings settings) => new IkOptions
    {
        Goal = ChoiceNames.Goal(settings.Text(NodeParameters.Goal)),
        PositionTolerance = settings.Number(NodeParameters.PositionTolerance),
        RotationTolerance = settings.Number(NodeParameters.OrientationTolerance),
        FreeJoint = settings.TextOrNull(NodeParameters.FreeJoint),
        Local = settings.Flag(NodeParameters.LocalStep),
        Rank = ChoiceNames.Rank(settings.Text(NodeParameters.Rank)),
    }.WithPosture(settings.Text(NodeParameters.Posture));

    /// <summary>A shared setting passes over the groups that it does not fit. A group's own must fit it.</summary>
    private static void CheckOwnSettings(Group group, IkOptions own, IkOptions shared)
    {
        var arm = group.Arm ?? throw new EaikException($"the group '{group.Name}' cannot take settings: {group.Problem}");
        if (own.FreeJoint is { } free && free != shared.FreeJoint && !arm.Chain.Joints.Any(joint => joint.Name == free))
        {
            throw new EaikException($"no joint '{free}' in the group '{group.Name}'");
        }

        var wanted = (own.Posture, own.KeepPosture);
        if (!arm.HasPostures && wanted != default && wanted != (shared.Posture, shared.KeepPosture))
        {
            throw new EaikException($"the postures of the group '{group.Name}' have no labels");
        }
    }

    private RequestFailedException UnknownGroup(string name) =>
        new(MoveItErrorCodes.InvalidGroupName, $"no group '{name}'; the SRDF has {string.Join(", ", Groups.Select(group => group.Name))}");

    private Group MakeGroup(SrdfGroup group, Settings settings)
    {
        if (group.Problem is not null)
        {
            return new Group(group.Name, null, group.Problem);
        }

        // An SRDF means MoveIt, which would refuse to plan to a solution outside the safety controllers' limits.
        var chain = Fitted(Model.Robot.Chain(group.BaseLink, group.TipLink, safeLimits: true));
        try
        {
            return new Group(group.Name, MakeArm(chain, settings), null);
        }
        catch (EaikException error)
        {
            return new Group(group.Name, null, $"group '{group.Name}' has no solver: {error.Message}");
        }
    }

    private Chain OnlyChain(Settings settings) =>
        Model.Robot.Chain(settings.TextOrNull(NodeParameters.BaseLink), settings.TextOrNull(NodeParameters.TipLink));

    /// <summary>The chain with the limits and the locks of the parameters.</summary>
    private Chain Fitted(Chain chain) => chain.Joints
        .Where(joint => locks.ContainsKey(joint.Name))
        .Aggregate(limits.ApplyTo(chain), (result, joint) => result.Lock(joint.Name, locks[joint.Name]));

    private ServedArm MakeArm(Chain chain, Settings settings)
    {
        if (Model.JointsMoving(chain.BaseLink).Intersect(chain.Joints.Select(joint => Model.IndexOf(joint.Name))).Any())
        {
            throw new EaikException($"the chain's own joints move its base '{chain.BaseLink}'; a goal in the model frame needs a base that stays put");
        }

        var (options, workFrame) = (OptionsOf(settings), settings.Offset(NodeParameters.WorkFrame));
        var own = options with
        {
            FreeJoint = chain.Joints.Any(joint => joint.Name == options.FreeJoint && joint.LockedAt is null) ? options.FreeJoint : null,
            Weights = weights.Count == 0 ? default : chain.Joints.Select(joint => weights.GetValueOrDefault(joint.Name, 1)).ToArray(),
        };
        return new ServedArm(Model, chain, own)
        {
            WorkFrame = workFrame,
            WithTool = settings.Offset(NodeParameters.Tool) is { } offset ? new ServedArm(Model, chain.WithTool(offset), own) : null,
        };
    }
}
