namespace Eaik.Collision;

/// <summary>An occupied cube of an octomap, with its edges along the map's axes.</summary>
internal readonly record struct Voxel(Vec3 Center, double Edge);

/// <summary>What a cloud file holds, which may be nothing.</summary>
/// <param name="Points">Of a PCD or PLY file.</param>
/// <param name="Voxels">Of an octomap.</param>
/// <param name="Resolution">The edge of an octomap's smallest voxels; zero for points.</param>
internal sealed record CloudData(Vec3[] Points, Voxel[] Voxels, double Resolution = 0);
