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

    public Part(CollisionShape shape, in Transform frame)
    {
        (Shape, Frame, Inverse) = (shape, frame, frame.Inverse());
        Bound = shape.Bound.In(frame.Rounded());
    }

    /// <summary>The link that it belongs to, or that carries it.</summary>
    public required RobotLink Link { get; init; }

    /// <summary>That link's place in the robot's links.</summary>
    public required int LinkIndex { get; init; }

    /// <summary>Null for a link's own shape.</summary>
    public required SceneObject? Attached { get; init; }

    /// <summary>Against obstacles.</summary>
    public required double Padding { get; init; }

    public string Name => Attached?.Id ?? Link.Name;
}
