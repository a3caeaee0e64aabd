using Eaik.Description;

namespace Eaik.Cli;

/// <summary>A robot's shapes, and where they are in a configuration. The page does no kinematics of its own.</summary>
internal sealed class RobotFigure
{
    private readonly LoadedRobot loaded;
    private readonly RobotLink[] links;
    private readonly List<string> meshes = [];

    public RobotFigure(LoadedRobot loaded, MeshFinder finder)
    {
        this.loaded = loaded;
        links = [.. loaded.Robot?.Links.Where(link => link.Visuals.Count > 0) ?? []];
        var bodies = Chain.Segments.Length + 1;
        Pose[][] probes = [.. Enumerable.Range(1, 2).Select(probe => Frames([.. Chain.Joints.Select((_, i) => probe * (0.37 + (0.11 * i)))]))];
        Description = new(
            loaded.Robot?.Name ?? Path.GetFileNameWithoutExtension(loaded.Path),
            Chain.BaseLink,
            Chain.TipLink,
            ViewJson.Numbers(Chain.Home.Position),
            Math.Max(Chain.Ball().Radius, 0.05),
            Chain.FullestGoal(),
            OpeningConfiguration.Of(Chain),
            [.. Chain.Joints.Select(joint => new ViewJoint(joint.Name, joint.Kind == JointKind.Prismatic, joint.Range().Lower, joint.Range().Upper, joint.LockedAt))],
            [.. Chain.Segments.Select(segment => new ViewAxis(segment.Joint, segment.IsPrismatic, ViewJson.Numbers(segment.Axis.Point), ViewJson.Numbers(segment.Axis.Direction)))],
            [.. links.SelectMany((link, i) => link.Visuals.Select(visual => Describe(visual, bodies + i, BodyOf(bodies + i, probes), finder)))]);
    }

    public Chain Chain => loaded.Chain;

    public ViewRobot Description { get; }

    /// <summary>The only files besides the page that the server gives out.</summary>
    public IReadOnlyList<string> Meshes => meshes;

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
            double[] state = [.. robot.Variables.Select(joint => Math.Clamp(0, joint.Lower, joint.Upper))];
            foreach (var (i, joint) in Chain.Joints.Index())
            {
                state[robot.Joint(joint.Name).Variable] = q[i];
            }

            var root = robot.PoseOf(robot.Link(Chain.BaseLink), state).Inverse();
            frames.AddRange(links.Select(link => root * robot.PoseOf(link, state)));
        }

        return [.. frames];
    }

    /// <summary>Found by trial, which also holds for chains that run towards the root. A link behind a side branch's mimic joint has none.</summary>
    private int BodyOf(int frame, Pose[][] probes) => Enumerable.Range(0, Chain.Segments.Length + 1).FirstOrDefault(
        body => (probes[0][body].Inverse() * probes[0][frame]).ErrorTo(probes[1][body].Inverse() * probes[1][frame]) is ( < 1e-6, < 1e-6), -1);

    private ViewVisual Describe(Visual visual, int frame, int body, MeshFinder finder)
    {
        var file = visual.Mesh is null ? null : finder.Find(visual.Mesh);
        if (file is not null && !meshes.Contains(file))
        {
            meshes.Add(file);
        }

        var (mesh, format) = file is null ? (default(int?), default(string)) : (meshes.IndexOf(file), MeshFinder.FormatOf(file));
        return new(frame, body, ViewJson.Numbers(visual.Origin), visual.Shape.ToString(), ViewJson.Numbers(visual.Size), visual.Rgba, mesh, format);
    }
}
