using System.Collections.Immutable;

namespace Eaik.Collision;

/// <summary>
/// What a scene says about the robot itself. While it stays the same, a checker's <see cref="Linkage"/> does too.
/// </summary>
internal sealed record Outfit
{
    public static Outfit Bare { get; } = new();

    public ImmutableSortedDictionary<string, SceneObject> Attached { get; init; } =
        ImmutableSortedDictionary.Create<string, SceneObject>(StringComparer.Ordinal);

    public PairRules Rules { get; init; } = PairRules.Empty;

    public double Padding { get; init; }

    public ImmutableDictionary<string, double> LinkPaddings { get; init; } = [];

    /// <summary>The least padding of an attached body.</summary>
    public double AttachedPadding { get; init; }

    /// <summary>By which every obstacle grows, on top of the robot's padding.</summary>
    public double ObjectPadding { get; init; }

    /// <summary>Against obstacles, as in MoveIt, which checks the robot against itself at its true size.</summary>
    public ImmutableDictionary<string, double> LinkScales { get; init; } = [];

    /// <summary>Where a scene file puts the root link in its planning frame.</summary>
    public Pose SavedRootPose { get; init; } = Pose.Identity;

    /// <summary>What is doubtful in the scene's file.</summary>
    public ImmutableList<string> Warnings { get; init; } = [];

    /// <summary>Where a scene file puts the joints. Those off the chain stay there.</summary>
    public ImmutableDictionary<string, double> JointValues { get; init; } = [];

    public bool MayTouch(string body, string obstacle) => Rules != PairRules.Empty && Rules.Allows(body, obstacle) == true;

    public double PaddingOf(string link) => Math.Max(Padding, LinkPaddings.GetValueOrDefault(link));

    /// <summary>How far a link, or a body that it carries, must stay from obstacles.</summary>
    public double TotalPaddingOf(string link, bool isAttached) =>
        Math.Max(PaddingOf(link), isAttached ? AttachedPadding : 0) + ObjectPadding;
}
