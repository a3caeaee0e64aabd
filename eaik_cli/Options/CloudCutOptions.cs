using System.CommandLine;
using Eaik.Description;

namespace Eaik.Cli;

/// <summary>
/// What is cut out of the scene's clouds before any check: the robot that the camera saw, and parts to pick up.
/// </summary>
internal sealed class CloudCutOptions
{
    /// <summary>In metres. A depth camera's noise and calibration leave points about this far off a surface.</summary>
    private const double UsualMargin = 0.02;

    private readonly NumberOption robot;
    private readonly Option<string[]> parts = new("--cut-object")
    {
        HelpName = "ID",
        Description = "Cut the points on this obstacle out of the scene's clouds. May be repeated.",
    };

    private readonly NumberOption margin;

    public CloudCutOptions(Command verb)
    {
        robot = new(
            verb, "--cut-robot", "Q...", "Cut the robot at these joint values, and what it carries, out of the scene's clouds.");
        verb.Options.Add(parts);
        margin = new(verb, "--cut-margin", "METRES", "How far around them points are cut out. Default: 0.02 m.");
    }

    /// <param name="parsed">The command line.</param>
    /// <param name="checker">Null if no check was asked for.</param>
    /// <param name="units">Of the joint values and the margin.</param>
    /// <exception cref="EaikException">There is no cloud to cut, or no such obstacle.</exception>
    public CollisionChecker? Apply(ParseResult parsed, CollisionChecker? checker, Units units)
    {
        var (cutsRobot, ids, typed) = (robot.List(parsed) is not null, parsed.GetValue(parts) ?? [], margin.Amount(parsed));
        if (!cutsRobot && ids.Length == 0)
        {
            return typed is null ? checker : throw new EaikException($"{margin.Name} needs {robot.Name} or {parts.Name}");
        }

        if (checker?.Scene.Objects.Where(item => item.HoldsCloud).ToList() is not [_, ..] clouds)
        {
            throw new EaikException($"{(cutsRobot ? robot.Name : parts.Name)} needs a --scene that holds a cloud");
        }

        var (scene, metres) = (checker.Scene, typed is { } amount ? units.Length.ToSi(amount) : UsualMargin);
        var q = robot.Joints(parsed, new(checker.Chain, units, WantsPose: false));
        foreach (var cloud in clouds)
        {
            var rest = cutsRobot ? checker.CutOut(cloud, q, metres) : cloud;
            scene = scene.With(ids.Aggregate(rest, (points, id) => points.CutOut(Find(checker.Scene, id), metres)));
        }

        return checker.With(scene);
    }

    private static SceneObject Find(Scene scene, string id) => scene.Find(id) ?? throw new EaikException(
        $"the scene has no object {Wording.Quote(id)}{NearName.Hint(id, scene.Objects.Select(item => item.Id))}");
}
