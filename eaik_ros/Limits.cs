using Eaik.Description;
using Eaik.Ros.Messages;

namespace Eaik.Ros;

/// <summary>What one peer can make the node hold or do. Anything past these is refused at once.</summary>
internal static class Limits
{
    /// <summary>A kinematics request, with room for the meshes of attached objects.</summary>
    public const int MaxRequestBytes = 4 << 20;

    /// <summary>A planning scene, or one of its objects.</summary>
    public const int MaxSceneBytes = 16 << 20;

    /// <summary>A point cloud: the library's four million points at 32 bytes each.</summary>
    public const int MaxCloudBytes = 128 << 20;

    /// <summary>A URDF or an SRDF from a parameter or a topic.</summary>
    public const int MaxDescriptionBytes = TextFile.MaxSize;

    /// <summary>The poses of one <c>~/solve</c> request.</summary>
    public const int MaxPoses = 10_000;

    /// <summary>The links, constraints, regions or parameters that one request names.</summary>
    public const int MaxNames = 1000;

    /// <summary>The requests that are searching or waiting for a collision check.</summary>
    public const int MaxPendingRequests = 128;

    /// <summary>The TF frames, and the joints from drivers, that are remembered.</summary>
    public const int MaxTrackedNames = 10_000;

    /// <summary>The characters in the name of one of those.</summary>
    public const int MaxNameLength = 1000;

    /// <summary>The samples in the history of one of those: ten seconds' worth at 1.6 kHz. A power of two.</summary>
    public const int MaxSamplesEach = 1 << 14;

    /// <summary>The samples in all histories together.</summary>
    public const int MaxSamples = 1 << 20;

    public static bool CanTrack<T>(Dictionary<string, T> tracked, string name) =>
        name.Length <= MaxNameLength && (tracked.Count < MaxTrackedNames || tracked.ContainsKey(name));

    /// <exception cref="EaikException">The name is too long to keep.</exception>
    public static string CheckName(string name) => name.Length <= MaxNameLength
        ? name
        : throw new EaikException($"a name has {name.Length} characters; the limit is {MaxNameLength}");

    /// <exception cref="EaikException">The request is too large or malformed.</exception>
    public static T Read<T>(ArraySegment<byte> request, int maxBytes, string kind = "request") where T : IMessage, new()
    {
        if (request.Count > maxBytes)
        {
            throw new EaikException($"the {kind} has {request.Count} bytes; the limit is {maxBytes}");
        }

        try
        {
            return CdrReader.Read<T>(request);
        }
        catch (MalformedMessageException error)
        {
            throw new EaikException($"the {kind} is malformed: {error.Message}", error);
        }
    }
}
