using Eaik.Description;

namespace Eaik.Collision;

/// <summary>
/// Reads a point cloud or an octomap. A file that holds more or less than its header announces is refused, since what
/// is missed would count as free.
/// </summary>
internal static class CloudFile
{
    /// <exception cref="EaikException">It is missing, broken or too large. The message names it.</exception>
    public static CloudData Read(string path)
    {
        try
        {
            return Parse(ShapeFile.Read(path, CollisionLimits.CloudFileBytes));
        }
        catch (EaikException error)
        {
            throw new EaikException($"{Wording.OneLine(path)}: {error.Message}", error);
        }
    }

    /// <summary>The content tells the format.</summary>
    public static CloudData Parse(ReadOnlySpan<byte> bytes)
    {
        var header = new FileHeader(bytes);
        if (OctomapFile.Begins(header))
        {
            return OctomapFile.Read(header);
        }

        return new(PlyReader.Begins(header) ? PlyReader.ReadPoints(header) : PcdReader.Read(header), []);
    }
}
