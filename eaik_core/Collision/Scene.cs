using System.Collections.Immutable;
using Eaik.Collision;
using Eaik.Description;

namespace Eaik;

/// <summary>
/// An immutable snapshot of what surrounds a robot: obstacles, bodies that its links carry, pairs that may touch, and a
/// padding. Every change returns a new scene and shares the rest with the old one.
/// </summary>
public sealed class Scene
{
    /// <summary>MoveIt's name for the octomap of a planning scene.</summary>
    internal const string OctomapId = "<octomap>";

    private readonly ImmutableSortedDictionary<string, SceneObject> obstacles;
    private readonly SceneSize size;
    private ObstacleIndex? index;

    private Scene(ImmutableSortedDictionary<string, SceneObject> obstacles, Outfit outfit, SceneSize size) =>
        (this.obstacles, Outfit, this.size) = (obstacles, outfit, size);

    /// <summary>The robot alone.</summary>
    public static Scene Empty { get; } = new(Outfit.Bare.Attached, Outfit.Bare, default);

    /// <summary>The obstacles in the order of their ids, then the attached bodies.</summary>
    public IEnumerable<SceneObject> Objects => obstacles.Values.Concat(Outfit.Attached.Values);

    /// <summary>
    /// How far the robot and what it carries must stay from obstacles, in metres. It does not apply between links.
    /// </summary>
    public double Padding => Outfit.Padding;

    internal Outfit Outfit { get; }

    /// <summary>
    /// The root link in the planning frame, as a file's virtual joint had it. The file's obstacles were brought into the
    /// root link's frame by its inverse.
    /// </summary>
    internal Pose SavedRootPose => Outfit.SavedRootPose;

    internal PairRules Rules => Outfit.Rules;

    /// <summary>Made when first needed. Threads that race make equal ones.</summary>
    internal ObstacleIndex Index => index ??= new(obstacles.Values);

    /// <summary>Reads MoveIt's .scene text, a planning scene in YAML, or JSON. The content tells which.</summary>
    /// <param name="path">The file.</param>
    /// <param name="robot">The robot whose links the file may name.</param>
    /// <param name="packagePaths">Further folders in which to look for the meshes that it names.</param>
    /// <exception cref="EaikException">
    /// The file is missing or not valid; the message has the line and the cause.
    /// </exception>
    public static Scene FromFile(string path, Robot robot, IEnumerable<string>? packagePaths = null) =>
        SceneFile.Parse(
            TextFile.Read(path), path, robot, new(Path.GetDirectoryName(Path.GetFullPath(path)), packagePaths ?? []));

    /// <summary>Reads the text of a scene file.</summary>
    /// <exception cref="EaikException">The text is not valid; the message has the line and the cause.</exception>
    public static Scene Parse(string text, Robot robot) => SceneFile.Parse(text, "scene", robot, new(null, []));

    /// <summary>The obstacle or attached body with this id, or null.</summary>
    public SceneObject? Find(string id) => obstacles.GetValueOrDefault(id) ?? Outfit.Attached.GetValueOrDefault(id);

    /// <summary>The scene with an object added, or put in the place of the one that has its id.</summary>
    /// <exception cref="EaikException">
    /// The scene would hold over 20,000 shapes, two million triangles or four million points.
    /// </exception>
    public Scene With(SceneObject item)
    {
        var rest = Without(item.Id);
        var outfit = item.Link is null
            ? rest.Outfit
            : rest.Outfit with { Attached = rest.Outfit.Attached.Add(item.Id, item) };
        return new(item.Link is null ? rest.obstacles.Add(item.Id, item) : rest.obstacles, outfit, rest.size.With(item.Size))
        {
            index = item.Link is null ? null : rest.index,
        };
    }

    /// <summary>The scene without the object of this id, if it has one.</summary>
    public Scene Without(string id)
    {
        if (Find(id) is not { } item)
        {
            return this;
        }

        var outfit = item.Link is null ? Outfit : Outfit with { Attached = Outfit.Attached.Remove(id) };
        return new(obstacles.Remove(id), outfit, size.Without(item.Size))
        {
            index = item.Link is null ? null : index,
        };
    }

    /// <summary>
    /// The scene in which two links or objects may touch; or with false may not, even if the SRDF lets them.
    /// </summary>
    public Scene Allow(string a, string b, bool allowed = true) => WithRules(Rules.With(a, b, allowed));

    /// <summary>The scene with another <see cref="Padding"/>.</summary>
    /// <exception cref="EaikException">The padding is negative or not finite.</exception>
    public Scene WithPadding(double metres) =>
        With(Outfit with { Padding = CollisionLimits.CheckLength(metres, "the padding") });

    /// <summary>The scene in which a link, and what it carries, has this padding if it is more than the scene's.</summary>
    internal Scene WithLinkPadding(string link, double metres) => With(Outfit with
    {
        LinkPaddings = Outfit.LinkPaddings.SetItem(
            link, CollisionLimits.CheckLength(metres, $"the padding of {Wording.Quote(link)}")),
    });

    /// <summary>
    /// The scene in which obstacles meet a link, and what it carries, with each shape scaled about its centre.
    /// </summary>
    internal Scene WithLinkScale(string link, double factor) => factor is > 0 and <= CollisionLimits.Length
        ? With(Outfit with
        {
            LinkScales = factor == 1 ? Outfit.LinkScales.Remove(link) : Outfit.LinkScales.SetItem(link, factor),
        })
        : throw new EaikException(FormattableString.Invariant(
            $"the scale of {Wording.Quote(link)} is {factor}; it must be a positive number"));

    internal Scene WithAttachedPadding(double metres) =>
        With(Outfit with { AttachedPadding = CollisionLimits.CheckLength(metres, "the padding of attached bodies") });

    internal Scene WithObjectPadding(double metres) =>
        With(Outfit with { ObjectPadding = CollisionLimits.CheckLength(metres, "the padding of objects") });

    internal Scene WithSavedRootPose(Pose pose) => With(Outfit with { SavedRootPose = pose });

    /// <summary>The robot as this scene has it, with nothing around it.</summary>
    internal Scene WithoutObstacles() => new(
        obstacles.Clear(), Outfit, Outfit.Attached.Values.Aggregate(default(SceneSize), (sum, body) => sum.With(body.Size)));

    internal Scene WithWarning(string line) => With(Outfit with { Warnings = Outfit.Warnings.Add(line) });

    internal Scene WithRules(PairRules rules) => With(Outfit with { Rules = rules });

    internal Scene WithJointValue(string joint, double value) =>
        With(Outfit with { JointValues = Outfit.JointValues.SetItem(joint, value) });

    private Scene With(Outfit outfit) => new(obstacles, outfit, size) { index = index };
}
