using System.CommandLine;
using Eaik.Collision;
using Eaik.Description;
using Eaik.Ros.Arguments;

namespace Eaik.Cli;

/// <summary>What collisions are checked against, for every verb that checks them.</summary>
internal sealed class CollisionOptions
{
    private readonly Option<bool>? avoid;
    private readonly Option<string> scene;
    private readonly NumberOption padding;
    private readonly Option<string[]> packagePaths;
    private readonly CloudCutOptions cuts;
    private readonly Option<string[]> joints = new("--joint")
    {
        HelpName = "JOINT=VALUE",
        Description =
            "Where a joint off the chain is, such as a finger's. Default: the scene's value, or zero. May be repeated.",
    };

    /// <param name="verb">Gets the options.</param>
    /// <param name="isOptional">Whether the verb checks only when asked to.</param>
    public CollisionOptions(Command verb, bool isOptional = true)
    {
        avoid = isOptional
            ? verb.AddSwitch("--avoid-collisions", "Keep the robot clear of itself and of the obstacles.")
            : null;
        var implies = isOptional ? " Implies --avoid-collisions." : "";
        scene = verb.AddWord(
            "--scene",
            "FILE",
            $"Obstacles in the root link's frame: MoveIt's .scene, planning-scene YAML, or JSON.{implies}");
        padding =
            new(verb, "--padding", "METRES", $"How far to stay from obstacles. Default: the scene's, or zero.{implies}");
        verb.Options.Add(joints);
        cuts = new(verb);
        packagePaths = AddPackagePaths(verb);
    }

    public static Option<string[]> AddPackagePaths(Command verb)
    {
        var option = new Option<string[]>("--package-path")
        {
            HelpName = "FOLDER",
            Description = "A ROS package, or a folder of them, in which to look for package:// meshes. May be repeated.",
        };
        verb.Options.Add(option);
        return option;
    }

    /// <summary>The folders as typed, each of which may be a list such as ROS_PACKAGE_PATH.</summary>
    public static string[] PackagePaths(ParseResult parsed, Option<string[]> option)
    {
        var typed = string.Join(Path.PathSeparator, parsed.GetValue(option) ?? []);
        var folders = typed.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        return Array.Find(folders, folder => !Directory.Exists(folder)) is { } missing
            ? throw new EaikException($"{option.Name} {Wording.Quote(missing)} is not a folder")
            : folders;
    }

    public static CollisionModel LoadModel(LoadedRobot loaded, string[] packagePaths) => loaded.Robot is { } robot
        ? CollisionModel.Load(robot, loaded.Srdf, new MeshLocator(robot.Folder, packagePaths))
        : throw new EaikException(
            $"{loaded.Path}: a YAML chain has no collision shapes; check collisions with a URDF of the robot");

    public string[] PackagePaths(ParseResult parsed) => PackagePaths(parsed, packagePaths);

    public string? SceneFile(ParseResult parsed) => parsed.GetValue(scene);

    /// <summary>Null if no check is asked for, and then no mesh is read.</summary>
    /// <exception cref="EaikException">The robot's shapes, the scene or a flag is missing or not valid.</exception>
    public CollisionChecker? Load(ParseResult parsed, LoadedRobot loaded, Units units, bool isImplied = false) =>
        cuts.Apply(parsed, LoadUncut(parsed, loaded, units, isImplied), units);

    private CollisionChecker? LoadUncut(ParseResult parsed, LoadedRobot loaded, Units units, bool isImplied)
    {
        var (file, margin, folders) = (SceneFile(parsed), padding.Amount(parsed), PackagePaths(parsed));
        var values = JointValues.Parse(joints.Name, parsed.GetValue(joints) ?? []);
        if (avoid is not null && !parsed.GetValue(avoid) && !isImplied && file is null && margin is null)
        {
            return values.Count == 0
                ? null
                : throw new EaikException("--joint matters only to collisions; add --avoid-collisions, or use --lock");
        }

        var model = LoadModel(loaded, folders);
        var surroundings = file is null ? Scene.Empty : Scene.FromFile(file, model.Robot, folders);
        var checker = new CollisionChecker(
            model,
            loaded.Chain,
            margin is { } typed ? surroundings.WithPadding(units.Length.ToSi(typed)) : surroundings,
            values.ToDictionary(
                joint => joint.Key, joint => UnitOf(joint.Key, model.Robot, loaded.Chain, units).ToSi(joint.Value)));
        foreach (var warning in checker.Warnings)
        {
            Streams.Of(parsed).Warn(warning);
        }

        // Only check reports a contact that the chain cannot part.
        return avoid is null ? checker : checker.ForSolve;
    }

    private static Unit UnitOf(string name, Robot robot, Chain chain, Units units) => robot.Joint(name) switch
    {
        _ when chain.Joints.Any(joint => joint.Name == name) =>
            throw new EaikException($"--joint is for joints off the chain, but {Wording.Quote(name)} is on it"),
        { Type: RobotJointType.Prismatic } => units.Length,
        _ => units.Angle,
    };
}
