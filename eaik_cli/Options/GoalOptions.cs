using System.CommandLine;
using Eaik.Decomposition;
using Eaik.Description;
using Eaik.Selection;

namespace Eaik.Cli;

/// <summary>What counts as a solution, for ik and path.</summary>
internal sealed class GoalOptions
{
    private const double LongestTimeout = 86_400;

    private readonly Option<string> goal;
    private readonly Option<string> freeJoint, posture;
    private readonly Option<bool> ignoreLimits;
    private readonly NumberOption positionTolerance, rotationTolerance, tolerance, weights, timeout;

    public GoalOptions(Command verb)
    {
        goal = verb.AddWord("--goal", "PART", "What to reach: pose, position, orientation, or tool-axis, which leaves the tip free about its z axis. Default: what is given.");
        goal.CompletionSources.Add("pose", "position", "orientation", "tool-axis");
        positionTolerance = new(verb, "--position-tolerance", "METRES", "Accept this distance from the goal, where nothing is exact or that spares a swing.");
        rotationTolerance = new(verb, "--rotation-tolerance", "RADIANS", "Accept this angle from the goal, where nothing is exact or that spares a swing.");
        tolerance = new(verb, "--tolerance", "BOTH", "Both tolerances at once.");
        ignoreLimits = verb.AddSwitch("--ignore-limits", "Keep solutions outside the joint limits.");
        posture = verb.AddWord("--posture", "LABELS", "Keep one posture: any of front or back, up or down, noflip or flip, between commas; or seed for the seed's.");
        posture.CompletionSources.Add([.. PostureNames.All, "seed"]);
        weights = new(verb, "--weights", "W...", "A factor per joint in the distance between joint vectors.");
        freeJoint = verb.AddWord("--free-joint", "JOINT", "The joint that a redundant arm holds at the seed's value where it can.");
        timeout = new(verb, "--timeout", "SECONDS", "Bound the search for each pose by time. Default: by a fixed number of tries, so that answers repeat.");
    }

    /// <summary>Null unless the user named one.</summary>
    public IkGoal? Goal(ParseResult parsed) => parsed.GetValue(goal)?.ToLowerInvariant() switch
    {
        null => null,
        "pose" => IkGoal.Pose,
        "position" => IkGoal.Position,
        "orientation" => IkGoal.Orientation,
        "tool-axis" or "tool_axis" => IkGoal.ToolAxis,
        var other => throw new EaikException($"--goal is pose, position, orientation or tool-axis, not {Wording.Quote(other)}"),
    };

    /// <summary>Everything but the goal, which may differ from line to line. Checked here, so that a bad flag is not blamed on every line.</summary>
    public IkOptions Read(ParseResult parsed, Chain chain, Units units)
    {
        var factors = weights.List(parsed);
        if (factors is not null)
        {
            chain.CheckJointVector(factors, weights.Name);
        }

        var free = parsed.GetValue(freeJoint);
        if (free is not null && chain.Joints[chain.IndexOf(free)].LockedAt is not null)
        {
            throw new EaikException($"joint '{free}' cannot be both locked and free");
        }

        var labels = parsed.GetValue(posture) ?? "";
        if (labels.Length > 0 && !chain.HasPostures())
        {
            throw new EaikException("--posture needs six revolute joints that form a shoulder, an elbow and a wrist; this arm's postures have no names");
        }

        if (!parsed.GetValue(ignoreLimits))
        {
            chain.CheckLimits();
        }

        return new IkOptions
        {
            PositionTolerance = units.Length.ToSi(positionTolerance.Amount(parsed) ?? tolerance.Amount(parsed) ?? 0),
            RotationTolerance = units.Angle.ToSi(rotationTolerance.Amount(parsed) ?? tolerance.Amount(parsed) ?? 0),
            IgnoreLimits = parsed.GetValue(ignoreLimits),
            Weights = factors is null || Array.TrueForAll(factors, factor => factor >= 0) ? factors : throw new EaikException("--weights must not be negative"),
            FreeJoint = free,
            Timeout = timeout.Amount(parsed) is { } seconds ? TimeSpan.FromSeconds(Math.Min(seconds, LongestTimeout)) : null,
        }.WithPosture(labels);
    }
}
