namespace Eaik.Collision;

/// <summary>An occupied cube of an octomap, with its edges along the map's axes.</summary>
internal readonly record struct Voxel(Vec3 Center, double Edge)
{
    /// <summary>An eighth of it. Bits 0, 1 and 2 of the index choose the upper half in x, y and z.</summary>
    public Voxel Child(int index)
    {
        var side = new Vec3((index & 1) - 0.5, ((index >> 1) & 1) - 0.5, (index >> 2) - 0.5);
        return new(Center + (side * (Edge / 2)), Edge / 2);
    }
}

/// <summary>What a cloud file holds, which may be nothing.</summary>
/// <param name="Points">Of a PCD or PLY file.</param>
/// <param name="Voxels">Of an octomap.</param>
/// <param name="Resolution">The edge of an octomap's smallest voxels; zero for points.</param>
internal sealed record CloudData(Vec3[] Points, Voxel[] Voxels, double Resolution = 0);
