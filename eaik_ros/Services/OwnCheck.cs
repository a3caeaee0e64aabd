using Eaik.Collision;
using Eaik.Ros.Model;
using Eaik.Ros.Scenes;

namespace Eaik.Ros.Services;

/// <summary>The library's collision check, on the scene and the state of one request.</summary>
internal sealed class OwnCheck : ICollisionCheck
{
    private readonly CollisionModel shapes;
    private readonly Scene scene;

    /// <exception cref="RequestFailedException">The robot's shapes or the scene cannot be checked.</exception>
    public OwnCheck(Kinematics kinematics, SceneSnapshot planning, RobotState state)
    {
        var model = kinematics.Model;
        shapes = model.Shapes.Loaded ?? throw ChosenCheck.Impossible(model.Shapes.Problem!);
        foreach (var (joint, value) in model.MultiDofJoints.Zip(state.Transforms))
        {
            if (joint.Child != model.Robot.Root.Name
                && value.ErrorTo(Pose.Identity) is not ( < Precision.Exact, < Precision.Exact))
            {
                throw ChosenCheck.Impossible(
                    $"the floating or planar joint '{joint.Name}' has moved, and only a virtual joint may");
            }
        }

        scene = Guarded(() => planning.ForChecking(state, kinematics.Paddings));
    }

    public Contact? Find(RobotState candidate, ServedArm[] arms)
    {
        foreach (var arm in arms)
        {
            // Each arm is an obstacle to the others, and stands elsewhere in each candidate.
            if (For(arm, candidate).Collides(arm.Seed(candidate), out var bodies))
            {
                return new Contact(bodies, IsDecidedByTip: false);
            }
        }

        return null;
    }

    /// <summary>A checker for the arm's joint vectors, with the rest of the robot where the state has it.</summary>
    public CollisionChecker For(ServedArm arm, RobotState state) =>
        Guarded(() => new CollisionChecker(shapes, arm.Chain, scene, state.Positions, movingOnly: true));

    /// <summary>Every pair that touches in a state, with its points in the frame of the root link.</summary>
    /// <param name="arms">With no SRDF, the pairs that none of these can part are left out, as they are in a solve.</param>
    public List<Proximity> FindAll(RobotState state, IEnumerable<ServedArm> arms)
    {
        var (robot, root) = (state.Model.Robot, state.Model.Robot.Root.Name);
        var leftOut = shapes.HasSrdf ? null : shapes.LastingContacts(arms.Select(arm => arm.Chain));
        return Guarded(
            () => new CollisionChecker(shapes, robot.Chain(root, root), scene, state.Positions, leftOut: leftOut).Contacts([]));
    }

    private static T Guarded<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (EaikException error)
        {
            throw ChosenCheck.Impossible(error.Message);
        }
    }
}
