using System.Numerics;

namespace Eaik.Collision;

/// <summary>Looks for contacts among placed bodies. Each method returns true once the search may stop.</summary>
/// <param name="linkage">The bodies.</param>
/// <param name="obstacles">What surrounds them.</param>
/// <param name="all">Collects every pair; if null, the search stops at the first.</param>
[SkipLocalsInit]
internal ref struct ContactSearch(Linkage linkage, ObstacleIndex obstacles, List<CollisionPair>? all)
{
    public CollisionPair Found;

    /// <summary>Every pair that depends on the configuration.</summary>
    public bool Moving(scoped ReadOnlySpan<double> q)
    {
        Span<Transform> frames = stackalloc Transform[linkage.Skeleton.FrameCount];
        linkage.Skeleton.Place(q, frames);
        var bodies = linkage.Moving;
        if (bodies.Length > 0 && AgainstObstacles(bodies[0], frames[bodies[0].Frame]))
        {
            return true;
        }

        foreach (var pair in linkage.MovingPairs)
        {
            if (AgainstEachOther(pair, frames[pair.First.Frame], frames[pair.Second.Frame]))
            {
                return true;
            }
        }

        for (var i = 1; i < bodies.Length; i++)
        {
            if (AgainstObstacles(bodies[i], frames[bodies[i].Frame]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The pairs within each body.</summary>
    public bool Rigid(bool movingOnly)
    {
        foreach (var pair in linkage.RigidPairs)
        {
            if ((pair.First.Frame != 0 || !movingOnly) && AgainstEachOther(pair, Transform.Identity, Transform.Identity))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>What stands still, against the obstacles.</summary>
    public bool Standing() => linkage.Standing is { } body && AgainstObstacles(body, Transform.Identity);

    private bool AgainstObstacles(RigidBody body, scoped in Transform frame)
    {
        var rounded = frame.Rounded();
        var box = body.Bound.In(rounded);
        var margin = body.Padding + Slack(body.Scale + rounded.Origin.Length() + obstacles.Reach);
        if (AgainstPacket(0, body, frame, box, margin))
        {
            return true;
        }

        foreach (ref readonly var plane in obstacles.Planes.AsSpan())
        {
            if (AgainstObstacle(body, frame, plane))
            {
                return true;
            }
        }

        return false;
    }

    private static float Slack(float scale) => (Box.Rounding * scale) + (float)Separation.Touching;

    private bool AgainstPacket(int node, RigidBody body, scoped in Transform frame, scoped in Box box, float margin)
    {
        ref var packet = ref obstacles.Tree.Packets[node];
        var doubts = packet.Near(box.Center, body.Radius + margin);
        for (doubts = doubts == 0 ? 0 : doubts & packet.Near(box, margin); doubts != 0; doubts &= doubts - 1)
        {
            var child = packet.Child(BitOperations.TrailingZeroCount(doubts));
            if (child < 0 ? AgainstObstacle(body, frame, obstacles.Bounded[~child]) : AgainstPacket(child, body, frame, box, margin))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool AgainstObstacle(RigidBody body, scoped in Transform frame, scoped in Obstacle obstacle)
    {
        var inBody = frame.Inverse() * obstacle.Frame;
        if (body.Parts is [var only])
        {
            return Touches(body, only, obstacle, inBody);
        }

        var rounded = inBody.Rounded();
        var probe = obstacle.Shape.Bound.In(rounded);
        var margin = body.Padding + Slack(body.Scale + rounded.Origin.Length() + obstacle.Shape.Reach);
        for (var packet = 0; packet < body.Packets.Length; packet++)
        {
            for (var doubts = body.Packets[packet].Near(probe, margin); doubts != 0; doubts &= doubts - 1)
            {
                if (Touches(body, body.Parts[(packet * BoxPacket.Width) + BitOperations.TrailingZeroCount(doubts)], obstacle, inBody))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>The rules are looked up last: a free configuration then never pays for them.</summary>
    private bool Touches(RigidBody body, Part part, scoped in Obstacle obstacle, scoped in Transform inBody) =>
        ShapePair.Touch(part.Shape, obstacle.Shape, part.Inverse * inBody, part.Padding)
        && linkage.Outfit.Rules.Allows(part.Name, obstacle.Id) != true
        && Report(part.Name, obstacle.Id, linkage.IsDecidedByTip(body.Frame, 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AgainstEachOther(BodyPair pair, scoped in Transform first, scoped in Transform second)
    {
        var between = (first * Box.Widen(pair.First.Bound.Center)) - (second * Box.Widen(pair.Second.Bound.Center));
        var needed = pair.First.Radius + pair.Second.Radius + Slack(pair.First.Scale + pair.Second.Scale);
        return !(between.Dot(between) > needed * needed) && PartAgainstPart(pair, first, second);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool PartAgainstPart(BodyPair pair, scoped in Transform firstFrame, scoped in Transform secondFrame)
    {
        var (first, second) = (pair.First, pair.Second);
        var inSecond = secondFrame.Inverse() * firstFrame;
        var rounded = inSecond.Rounded();
        var margin = Slack(first.Scale + second.Scale + rounded.Origin.Length());
        var row = 0;
        foreach (var part in first.Parts)
        {
            var probe = part.Bound.In(rounded);
            for (var packet = 0; packet < second.Packets.Length; packet++)
            {
                uint doubts = pair.Tested[row++];
                for (doubts = doubts == 0 ? 0 : doubts & second.Packets[packet].Near(probe, margin); doubts != 0; doubts &= doubts - 1)
                {
                    var other = second.Parts[(packet * BoxPacket.Width) + BitOperations.TrailingZeroCount(doubts)];
                    if (ShapePair.Touch(other.Shape, part.Shape, other.Inverse * inSecond * part.Frame, 0) && Report(pair, part, other))
                    {
                        return true;
                    }
                }
            }
        }

        return false;
    }

    private bool Report(BodyPair pair, Part a, Part b)
    {
        var (first, second) = a.LinkIndex <= b.LinkIndex ? (a, b) : (b, a);
        return Report(first.Name, second.Name, linkage.IsDecidedByTip(pair.First.Frame, pair.Second.Frame));
    }

    private bool Report(string first, string second, bool isDecidedByTip)
    {
        Found = new(first, second) { IsDecidedByTip = isDecidedByTip };
        all?.Add(Found);
        return all is null;
    }
}
