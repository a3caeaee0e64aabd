using Eaik.Description;

namespace Eaik.Collision;

/// <summary>
/// Finds the links whose shapes are out of proportion to the robot, as a wrong unit makes them. Huge ones always touch,
/// and tiny ones never do.
/// </summary>
internal sealed class Proportions
{
    /// <summary>In metres. A turntable or a gimbal has its joints at one point, and yet has a size.</summary>
    private const double LeastSize = 0.5;

    /// <summary>
    /// How many times the robot's size a moving link may reach. A link of a tenth of that size reaches ten times in
    /// centimetres, and a hundred times in millimetres.
    /// </summary>
    private const double MovingReach = 5;

    /// <summary>The same for a mesh that stands still, such as a cell. A primitive there may be the floor.</summary>
    private const double StandingReach = 50;

    /// <summary>
    /// The least share of the robot's size that a link's meshes span. A link as long as the whole robot has half of
    /// that once it is scaled as millimetres. Tiny primitives are placeholders, and are meant.
    /// </summary>
    private const double LeastShare = 0.002;

    private readonly Dictionary<RobotLink, double> oversized = [], undersized = [];

    public Proportions(Robot robot, ILookup<RobotLink, ShapeOnLink> shapes)
    {
        var spans = SpansOf(robot);
        var size = Math.Max(LeastSize, spans.Values.Max() ?? 0);

        // A gantry's beam is as long as its travel. A mobile base's slides have limits that say nothing of a size.
        var travel = robot.Variables.Where(joint => joint.Type == RobotJointType.Prismatic)
            .Select(joint => Math.Min(joint.Upper - joint.Lower, Plausibility.LongestLink))
            .DefaultIfEmpty()
            .Max();
        foreach (var own in shapes)
        {
            var isMoving = spans[own.Key] is not null;
            var reach = own.Max(shape => isMoving || shape.Element.Shape == VisualShape.Mesh ? ReachOf(shape) : 0);
            var extent = own.Max(shape => 2.0 * shape.Shape.Radius);
            if (reach > travel + (size * (isMoving ? MovingReach : StandingReach)))
            {
                oversized[own.Key] = reach;
            }
            else if (extent < size * LeastShare && own.All(shape => shape.Element.Shape == VisualShape.Mesh))
            {
                undersized[own.Key] = extent;
            }
        }
    }

    public bool IsOversized(RobotLink link) => oversized.ContainsKey(link);

    public void Warn(WarningList warnings)
    {
        static string Names(Dictionary<RobotLink, double> links) => Wording.List([.. links.Keys.Select(link => link.Name)]);
        if (oversized.Count > 0)
        {
            warnings.Add(FormattableString.Invariant(
                $"the collision shapes of {Names(oversized)} reach {oversized.Values.Max():0.#} m, ")
                + "out of proportion to the robot; a mesh in millimetres needs scale=\"0.001 0.001 0.001\"");
        }

        if (undersized.Count > 0)
        {
            warnings.Add(FormattableString.Invariant(
                $"the collision meshes of {Names(undersized)} span at most {1000 * undersized.Values.Max():0.###} mm, ")
                + "out of proportion to the robot; a mesh in metres needs no scale");
        }
    }

    private static double ReachOf(ShapeOnLink shape)
    {
        var center = shape.Shape.Bound.Center;
        return (shape.Pose * new Vec3(center.X, center.Y, center.Z)).Length + shape.Shape.Radius;
    }

    /// <summary>The way from the first moving joint to each link's frame; null where nothing moves it.</summary>
    private static Dictionary<RobotLink, double?> SpansOf(Robot robot)
    {
        Dictionary<RobotLink, double?> spans = new() { [robot.Root] = null };
        foreach (var link in robot.Links.Skip(1))
        {
            spans[link] = spans[link.Parent!] + link.Joint!.Origin.Position.Length ?? (link.Joint.HasValue ? 0 : null);
        }

        return spans;
    }
}
