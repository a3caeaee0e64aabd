using Eaik.Collision;
using Eaik.Description;

namespace Eaik;

/// <summary>
/// Tells whether a configuration of a chain makes the whole robot collide with itself or with a scene. It is immutable,
/// any number of threads may use it at once, and a check allocates nothing.
/// </summary>
public sealed partial class CollisionChecker
{
    /// <summary>The farthest that a point of the robot moves between two checks along a joint line, in metres.</summary>
    internal const double Resolution = 0.005;

    private const int MostSamples = 1 << 20;

    private readonly CollisionModel model;
    private readonly Linkage linkage;
    private readonly ObstacleIndex obstacles;
    private readonly bool movingOnly;

    /// <summary>Pairs that the chain cannot part, where they do not count.</summary>
    private readonly LastingContacts? leftOut;

    /// <summary>As the caller gave it, with NaN for each joint that the scene or zero decides.</summary>
    private readonly double[] state;

    // Contacts that no configuration changes: within one rigid body, and of any kind.
    private readonly CollisionPair? rigidContact, lastingContact;

    private CollisionChecker? forSolve;

    /// <summary>Prepares the checks, in some tens of microseconds.</summary>
    /// <param name="model">The robot's shapes.</param>
    /// <param name="chain">The chain of that robot whose joint vectors are checked.</param>
    /// <param name="scene">What surrounds the robot; by default nothing.</param>
    /// <param name="jointValues">
    /// Where joints off the chain are. Others are where the scene's file has them, or at zero.
    /// </param>
    /// <exception cref="EaikException">
    /// The robot lacks a joint or a link that is named, or a value is not finite.
    /// </exception>
    public CollisionChecker(
        CollisionModel model, Chain chain, Scene? scene = null, IReadOnlyDictionary<string, double>? jointValues = null)
        : this(
            model, chain, scene ?? Scene.Empty, StateOf(model.Robot, jointValues), false, LeftOut(model, chain, false), null)
    {
    }

    /// <summary>
    /// The same for a whole-robot state. With movingOnly, a pair counts only if the chain moves one of its bodies.
    /// Pairs that are left out take the place of those that this chain cannot part.
    /// </summary>
    internal CollisionChecker(
        CollisionModel model,
        Chain chain,
        Scene scene,
        ReadOnlySpan<double> state,
        bool movingOnly = false,
        LastingContacts? leftOut = null)
        : this(
            model, chain, scene, StateOf(model.Robot, state), movingOnly, leftOut ?? LeftOut(model, chain, movingOnly), null)
    {
    }

    private CollisionChecker(
        CollisionModel model,
        Chain chain,
        Scene scene,
        double[] state,
        bool movingOnly,
        LastingContacts? leftOut,
        CollisionChecker? twin)
    {
        (this.model, Chain, Scene, this.state, this.movingOnly) = (model, chain, scene, state, movingOnly);
        this.leftOut = leftOut;
        linkage = twin?.linkage ?? new(model, chain, scene.Outfit, Completed(state, scene), leftOut);
        (obstacles, rigidPair) = (scene.Index, twin?.rigidPair ?? new());
        var search = new ContactSearch(linkage, obstacles, null);
        rigidContact = twin is not null ? twin.rigidContact : search.Rigid(movingOnly) ? search.Found : null;
        lastingContact = rigidContact ?? (!movingOnly && search.Standing() ? search.Found : null);
    }

    /// <summary>The chain whose joint vectors it checks. Locked joints take their entry, like any other.</summary>
    public Chain Chain { get; }

    /// <summary>What surrounds the robot.</summary>
    public Scene Scene { get; }

    /// <summary>What is doubtful about the robot's shapes, its pairs and the scene's file, a line each.</summary>
    public IReadOnlyList<string> Warnings =>
        [.. model.Warnings, .. (leftOut ?? model.LastingContacts(Chain)).Warnings, .. Scene.Outfit.Warnings];

    /// <summary>
    /// The checker for a solve. As for a group in MoveIt, a contact that the chain cannot part does not count there, even
    /// if an SRDF leaves the pair in.
    /// </summary>
    internal CollisionChecker ForSolve => forSolve ??=
        leftOut is null && model.LastingContacts(Chain) is { IsEmpty: false } lasting
            ? new(model, Chain, Scene, state, movingOnly, lasting, null)
            : this;

    /// <summary>Where it takes the joints off the chain to be, as in <see cref="Robot.Variables"/>.</summary>
    internal double[] State => Completed(state, Scene);

    /// <summary>A checker of the same chain in another scene. It is quickest when only obstacles differ.</summary>
    /// <exception cref="EaikException">The scene attaches a body to a link that the robot lacks.</exception>
    public CollisionChecker With(Scene scene) =>
        new(model, Chain, scene, state, movingOnly, leftOut, ReferenceEquals(scene.Outfit, linkage.Outfit) ? this : null);

    /// <summary>Whether any two bodies touch or overlap that may not. Joint limits are not checked.</summary>
    /// <exception cref="EaikException">The vector has the wrong length or a value that is not finite.</exception>
    public bool Collides(ReadOnlySpan<double> q) => Collides(q, out _);

    /// <summary>The same, naming the first two such bodies that it finds.</summary>
    /// <exception cref="EaikException">The vector has the wrong length or a value that is not finite.</exception>
    public bool Collides(ReadOnlySpan<double> q, out CollisionPair bodies)
    {
        Chain.CheckJointVector(q, "q");
        var search = new ContactSearch(linkage, obstacles, null);
        var collides = lastingContact.HasValue || search.Moving(q);
        bodies = lastingContact ?? search.Found;
        return collides;
    }

    /// <summary>A cloud without its points on the robot, and on what the robot carries in this checker's scene.</summary>
    /// <param name="cloud">An obstacle, which need not be in the scene.</param>
    /// <param name="q">Where the robot was when the cloud was taken.</param>
    /// <param name="margin">A point goes if its ball is within this many metres, beyond the padding.</param>
    /// <exception cref="EaikException">The object holds no cloud, or the vector or the margin is not valid.</exception>
    public SceneObject CutOut(SceneObject cloud, ReadOnlySpan<double> q, double margin)
    {
        CollisionLimits.CheckLength(margin, "the margin");
        var frames = Place(q, new Transform[linkage.Skeleton.FrameCount]);
        List<Cutter> cutters = [];
        foreach (var body in linkage.Moving.Append(linkage.Standing).OfType<RigidBody>())
        {
            foreach (var part in body.Parts.Union(body.Scaled?.Parts ?? []))
            {
                cutters.Add(new(part.Shape, frames[body.Frame] * part.Frame, part.Padding + margin));
            }
        }

        return CloudCutter.Cut(cloud, cutters);
    }

    /// <summary>
    /// Checks the straight joint line between two configurations, without its ends, at the <see cref="Resolution"/>.
    /// </summary>
    internal bool CollidesBetween(ReadOnlySpan<double> from, ReadOnlySpan<double> to, out CollisionPair bodies)
    {
        Chain.CheckJointVector(from, "q");
        Chain.CheckJointVector(to, "q");
        Span<double> reaches = stackalloc double[linkage.Skeleton.FrameCount];
        foreach (var body in linkage.Moving)
        {
            reaches[body.Frame] = Math.Max(body.Reach, body.Scaled?.Reach ?? 0);
        }

        var needed = Math.Ceiling(linkage.Skeleton.LongestTravel(from, to, reaches) / Resolution);
        var steps = needed <= MostSamples
            ? (int)needed
            : throw new EaikException("a step is too long to be checked for collisions");
        Span<double> q = stackalloc double[from.Length];

        // Coarse samples first, which meet most collisions early.
        for (var stride = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)steps) / 2; stride > 0; stride /= 2)
        {
            for (var step = stride; step < steps; step += 2 * stride)
            {
                for (var i = 0; i < q.Length; i++)
                {
                    q[i] = double.Lerp(from[i], to[i], (double)step / steps);
                }

                if (Collides(q, out bodies))
                {
                    return true;
                }
            }
        }

        bodies = default;
        return false;
    }

    /// <summary>Every pair that collides, once each.</summary>
    internal List<CollisionPair> AllCollisions(ReadOnlySpan<double> q) =>
        AllContacts(q).ConvertAll(contact => contact.Bodies);

    private List<Contact> AllContacts(ReadOnlySpan<double> q)
    {
        Chain.CheckJointVector(q, "q");
        List<Contact> all = [];
        var search = new ContactSearch(linkage, obstacles, all);
        _ = search.Rigid(movingOnly) || (!movingOnly && search.Standing()) || search.Moving(q);
        return [.. all.DistinctBy(contact => contact.Bodies)];
    }

    private static LastingContacts? LeftOut(CollisionModel model, Chain chain, bool isForSolve) =>
        isForSolve || !model.HasSrdf ? model.LastingContacts(chain) : null;

    private static double[] StateOf(Robot robot, IReadOnlyDictionary<string, double>? jointValues)
    {
        var state = new double[robot.Variables.Count];
        Array.Fill(state, double.NaN);
        foreach (var (joint, value) in jointValues ?? Outfit.Bare.JointValues)
        {
            state[CollisionModel.VariableOf(robot, joint)] = Finite(value, joint);
        }

        return state;
    }

    private static double[] StateOf(Robot robot, ReadOnlySpan<double> values)
    {
        var state = new double[robot.Variables.Count];
        for (var i = 0; i < state.Length; i++)
        {
            state[i] = Finite(values[i], robot.Variables[i].Name);
        }

        return state;
    }

    private static double Finite(double value, string joint) => double.IsFinite(value)
        ? value
        : throw new EaikException(
            FormattableString.Invariant($"joint {Wording.Quote(joint)} is at {value}; it must be a finite number"));

    private double[] Completed(double[] given, Scene scene)
    {
        var all = new double[given.Length];
        for (var i = 0; i < all.Length; i++)
        {
            all[i] = double.IsNaN(given[i])
                ? scene.Outfit.JointValues.GetValueOrDefault(model.Robot.Variables[i].Name)
                : given[i];
        }

        return all;
    }
}
