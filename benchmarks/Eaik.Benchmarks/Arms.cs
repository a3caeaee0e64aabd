using Eaik.Description;

namespace Eaik.Benchmarks;

/// <summary>The arms that are timed.</summary>
internal static class Arms
{
    /// <summary>The robots in config/.</summary>
    public static readonly string[] Shipped = ["ur5", "irb6640", "panda"];

    /// <summary>The closed-form families that need a quartic.</summary>
    public static readonly string[] Quartic = ["sp5", "sp6"];

    /// <summary>The arms of the throughput table.</summary>
    public static readonly string[] ClosedForm = [.. Shipped, .. Quartic];

    public static IEnumerable<string> All =>
        [.. ClosedForm, "ur5-calibrated", "crx", "panda-free", "iiwa", "gen3", "rizon", "xarm5", "epson", "px100"];

    public static string Title(string name) => name switch
    {
        "ur5" => "UR5",
        "irb6640" => "IRB 6640",
        "panda" => "Panda, joint 7 locked",
        "sp5" => "Spherical wrist, SP5",
        "sp6" => "Three parallel, SP6",
        "ur5-calibrated" => "Calibrated UR5",
        "crx" => "FANUC CRX-10iA/L",
        "panda-free" => "Panda, unlocked",
        "iiwa" => "KUKA iiwa 14",
        "gen3" => "Kinova Gen3",
        "rizon" => "Flexiv Rizon 4",
        "xarm5" => "xArm5",
        "epson" => "Epson GX8, a SCARA",
        "px100" => "PincherX 100, 4 joints",
        "ur5-round" => "UR5 at multiples of 90°",
        "irb6640-round" => "IRB 6640 at multiples of 90°",
        "panda-round" => "Locked Panda at multiples of 90°",
        "random" => "Random 6R arms",
        "large" => "UR5, 100,000 poses",
        _ => name,
    };

    /// <summary>Null if the arm's file is not in the folder of robots.</summary>
    public static Chain? Find(string name, Settings settings) => name switch
    {
        "ur5" or "irb6640" => Shipping(name).Chain("base_link", "tool0"),
        "panda-free" => Shipping("panda").Chain("panda_link0", "panda_link8"),
        "panda" => Find("panda-free", settings)?.Lock("panda_joint7", 0.785),
        "sp5" => OfAxes("yzyxyx", [default, new(1, 0, 1), new(1, 0, 1), new(1, 0, 1), default, default, new(1, 0, 0)]),
        "sp6" => OfAxes("zxxxzx", [new(0, 0, 1), new(0, 1, 0), new(0, 1, 0), new(0, 1, 0), new(0, 1, 0), new(1, 1, 0), new(1, 0, 0)]),
        "ur5-calibrated" => Published(settings, "ur5_calibrated.urdf")?.Chain("base_link", "tool0"),
        "crx" => Published(settings, "fanuc_crx10ia_l.urdf")?.Chain("world", "fanuc_flange"),
        "iiwa" => Published(settings, "kuka_iiwa14.urdf")?.Chain("base", "iiwa_link_ee"),
        "gen3" => Published(settings, "kinova_gen3.urdf")?.Chain("base_link", "end_effector_link"),
        "rizon" => Published(settings, "flexiv_rizon4.urdf")?.Chain("base_link", "flange"),
        "xarm5" => Published(settings, "xarm5.urdf")?.Chain("world", "link_eef"),
        "epson" => Published(settings, "epson_gx8.urdf")?.Chain("world", "j4_link"),
        "px100" => Published(settings, "interbotix_px100.urdf")?.Chain("px100/base_link", "px100/ee_gripper_link"),
        _ => throw new ArgumentOutOfRangeException(nameof(name), name, "no such arm"),
    };

    public static IEnumerable<Workload> Workloads(IEnumerable<string> names, Settings settings) =>
        from name in names
        where settings.Includes(name)
        let chain = Find(name, settings)
        where chain is not null
        select Workload.Of(name, chain);

    public static string ShippedFile(string name) => Path.Combine(Settings.Root, "config", name + ".urdf");

    private static Robot Shipping(string name) => Robot.FromUrdf(ShippedFile(name));

    private static Robot? Published(Settings settings, string file) =>
        settings.Robots is { } folder && File.Exists(Path.Combine(folder, file)) ? Robot.FromUrdf(Path.Combine(folder, file)) : null;

    /// <summary>An arm with a step before each axis and one to the tip, in quarters of a metre.</summary>
    private static Chain OfAxes(string axes, Vec3[] steps)
    {
        var builder = new ChainBuilder();
        foreach (var (i, axis) in axes.Index())
        {
            builder.Fixed(new(steps[i] * 0.25, Quat.Identity));
            builder.Move(new($"joint{i + 1}", JointKind.Revolute, -Math.PI, Math.PI), axis switch { 'x' => Vec3.UnitX, 'y' => Vec3.UnitY, _ => Vec3.UnitZ });
        }

        return builder.Fixed(new(steps[^1] * 0.25, Quat.Identity)).Build("base", "tip");
    }
}
