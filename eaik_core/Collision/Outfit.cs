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

    /// <summary>Where a scene file puts the joints. Those off the chain stay there.</summary>
    public ImmutableDictionary<string, double> JointValues { get; init; } = [];

    public double PaddingOf(string link) => Math.Max(Padding, LinkPaddings.GetValueOrDefault(link));
}
