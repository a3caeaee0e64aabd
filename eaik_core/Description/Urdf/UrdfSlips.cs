namespace Eaik.Description;

/// <summary>Warns of what ROS ignores in a URDF though its author meant it to count, such as a mistyped name.</summary>
internal static class UrdfSlips
{
    /// <summary>The elements that shape a chain or its collisions.</summary>
    private static readonly Dictionary<string, KnownNames> Known = new()
    {
        ["robot"] = new(["name", "version"], ["link", "joint"]),
        ["link"] = new(["name"], ["visual", "collision"]),
        ["collision"] = new(["name"], ["origin", "geometry"]),
        ["geometry"] = new([], ["box", "cylinder", "sphere", "capsule", "mesh"]),
        ["mesh"] = new(["filename", "scale"], []),
        ["joint"] = new(["name", "type"], ["origin", "parent", "child", "axis", "limit", "mimic", "safety_controller"]),
        ["origin"] = new(["xyz", "rpy", "quat_xyzw"], [], IsClosed: true),
        ["axis"] = new(["xyz"], []),
        ["limit"] = new(["lower", "upper"], []),
        ["mimic"] = new(["joint", "multiplier", "offset"], []),
        ["safety_controller"] = new(["soft_lower_limit", "soft_upper_limit"], []),
    };

    /// <summary>Also takes quaternions out of a file whose version has none, so that no later reader counts them.</summary>
    public static void Review(XmlTag robot)
    {
        if (robot["name"] is "")
        {
            robot.Warn("the robot's name is empty");
        }

        var hasQuaternions = Version.TryParse(robot["version"], out var version) && version >= new Version(1, 1);
        foreach (var tag in robot.Descendants().Where(tag => !hasQuaternions && tag.Name == "origin" && tag["quat_xyzw"] is not null))
        {
            tag.Warn("quat_xyzw is ignored, as ROS ignores it before URDF 1.1; write rpy, or add version=\"1.1\" to <robot>");
            tag.Remove("quat_xyzw");
        }

        foreach (var tag in robot.Descendants().Where(tag => tag.IsXacro).DistinctBy(tag => tag.Name))
        {
            tag.Warn($"<{tag.Name}> is unexpanded xacro and is ignored; whatever it would add is missing");
        }

        KnownNames.WarnOfSlips(robot, Known);
        robot.All("joint").ForEach(WarnOfRepeats);
        robot.All("link").SelectMany(link => link.All("collision")).ToList().ForEach(WarnOfMisplacedOrigin);
    }

    private static void WarnOfMisplacedOrigin(XmlTag collision) =>
        collision.Child("geometry")?.Child("origin")?.Warn("an <origin> inside <geometry> is ignored; put it in <collision>");

    private static void WarnOfRepeats(XmlTag joint)
    {
        foreach (var name in Known["joint"].Children)
        {
            if (joint.All(name) is [_, var second, ..])
            {
                second.Warn($"joint {Wording.Quote(joint["name"] ?? "")} has a second <{name}>, which is ignored");
            }
        }
    }
}
