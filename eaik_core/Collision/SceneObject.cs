using System.Collections.Immutable;
using Eaik.Collision;
using Eaik.Description;

namespace Eaik;

/// <summary>An immutable, named body of a <see cref="Scene"/>: an obstacle, or something that a link carries.</summary>
public sealed class SceneObject
{
    /// <summary>An obstacle of one shape, at a pose in the frame of the robot's root link.</summary>
    /// <exception cref="EaikException">The id is empty or the pose is not valid.</exception>
    public SceneObject(string id, CollisionShape shape, Pose pose)
        : this(id, pose, [new(shape, Pose.Identity)])
    {
    }

    /// <summary>
    /// An obstacle at a pose in the frame of the robot's root link, with shapes placed in its own frame.
    /// </summary>
    /// <exception cref="EaikException">The id is empty or a pose is not valid.</exception>
    public SceneObject(string id, Pose pose, IEnumerable<PlacedShape> shapes)
        : this(id, pose, Checked(shapes, id), null, [])
    {
    }

    private SceneObject(
        string id, Pose pose, ImmutableArray<PlacedShape> shapes, string? link, ImmutableArray<string> touchLinks)
    {
        (Id, Pose, Shapes, Link, TouchLinks) = (id, Checked(pose, id), shapes, link, touchLinks);
        Size = SceneSize.Of(shapes.AsSpan());
    }

    /// <summary>Its name in a scene and in a <see cref="CollisionPair"/>.</summary>
    public string Id { get; }

    /// <summary>In the frame of <see cref="Link"/>, or for an obstacle of the root link.</summary>
    public Pose Pose { get; }

    /// <summary>Placed in the frame that <see cref="Pose"/> gives.</summary>
    public ImmutableArray<PlacedShape> Shapes { get; }

    /// <summary>The link that carries it; null for an obstacle.</summary>
    public string? Link { get; }

    /// <summary>The links that it may touch, beside the one that carries it.</summary>
    public ImmutableArray<string> TouchLinks { get; }

    internal SceneSize Size { get; }

    internal bool HoldsCloud => Shapes.Any(placed => placed.Shape.PointCloud is not null);

    /// <summary>The same object at another pose.</summary>
    public SceneObject At(Pose pose) => new(Id, pose, Shapes, Link, TouchLinks);

    /// <summary>The same object carried by a link, at a pose in that link's frame.</summary>
    /// <exception cref="EaikException">The pose is not valid, or the object holds a plane or a cloud.</exception>
    public SceneObject AttachedTo(string link, Pose pose, IEnumerable<string>? touchLinks = null)
    {
        ArgumentNullException.ThrowIfNull(link);
        return Shapes.FirstOrDefault(placed => placed.Shape.Kind is ShapeKind.Plane or ShapeKind.Cloud).Shape is { } shape
            ? throw new EaikException(
                $"{Wording.Quote(Id)} holds a {(shape.PointCloud is null ? "plane" : "cloud")}, which a link cannot carry")
            : new(Id, pose, Shapes, link, [.. touchLinks ?? []]);
    }

    /// <summary>The same object as an obstacle, at a pose in the root link's frame.</summary>
    public SceneObject Detached(Pose pose) => new(Id, pose, Shapes, null, []);

    /// <summary>The same cloud without its points on another obstacle, such as a part that is to be picked up.</summary>
    /// <param name="part">An obstacle that holds no cloud.</param>
    /// <param name="margin">A point goes if its ball is within this many metres of the part.</param>
    /// <exception cref="EaikException">
    /// This holds no cloud, the part is not such an obstacle, or the margin is negative.
    /// </exception>
    public SceneObject CutOut(SceneObject part, double margin)
    {
        CollisionLimits.CheckLength(margin, "the margin");
        if (part.Link is not null || part.HoldsCloud)
        {
            throw new EaikException(part.Link is null
                ? $"{Wording.Quote(part.Id)} holds a cloud, which cannot be cut out of another"
                : $"{Wording.Quote(part.Id)} is carried by a link, so it is cut out with the robot");
        }

        Cutter CutterOf(PlacedShape placed) => new(placed.Shape, placed.Shape.Centered(part.Pose * placed.Pose), margin);
        return CloudCutter.Cut(this, [.. part.Shapes.Select(CutterOf)]);
    }

    private static Pose Checked(Pose pose, string id) => CollisionLimits.CheckPose(pose, id);

    private static ImmutableArray<PlacedShape> Checked(IEnumerable<PlacedShape> shapes, string id)
    {
        if (string.IsNullOrEmpty(id))
        {
            throw new EaikException("an object needs an id");
        }

        var placed = ImmutableArray.CreateBuilder<PlacedShape>(1);
        foreach (var (shape, pose) in shapes)
        {
            ArgumentNullException.ThrowIfNull(shape);
            CollisionLimits.Check(placed.Count + 1, CollisionLimits.SceneShapes, "shapes in one scene");
            placed.Add(new(shape, Checked(pose, id)));
        }

        return placed.DrainToImmutable();
    }
}
