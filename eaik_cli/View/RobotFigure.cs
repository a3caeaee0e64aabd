using Eaik.Collision;
using Eaik.Description;

namespace Eaik.Cli;

/// <summary>A robot's shapes, and where they are in a configuration. The page does no kinematics of its own.</summary>
internal sealed class RobotFigure
{
    private readonly LoadedRobot loaded;
    private readonly RobotLink[] links;
    private readonly CollisionChecker? checker;

    /// <summary>
    /// Where the joints off the chain are: as they are checked for collisions, or else at zero or their nearest limit.
    /// </summary>
    private readonly double[] rest;

    public RobotFigure(LoadedRobot loaded, MeshLocator locator, CollisionChecker? checker = null)
    {
        (this.loaded, this.checker, Meshes) = (loaded, checker, new(locator));
        var shapes = loaded.Robot is null ? null : new FigureShapes(loaded.Robot, checker?.Scene ?? Scene.Empty, Meshes);
        var byLink = shapes?.ByLink ?? [];
        links = [.. byLink.Select(drawn => drawn.Link)];
        rest = checker?.State ?? [.. loaded.Robot?.Variables.Select(joint => Math.Clamp(0, joint.Lower, joint.Upper)) ?? []];
        var bodies = Chain.Segments.Length + 1;
        Pose[][] probes = [.. Enumerable.Range(1, 2).Select(probe => Frames([.. Chain.Joints.Select((_, i) => probe * (0.37 + (0.11 * i)))]))];
        Description = new(
            loaded.Robot?.Name ?? Path.GetFileNameWithoutExtension(loaded.Path),
            Chain.BaseLink,
            Chain.TipLink,
            ViewJson.Numbers(Chain.WorkFrame.Inverse()),
            Chain.WorkFrame != Pose.Identity,
            ViewJson.Numbers((Chain.Home * Chain.Tool.Inverse()).Position),
            ViewJson.Numbers(Chain.Home.Position),
            Math.Max(Chain.Ball().Radius, 0.05),
            Chain.FullestGoal(),
            OpeningConfiguration.Of(Chain),
            [.. Chain.Joints.Select(Describe)],
            [.. Chain.Segments.Select(segment => new ViewAxis(segment.Joint, segment.IsPrismatic, ViewJson.Numbers(segment.Axis.Point), ViewJson.Numbers(segment.Axis.Direction)))],
            [.. byLink.SelectMany((drawn, i) => Placed(drawn.Shapes, bodies + i, BodyOf(bodies + i, probes)))],
            [.. shapes?.Missing ?? []]);
    }

    public Chain Chain => loaded.Chain;

    public ViewRobot Description { get; }

    public ViewMeshes Meshes { get; }

    /// <summary>The names of each two bodies that collide; none unless collisions are checked.</summary>
    public string[][] Collisions(ReadOnlySpan<double> q) =>
        [.. checker?.AllCollisions(q).Select(pair => new[] { pair.First, pair.Second }) ?? []];

    /// <summary>How each body of the chain has moved from zero, then the pose of each link that has a shape.</summary>
    public Pose[] Frames(double[] q)
    {
        List<Pose> frames = [Pose.Identity];
        foreach (var segment in Chain.Segments)
        {
            frames.Add(frames[^1] * segment.Motion(q[segment.Joint]));
        }

        if (loaded.Robot is { } robot)
        {
            double[] state = [.. rest];
            foreach (var (i, joint) in Chain.Joints.Index())
            {
                state[robot.Joint(joint.Name).Variable] = q[i];
            }

            var root = (robot.PoseOf(robot.Link(Chain.BaseLink), state) * Chain.WorkFrame).Inverse();
            frames.AddRange(links.Select(link => root * robot.PoseOf(link, state)));
        }

        return [.. frames];
    }

    private static ViewJoint Describe(Joint joint)
    {
        var (lower, upper) = joint.Range();
        var hasLimits = double.IsFinite(joint.Upper - joint.Lower);
        return new(joint.Name, joint.Kind == JointKind.Prismatic, hasLimits, lower, upper, joint.LockedAt);
    }

    private static IEnumerable<ViewShape> Placed(ViewShape[] shapes, int frame, int body) =>
        shapes.Select(shape => shape with { Frame = frame, Body = body });

    /// <summary>Found by trial, which also holds for chains that run towards the root. A link behind a side branch's mimic joint has none.</summary>
    private int BodyOf(int frame, Pose[][] probes) => Enumerable.Range(0, Chain.Segments.Length + 1).FirstOrDefault(
        body => (probes[0][body].Inverse() * probes[0][frame]).ErrorTo(probes[1][body].Inverse() * probes[1][frame]) is ( < 1e-6, < 1e-6), -1);
}
