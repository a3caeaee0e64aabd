using System.Text.RegularExpressions;

namespace Eaik.Description;

/// <summary>What the words in a link's name say about it. Geometry alone cannot tell a camera from a tool.</summary>
internal static partial class LinkNames
{
    /// <summary>The rank of tool0, which is no guess.</summary>
    public const int Standard = -1;

    private static readonly HashSet<string> Accessories =
    [
        "camera", "cam", "optical", "rgb", "rgbd", "depth",
        "realsense", "kinect", "zed", "orbbec", "photoneo", "zivid", "lidar", "hokuyo",
        "imu", "accelerometer", "gyro", "gyroscope", "range", "led", "collision", "col", "sc", "capsule", "inertia",
    ];

    /// <summary>The names that makers give the frame to be placed, the surest first.</summary>
    private static readonly string[][] Tools =
    [
        ["tcp"],
        ["tool", "pinch", "grasp"],
        ["ee", "eef", "effector", "endeffector", "attachment"],
        ["flange"],
    ];

    /// <summary>
    /// A sensor or a helper for collision checks. A word that the whole arm bears, as in "camera_arm_link6", does not
    /// count.
    /// </summary>
    public static bool IsAccessory(string name, string armLink)
    {
        var words = Words(name).Except(Words(armLink));
        return words.Any(word => Accessories.Contains(word) || word.EndsWith("camera", StringComparison.Ordinal))
            || DepthCamera().IsMatch(name);
    }

    /// <summary>Lower for a surer name of a tool frame; null for any other name.</summary>
    public static int? ToolRank(string name)
    {
        // ROS-Industrial arms carry several frames at the flange, and tool0 is the one meant for this.
        if (name.EndsWith("tool0", StringComparison.Ordinal))
        {
            return Standard;
        }

        var words = Words(name);
        return Array.FindIndex(Tools, names => names.Any(words.Contains)) is >= 0 and var rank ? rank : null;
    }

    public static bool IsFinger(string name) => Has(name, "finger") || Has(name, "fngr") || Has(name, "jaw");

    public static bool Has(string name, string part) => name.Contains(part, StringComparison.OrdinalIgnoreCase);

    private static List<string> Words(string name) => [.. Word().Matches(name).Select(word => word.Value.ToLowerInvariant())];

    [GeneratedRegex("[A-Z]?[a-z]+|[A-Z]+(?![a-z])")]
    private static partial Regex Word();

    [GeneratedRegex("(?<![a-z0-9])(d4[0-5]5i?|l515)(?![a-z0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex DepthCamera();
}
