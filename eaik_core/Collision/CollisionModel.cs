using System.Collections.Concurrent;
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
    private readonly ConcurrentDictionary<string, LastingContacts> lastingContacts = [];
    private readonly Proportions proportions;

    /// <summary>The description's own, where it holds.</summary>
    private readonly IContactFilter? filter;

    private CollisionModel(Robot robot, Srdf? srdf, MeshLocator meshes)
    {
        (Robot, HasSrdf) = (robot, srdf is not null);
        filter = srdf is null || robot.ContactFilter is { IsNative: true } ? robot.ContactFilter : null;
        foreach (var link in robot.Links)
        {
            linkIndices.Add(link, linkIndices.Count);
        }

        var warnings = new WarningList();
        Shapes = LinkShapes.Load(robot, meshes, warnings);
        ShapesByLink = Shapes.ToLookup(shape => shape.Link);
        proportions = new(robot, ShapesByLink);
        proportions.Warn(warnings);
        if (filter is null && SrdfPairs.Doubt(srdf) is { } doubt)
        {
            warnings.Add(doubt);
        }

        DisabledPairs = DisablePairs(srdf is null ? new DerivedPairs(this).ReasonFor : new SrdfPairs(srdf).ReasonFor);
        Warnings = warnings.Lines;
    }

    /// <summary>What is doubtful about the shapes and the pairs, a line each.</summary>
    internal IReadOnlyList<string> Warnings { get; }

    internal bool HasSrdf { get; }

    internal ILookup<RobotLink, ShapeOnLink> ShapesByLink { get; }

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

    /// <summary>The same for two shapes. A MuJoCo model may part some shapes of two links and not others.</summary>
    internal bool IsDisabled(ShapeOnLink a, ShapeOnLink b) =>
        IsDisabled(IndexOf(a.Link), IndexOf(b.Link)) || FilterReason(a, b) is not null;

    /// <summary>Found once for each set of joints.</summary>
    internal LastingContacts LastingContacts(params IEnumerable<Chain> chains)
    {
        string[] joints = [.. chains.SelectMany(chain => chain.Joints).Select(joint => joint.Name)];
        return lastingContacts.GetOrAdd(string.Join('\n', joints), _ => new(this, joints.ToHashSet()));
    }

    /// <summary>Whether touching may excuse a pair. Shapes in the wrong unit touch everything.</summary>
    internal bool MayLeaveOut(RobotLink first, RobotLink second) =>
        !proportions.IsOversized(first) && !proportions.IsOversized(second);

    internal PostureSampler NewSampler() => new(Robot, ShapesByLink, filter);

    /// <summary>The pairs that are checked, and that touching may excuse.</summary>
    internal IEnumerable<(RobotLink First, RobotLink Second)> ExcusablePairs() => LinkPairs()
        .Where(pair => !IsDisabled(IndexOf(pair.First), IndexOf(pair.Second)) && MayLeaveOut(pair.First, pair.Second));

    /// <summary>Every two links that have shapes, in their order.</summary>
    private IEnumerable<(RobotLink First, RobotLink Second)> LinkPairs()
    {
        RobotLink[] links = [.. ShapesByLink.Select(shapes => shapes.Key)];
        return links.SelectMany((first, i) => links.Skip(i + 1).Select(second => (first, second)));
    }

    private List<DisabledPair> DisablePairs(Func<RobotLink, RobotLink, string?> reasonFor)
    {
        List<DisabledPair> pairs = [];
        foreach (var (first, second) in LinkPairs())
        {
            if ((FilterReason(first, second) ?? reasonFor(first, second)) is { } reason)
            {
                pairs.Add(new(first.Name, second.Name, reason));
                disabled.Add(Key(IndexOf(first), IndexOf(second)));
            }
        }

        return pairs;
    }

    /// <summary>Null unless the description parts every shape of one link from every shape of the other.</summary>
    private string? FilterReason(RobotLink first, RobotLink second) =>
        filter is not null && ShapesByLink[first].All(a => ShapesByLink[second].All(b => FilterReason(a, b) is not null))
            ? FilterReason(ShapesByLink[first].First(), ShapesByLink[second].First())
            : null;

    private string? FilterReason(ShapeOnLink a, ShapeOnLink b) => filter?.ReasonFor(a.Link, a.Element, b.Link, b.Element);

    private int Key(int link, int other) => (Math.Min(link, other) * linkIndices.Count) + Math.Max(link, other);
}
