using Eaik.Collision;
using Eaik.Description;

namespace Eaik;

/// <summary>
/// The collision shapes of a whole robot, and the pairs of links that are not checked. It is immutable. Loading it
/// reads the meshes, so keep it, and make each <see cref="CollisionChecker"/> from it.
/// </summary>
public sealed class CollisionModel
{
    private readonly Dictionary<RobotLink, int> linkIndices = [];
    private readonly HashSet<int> disabled = [];

    private CollisionModel(Robot robot, Srdf? srdf, MeshLocator meshes)
    {
        Robot = robot;
        foreach (var link in robot.Links)
        {
            linkIndices.Add(link, linkIndices.Count);
        }

        Shapes = LinkShapes.Load(robot, meshes);
        DisabledPairs =
            DisablePairs(srdf is null ? new DerivedPairs(robot, Shapes).ReasonFor : new SrdfPairs(srdf).ReasonFor);
    }

    internal Robot Robot { get; }

    /// <summary>In the order of the robot's links.</summary>
    internal IReadOnlyList<ShapeOnLink> Shapes { get; }

    /// <summary>Among the links that have shapes, in their order.</summary>
    internal IReadOnlyList<DisabledPair> DisabledPairs { get; }

    /// <summary>Reads every collision shape of a robot.</summary>
    /// <param name="robot">If it was read from a file, its meshes are looked for around that file too.</param>
    /// <param name="srdfPath">
    /// An SRDF file, whose disabled pairs hold. Without it, neighbours and links that always touch are not checked.
    /// </param>
    /// <param name="packagePaths">
    /// Packages, or folders that hold packages, to search before those that ROS has installed.
    /// </param>
    /// <exception cref="EaikException">
    /// The robot has no collision shape, or a shape, a mesh or the SRDF is missing or broken.
    /// </exception>
    public static CollisionModel Load(Robot robot, string? srdfPath = null, IEnumerable<string>? packagePaths = null) =>
        new(robot, srdfPath is null ? null : Srdf.FromFile(srdfPath, robot), new(robot.Folder, packagePaths ?? []));

    internal static CollisionModel Load(Robot robot, Srdf? srdf, MeshLocator meshes) => new(robot, srdf, meshes);

    /// <summary>A joint's place in a whole-robot state.</summary>
    internal static int VariableOf(Robot robot, string name) => robot.Joint(name) is { HasValue: true } joint
        ? joint.Variable
        : throw new EaikException(
            $"joint {Wording.Quote(name)} is not revolute, continuous or prismatic, so it takes no value");

    internal int IndexOf(RobotLink link) => linkIndices[link];

    internal bool IsDisabled(int link, int other) => disabled.Contains(Key(link, other));

    private List<DisabledPair> DisablePairs(Func<RobotLink, RobotLink, string?> reasonFor)
    {
        List<RobotLink> links = [.. Shapes.Select(shape => shape.Link).Distinct()];
        List<DisabledPair> pairs = [];
        for (var i = 0; i < links.Count; i++)
        {
            for (var j = i + 1; j < links.Count; j++)
            {
                var (first, second) = (links[i], links[j]);
                if (reasonFor(first, second) is { } reason)
                {
                    pairs.Add(new(first.Name, second.Name, reason));
                    disabled.Add(Key(IndexOf(first), IndexOf(second)));
                }
            }
        }

        return pairs;
    }

    private int Key(int link, int other) => (Math.Min(link, other) * linkIndices.Count) + Math.Max(link, other);
}
