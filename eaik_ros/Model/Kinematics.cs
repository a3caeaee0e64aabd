using Eaik.Decomposition;
using Eaik.Description;
using Eaik.Ros.Messages;
using Eaik.Ros.Parameters;

namespace Eaik.Ros.Model;

/// <summary>A planning group. It has either an arm, or the reason why it has none.</summary>
internal sealed record Group(string Name, ServedArm? Arm, string? Problem)
{
    public RequestFailedException NoSolver() => new(MoveItErrorCodes.NoIkSolution, Problem ?? "");
}

/// <summary>A robot's solvers under one set of parameters. Immutable, so a change is a new one and no request sees half of it.</summary>
internal sealed class Kinematics
{
    private readonly Dictionary<string, double> locks;
    private readonly Dictionary<string, double> weights;
    private readonly IkOptions options;

    /// <exception cref="EaikException">A parameter does not fit the robot.</exception>
    public Kinematics(RobotModel model, Settings settings)
    {
        Model = model;
        DefaultTimeout = TimeSpan.FromSeconds(settings.Number(NodeParameters.DefaultTimeout));
        MayWaiveCollisions = settings.Flag(NodeParameters.WaiveCollisionCheck);
        locks = settings.PerJoint(NodeParameters.LockedJoints);
        weights = settings.PerJoint(NodeParameters.JointWeights);
        options = new IkOptions
        {
            Goal = NodeParameters.Goals[settings.Text(NodeParameters.Goal)],
            PositionTolerance = settings.Number(NodeParameters.PositionTolerance),
            RotationTolerance = settings.Number(NodeParameters.OrientationTolerance),
            FreeJoint = settings.TextOrNull(NodeParameters.FreeJoint),
        };

        Groups = model.Srdf is null
            ? [new Group("", MakeArm(Locked(model.Robot.Chain(settings.TextOrNull(NodeParameters.BaseLink), settings.TextOrNull(NodeParameters.TipLink)))), null)]
            : [.. model.Srdf.Groups.Select(MakeGroup)];
        var onChains = Arms.SelectMany(arm => arm.Chain.Joints).Select(joint => joint.Name).ToHashSet();
        if (locks.Keys.Concat(weights.Keys).Append(options.FreeJoint).FirstOrDefault(name => name is not null && !onChains.Contains(name)) is { } stray)
        {
            throw new EaikException($"no joint '{stray}' on a chain that the node solves{NearName.Hint(stray, onChains)}");
        }
    }

    public RobotModel Model { get; }

    public IReadOnlyList<Group> Groups { get; }

    public IEnumerable<ServedArm> Arms => Groups.Select(group => group.Arm).OfType<ServedArm>();

    public TimeSpan DefaultTimeout { get; }

    public bool MayWaiveCollisions { get; }

    /// <exception cref="RequestFailedException">The SRDF has no such group.</exception>
    public Group Find(string name) => Model.Srdf is null ? Groups[0] : Groups.FirstOrDefault(group => group.Name == name) ?? throw UnknownGroup(name);

    public IEnumerable<ServedArm> SubgroupsOf(Group parent) =>
        Groups.Where(group => Model.Srdf?.IsSubgroup(group.Name, parent.Name) == true).Select(group => group.Arm).OfType<ServedArm>();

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

    private RequestFailedException UnknownGroup(string name) =>
        new(MoveItErrorCodes.InvalidGroupName, $"no group '{name}'; the SRDF has {string.Join(", ", Groups.Select(group => group.Name))}");

    private Group MakeGroup(SrdfGroup group)
    {
        if (group.Problem is not null)
        {
            return new Group(group.Name, null, group.Problem);
        }

        // An SRDF means MoveIt, which would refuse to plan to a solution outside the safety controllers' limits.
        var chain = Locked(Model.Robot.Chain(group.BaseLink, group.TipLink, safeLimits: true));
        try
        {
            return new Group(group.Name, MakeArm(chain), null);
        }
        catch (EaikException error)
        {
            return new Group(group.Name, null, $"group '{group.Name}' has no solver: {error.Message}");
        }
    }

    private Chain Locked(Chain chain) =>
        chain.Joints.Where(joint => locks.ContainsKey(joint.Name)).Aggregate(chain, (result, joint) => result.Lock(joint.Name, locks[joint.Name]));

    private ServedArm MakeArm(Chain chain)
    {
        if (Model.JointsMoving(chain.BaseLink).Intersect(chain.Joints.Select(joint => Model.IndexOf(joint.Name))).Any())
        {
            throw new EaikException($"the chain's own joints move its base '{chain.BaseLink}'; a goal in the model frame needs a base that stays put");
        }

        return new ServedArm(Model, chain, options with
        {
            FreeJoint = chain.Joints.Any(joint => joint.Name == options.FreeJoint && joint.LockedAt is null) ? options.FreeJoint : null,
            Weights = weights.Count == 0 ? default : chain.Joints.Select(joint => weights.GetValueOrDefault(joint.Name, 1)).ToArray(),
        });
    }
}
