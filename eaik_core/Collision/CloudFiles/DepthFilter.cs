namespace Eaik.Collision;

/// <summary>
/// Collects the points that have depth. A camera marks the others as NaN or infinite, or puts them at its own origin.
/// </summary>
internal sealed class DepthFilter
{
    private readonly Vec3[] kept;
    private readonly bool isOrganised;
    private int count, atOrigin;

    /// <param name="most">How many points will be added.</param>
    /// <param name="isOrganised">Whether the cloud is an image, with a point for every pixel.</param>
    public DepthFilter(long most, bool isOrganised = false)
    {
        CollisionLimits.CheckPoints(most);
        (kept, this.isOrganised) = (GC.AllocateUninitializedArray<Vec3>((int)most), isOrganised);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vec3 point)
    {
        if (point.X == 0 && point.Y == 0 && point.Z == 0)
        {
            atOrigin++;
        }
        else if (double.IsFinite(point.X) && double.IsFinite(point.Y) && double.IsFinite(point.Z))
        {
            kept[count++] = point;
        }
    }

    public Vec3[] ToArray()
    {
        // One point at the origin of a plain list is a point like any other, as in a grid that was made by hand.
        var length = count;
        if (atOrigin == 1 && !isOrganised)
        {
            kept[length++] = default;
        }

        return length == kept.Length ? kept : kept[..length];
    }
}
