using Eaik.Description;

namespace Eaik.Collision;

/// <summary>Two rigid bodies, and which of their parts are tested.</summary>
/// <param name="First">The one with fewer parts.</param>
/// <param name="Second">The other, or the same for the pairs within one body.</param>
/// <param name="Tested">For each part of the first and each packet of the second in turn, a bit per lane.</param>
internal sealed record BodyPair(RigidBody First, RigidBody Second, byte[] Tested);

/// <summary>
/// The robot and what it carries, gathered into the rigid bodies that a chain moves, with the pairs to test.
/// </summary>
internal sealed class Linkage
{
    private readonly CollisionModel model;
    private readonly LastingContacts? leftOut;
    private readonly int tipFrame, baseFrame;

    public Linkage(CollisionModel model, Chain chain, Outfit outfit, ReadOnlySpan<double> state, LastingContacts? leftOut)
    {
        (this.model, this.leftOut, Outfit, Skeleton) = (model, leftOut, outfit, new(model, chain, state));
        (tipFrame, baseFrame) = (FrameOf(chain.TipLink), FrameOf(chain.BaseLink));

        // The tip's body comes first: it is the likeliest to collide, and then no other solution needs a check.
        var bodies = GatherBodies();
        bodies.Sort((a, b) => (b.Frame == tipFrame, b.Frame).CompareTo((a.Frame == tipFrame, a.Frame)));
        Moving = [.. bodies.FindAll(body => body.Frame != 0)];
        Standing = bodies.Find(body => body.Frame == 0);
        List<BodyPair> moving = [], rigid = [];
        for (var i = 0; i < bodies.Count; i++)
        {
            for (var j = i; j < bodies.Count; j++)
            {
                if (PairOf(bodies[i], bodies[j]) is { } pair)
                {
                    var list = i == j ? rigid : moving;
                    list.Insert(IsDecidedByTip(bodies[i].Frame, bodies[j].Frame) ? 0 : list.Count, pair);
                }
            }
        }

        (MovingPairs, RigidPairs) = ([.. moving], [.. rigid]);
    }

    public Outfit Outfit { get; }

    public Skeleton Skeleton { get; }

    public RigidBody[] Moving { get; }

    /// <summary>What the chain does not move; null if that has no shape.</summary>
    public RigidBody? Standing { get; }

    public BodyPair[] MovingPairs { get; }

    /// <summary>The pairs within each body, which no configuration changes.</summary>
    public BodyPair[] RigidPairs { get; }

    public bool IsDecidedByTip(int frame, int other) =>
        frame == other || (frame == tipFrame && other == baseFrame) || (frame == baseFrame && other == tipFrame);

    private static bool MayTouch(Part carried, Part other) =>
        carried.Attached is { } body && other.Attached is null && body.TouchLinks.Contains(other.Name);

    private int FrameOf(string name) =>
        model.Robot.FindLink(name) is { } link ? Skeleton.Links[model.IndexOf(link)].Frame : -1;

    private List<RigidBody> GatherBodies()
    {
        var parts = new List<Part>?[Skeleton.FrameCount];
        void Add(RobotLink link, CollisionShape shape, in Pose pose, SceneObject? attached, ShapeOnLink? source)
        {
            var index = model.IndexOf(link);
            var (frame, offset) = Skeleton.Links[index];
            var part = new Part(shape, offset * Transform.From(pose), link, attached)
            {
                LinkIndex = index,
                BodyFrame = frame,
                Source = source,
                Padding = Outfit.TotalPaddingOf(link.Name, attached is not null),
            };
            (parts[frame] ??= []).Add(CollisionLimits.IsPoint(Transform.ToVec3(part.Frame.Origin))
                ? part
                : throw new EaikException(
                    FormattableString.Invariant($"{Wording.Quote(part.Name)} is over {CollisionLimits.Length} m away")));
        }

        foreach (var own in model.Shapes)
        {
            Add(own.Link, own.Shape, own.Pose, null, own);
        }

        var carried = 0;
        foreach (var body in Outfit.Attached.Values)
        {
            CollisionLimits.Check(carried += body.Shapes.Length, CollisionLimits.RobotShapes, "attached shapes");
            foreach (var (shape, pose) in body.Shapes)
            {
                Add(model.Robot.Link(body.Link!), shape, body.Pose * pose, body, null);
            }
        }

        List<RigidBody> bodies = [];
        for (var frame = 0; frame < parts.Length; frame++)
        {
            if (parts[frame] is { } own)
            {
                bodies.Add(new(frame, [.. own]) { Scaled = ScaledBody(frame, own) });
            }
        }

        return bodies;
    }

    private RigidBody? ScaledBody(int frame, List<Part> parts) =>
        !Outfit.LinkScales.IsEmpty && parts.Exists(part => Outfit.LinkScales.ContainsKey(part.Link.Name))
            ? new(frame, [.. parts.Select(part => part.Scaled(Outfit.LinkScales.GetValueOrDefault(part.Link.Name, 1)))])
            : null;

    private BodyPair? PairOf(RigidBody a, RigidBody b)
    {
        var (first, second) = a.Parts.Length <= b.Parts.Length ? (a, b) : (b, a);
        byte[]? tested = null;
        for (var i = 0; i < first.Parts.Length; i++)
        {
            for (var j = a == b ? i + 1 : 0; j < second.Parts.Length; j++)
            {
                if (IsTested(first.Parts[i], second.Parts[j]))
                {
                    tested ??= new byte[first.Parts.Length * second.Packets.Length];
                    tested[(i * second.Packets.Length) + (j / BoxPacket.Width)] |= (byte)(1 << (j % BoxPacket.Width));
                }
            }
        }

        return tested is null ? null : new(first, second, tested);
    }

    private bool IsTested(Part a, Part b)
    {
        if (a.Link == b.Link || MayTouch(a, b) || MayTouch(b, a))
        {
            return false;
        }

        var allowed = Outfit.Rules == PairRules.Empty ? null : Outfit.Rules.Allows(a.Name, b.Name);
        return !(allowed ?? IsLeftOut(a, b));
    }

    private bool IsLeftOut(Part a, Part b)
    {
        if (a.Source is null || b.Source is null)
        {
            return false;
        }

        // Only a description with a filter of its own tells one shape of a link from another, which takes longer.
        var isDisabled = model.Robot.ContactFilter is null
            ? model.IsDisabled(a.LinkIndex, b.LinkIndex)
            : model.IsDisabled(a.Source, b.Source);
        return isDisabled || leftOut?.Contains(a.LinkIndex, b.LinkIndex) == true;
    }
}
