using System.Numerics;

namespace Eaik.Collision;

/// <summary>The parts that move as one while a chain moves, with bounds in their common frame.</summary>
internal sealed class RigidBody
{
    public readonly Part[] Parts;

    /// <summary>The parts' boxes, eight at a time.</summary>
    public readonly BoxPacket[] Packets;

    public readonly Box Bound;

    /// <summary>Of a sphere about the bound's centre.</summary>
    public readonly float Radius;

    /// <summary>No point is farther from the frame's origin.</summary>
    public readonly float Reach;

    /// <summary>The largest of the parts'.</summary>
    public readonly float Padding;

    /// <summary>The size of the coordinates that went into the bounds, which sets their rounding.</summary>
    public readonly float Scale;

    public RigidBody(int frame, Part[] parts)
    {
        (Frame, Parts) = (frame, parts);
        Packets = new BoxPacket[(parts.Length + BoxPacket.Width - 1) / BoxPacket.Width];
        var corners = new Vector4[8 * parts.Length];
        for (var i = 0; i < parts.Length; i++)
        {
            Packets[i / BoxPacket.Width].Set(i % BoxPacket.Width, parts[i].Bound, ~i);
            parts[i].Bound.WriteCorners(corners.AsSpan(8 * i));
        }

        Bound = parts.Length == 1 ? parts[0].Bound : BoxFit.Around(corners);
        foreach (var part in parts)
        {
            Radius = Math.Max(Radius, (part.Bound.Center - Bound.Center).Length() + part.Shape.Radius);
            Padding = Math.Max(Padding, (float)part.Padding);
            Scale = Math.Max(Scale, part.Frame.Rounded().Origin.Length() + part.Shape.Reach + (float)part.Padding);
        }

        Radius = Math.Min(Radius, Bound.Half.Length());
        Reach = Bound.Center.Length() + Radius;
        Scale += Reach;
    }

    /// <summary>
    /// Its place among the frames that forward kinematics fills. Zero is the root's, which stands still.
    /// </summary>
    public int Frame { get; }

    /// <summary>What obstacles meet in its place, if the scene scales one of its links.</summary>
    public RigidBody? Scaled { get; init; }

    public float LargestScale => Scaled is null ? Scale : Math.Max(Scale, Scaled.Scale);
}
