using Eaik.Decomposition;
using Eaik.Description;
using Eaik.Goals;

namespace Eaik.Selection;

/// <summary>The options that users set by name. A new row reaches the command line and the C library.</summary>
internal static class OptionTable
{
    public static IReadOnlyList<SolveOption> All { get; } =
    [
        new("goal", OptionKind.Choice, "What to reach. The tool axis leaves the tip free to turn about its z axis.")
        {
            Words = ChoiceNames.Goals,
            SetText = (options, text) => options with { Goal = ChoiceNames.Goal(text) },
        },
        new("position_tolerance", OptionKind.Length,
            "Accept this distance from the goal, where nothing is exact or that spares a swing.")
        {
            SetNumbers = (options, metres) => options with { PositionTolerance = metres[0] },
        },
        new("rotation_tolerance", OptionKind.Angle,
            "Accept this angle from the goal, where nothing is exact or that spares a swing.")
        {
            SetNumbers = (options, radians) => options with { RotationTolerance = radians[0] },
        },
        new("ignore_limits", OptionKind.Switch, "Keep solutions outside the joint limits.")
        {
            SetNumbers = (options, on) => options with { IgnoreLimits = on is [1] },
        },
        new("posture", OptionKind.Text,
            "Keep one posture: any of front or back, up or down, noflip or flip, between commas; "
            + "or seed for the seed's.")
        {
            Words = [.. PostureNames.All, "seed"],
            Placeholder = "LABELS",
            SetText = ChoiceNames.WithPosture,
        },
        new("weights", OptionKind.JointFactors, "A factor per joint in the distance between joint vectors.")
        {
            SetNumbers = (options, factors) => options with { Weights = factors },
        },
        new("max_motion", OptionKind.JointDistances,
            "How far each joint may be from the seed; on a path, how far it may move from the start to the first pose.")
        {
            SetNumbers = (options, distances) => options with { MaxMotion = distances },
        },
        new("free_joint", OptionKind.Text, "The joint that a redundant arm holds at the seed's value where it can.")
        {
            Placeholder = "JOINT",
            SetText = (options, joint) => options with { FreeJoint = joint },
        },
        new("timeout", OptionKind.Seconds,
            "Bound the search for each pose by time. Default: by a fixed number of tries, so that answers repeat.")
        {
            SetNumbers = (options, seconds) => options with { Timeout = Timeout(seconds[0]) },
        },
        new("nearest_only", OptionKind.Switch,
            "List the first solution alone: the nearest, unless the rank says otherwise.")
        {
            IsForSinglePoses = true,
            SetNumbers = (options, on) => options with { NearestOnly = on is [1] },
        },
        new("rank", OptionKind.Choice,
            "What comes first: the least distance from the seed, the greatest manipulability, the most room to the "
            + "limits, or the most clearance.")
        {
            IsForSinglePoses = true,
            Words = ChoiceNames.Ranks,
            SetText = (options, text) => options with { Rank = ChoiceNames.Rank(text) },
        },
        new("all_turns", OptionKind.Switch, "List every whole-turn equivalent inside the limits.")
        {
            IsForSinglePoses = true,
            SetNumbers = (options, on) => options with { AllTurns = on is [1] },
        },
        new("approximate", OptionKind.Switch, "Out of reach, list the least-squares configurations with their errors.")
        {
            IsForSinglePoses = true,
            SetNumbers = (options, on) => options with { Approximate = on is [1] },
        },
        new("self_motion_samples", OptionKind.Count,
            "For a redundant arm, also list the solutions at this many values along the self-motion.")
        {
            IsForSinglePoses = true,
            Most = Validation.MostSamples,
            SetNumbers = (options, count) => options with { SelfMotionSamples = (int)count[0] },
        },
        new("local", OptionKind.Switch, "Stay in the seed's neighbourhood, as a jog should.")
        {
            IsForSinglePoses = true,
            SetNumbers = (options, on) => options with { Local = on is [1] },
        },
    ];

    /// <exception cref="EaikException">No option has this name.</exception>
    public static SolveOption Named(string name) => All.FirstOrDefault(option => option.Name == name)
        ?? throw new EaikException(
            $"there is no option {Wording.Quote(name)}{NearName.Hint(name, All.Select(option => option.Name))}");

    public static TimeSpan Timeout(double seconds) => TimeSpan.FromSeconds(Math.Min(seconds, Budget.MostSeconds));
}
