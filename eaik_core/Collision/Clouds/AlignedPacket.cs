using System.Numerics;
using Eaik.Geometry;

namespace Eaik.Collision;

/// <summary>Eight boxes along a cloud's own axes, one to a lane: a node of its tree.</summary>
internal struct AlignedPacket
{
    public Points Center, Half;

    /// <summary>Per lane: a node, the complement of an item's index, or zero for an empty lane.</summary>
    public Eight<int> Children;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Box BoxAt(int lane) => Box.Aligned(Center[lane], Half[lane]);

    [MethodImpl(MethodImplOptions.NoInlining)]
    [SkipLocalsInit]
    public readonly Gaps GapsTo(in Box probe)
    {
        var offset = Center - probe.Center;
        var at = offset.Along(probe);
        var (x, y, z) = (Vector4.Abs(probe.X), Vector4.Abs(probe.Y), Vector4.Abs(probe.Z));
        var alongProbe = at.Abs() - probe.Half - new Points { X = Half.Dot(x), Y = Half.Dot(y), Z = Half.Dot(z) };
        var alongBox = offset.Abs() - ((x * probe.Half.X) + (y * probe.Half.Y) + (z * probe.Half.Z)) - Half;
        var away = at.FromNearestPoint(probe);
        var inCloud = new Points
        {
            X = away.Dot(new Vector4(probe.X.X, probe.Y.X, probe.Z.X, 0)),
            Y = away.Dot(new Vector4(probe.X.Y, probe.Y.Y, probe.Z.Y, 0)),
            Z = away.Dot(new Vector4(probe.X.Z, probe.Y.Z, probe.Z.Z, 0)),
        };
        var isEmpty = Vector256.IsZero(Vector256.Create<int>(Children)).AsSingle();
        return Gaps.From(alongProbe, alongBox, away, inCloud.Abs().Dot(Half), isEmpty);
    }
}
