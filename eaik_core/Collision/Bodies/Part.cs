using Eaik.Description;

namespace Eaik.Collision;

/// <summary>One shape of a link or of an attached body, placed on a <see cref="RigidBody"/>.</summary>
internal sealed class Part
{
    public readonly CollisionShape Shape;

    /// <summary>The shape's frame in the rigid body's.</summary>
    public readonly Transform Frame;

    public readonly Transform Inverse;

    /// <summary>In the rigid body's frame.</summary>
    public readonly Box Bound;

    /// <summary>The nearest link towards the root, or its own, that a joint can move; null for an attached body.</summary>
    private readonly RobotLink? mount;

    public Part(CollisionShape shape, in Transform frame, RobotLink link, SceneObject? attached)
    {
        (Shape, Frame, Inverse, Link, Attached) = (shape, frame, frame.Inverse(), link, attached);
        Bound = shape.Bound.In(frame.Rounded());
        mount = attached is null ? link : null;
        while (mount?.Joint is { HasValue: false })
        {
            mount = mount.Parent;
        }
    }

    /// <summary>The link that it belongs to, or that carries it.</summary>
    public RobotLink Link { get; }

    /// <summary>That link's place in the robot's links.</summary>
    public required int LinkIndex { get; init; }

    /// <summary>Its rigid body's <see cref="RigidBody.Frame"/>.</summary>
    public required int BodyFrame { get; init; }

    /// <summary>Null for a link's own shape.</summary>
    public SceneObject? Attached { get; }

    /// <summary>Null for an attached body's shape.</summary>
    public required ShapeOnLink? Source { get; init; }

    /// <summary>Against obstacles.</summary>
    public required double Padding { get; init; }

    public string Name => Attached?.Id ?? Link.Name;

    public Part Scaled(double factor) => factor == 1
        ? this
        : new(Shape.Scaled(factor), Frame, Link, Attached)
        {
            LinkIndex = LinkIndex,
            BodyFrame = BodyFrame,
            Source = Source,
            Padding = Padding,
        };

    /// <summary>
    /// Whether no joint lies between two links' parts. One may then be built into the other, as a sensor into its
    /// housing, with no word of it in the SRDF, since MoveIt sees only surfaces.
    /// </summary>
    public bool IsFixedTo(Part other) => mount is not null && mount == other.mount;
}
