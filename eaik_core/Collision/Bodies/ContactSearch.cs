using System.Numerics;

namespace Eaik.Collision;

/// <summary>A part that collides with another, or else with the obstacle.</summary>
internal sealed record Contact(CollisionPair Bodies, Part Part, Part? Other, Obstacle Obstacle);

/// <summary>Looks for contacts among placed bodies. Each method returns true once the search may stop.</summary>
/// <param name="linkage">The bodies.</param>
/// <param name="obstacles">What surrounds them.</param>
/// <param name="all">Collects every pair; if null, the search stops at the first.</param>
[SkipLocalsInit]
internal ref struct ContactSearch(Linkage linkage, ObstacleIndex obstacles, List<Contact>? all)
{
    public CollisionPair Found;

    /// <summary>Every pair that depends on the configuration.</summary>
    public bool Moving(scoped ReadOnlySpan<double> q)
    {
        Span<Transform> frames = stackalloc Transform[linkage.Skeleton.FrameCount];
        Span<Vector4> centers = stackalloc Vector4[frames.Length];
        linkage.Skeleton.Place(q, frames);
        centers[0] = linkage.Standing?.Bound.Center ?? default;
        var (bodies, scale) = (linkage.Moving, linkage.Standing?.Scale ?? 0);
        foreach (var body in bodies)
        {
            var center = centers[body.Frame] = frames[body.Frame].Rounded().Move(body.Bound.Center);
            var size = Vector4.Abs(center);
            scale = float.MaxNative(scale, size.X + size.Y + size.Z + body.Scale);
        }

        // One slack for all bodies: the size of every coordinate that is rounded on the way.
        var slack = Slack(2 * scale);
        if (bodies.Length > 0 && AgainstObstacles(bodies[0], frames[bodies[0].Frame], centers[bodies[0].Frame], slack))
        {
            return true;
        }

        foreach (var pair in linkage.MovingPairs)
        {
            var (first, second, needed) =
                (pair.First.Frame, pair.Second.Frame, pair.First.Radius + pair.Second.Radius + slack);
            if (!(Vector4.DistanceSquared(centers[first], centers[second]) > needed * needed)
                && AgainstEachOther(pair, frames[first], frames[second], slack))
            {
                return true;
            }
        }

        for (var i = 1; i < bodies.Length; i++)
        {
            if (AgainstObstacles(bodies[i], frames[bodies[i].Frame], centers[bodies[i].Frame], slack))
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
            if ((pair.First.Frame != 0 || !movingOnly)
                && AgainstEachOther(pair, Transform.Identity, Transform.Identity, Slack(2 * pair.First.Scale)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>What stands still, against the obstacles.</summary>
    public bool Standing() =>
        linkage.Standing is { } body && AgainstObstacles(body, Transform.Identity, body.Bound.Center, Slack(body.Scale));

    private static float Slack(float scale) => (Box.Rounding * scale) + (float)Separation.Touching;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool AgainstObstacles(RigidBody body, scoped in Transform frame, scoped in Vector4 center, float slack)
    {
        if (body.Scaled is { } scaled)
        {
            return AgainstObstacles(
                scaled, frame, frame.Rounded().Move(scaled.Bound.Center), slack + Slack(2 * scaled.Scale));
        }

        var margin = body.Padding + slack + (Box.Rounding * obstacles.Reach);
        var doubts = obstacles.Tree.Packets[0].Near(center, body.Radius + margin);
        if (doubts != 0 && AgainstPacket(0, doubts, body, frame, body.Bound.In(frame.Rounded()), margin))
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

    /// <summary>Goes on with the lanes of a packet that the body's sphere has left in doubt.</summary>
    private bool AgainstPacket(
        int node, uint doubts, RigidBody body, scoped in Transform frame, scoped in Box box, float margin)
    {
        var packets = obstacles.Tree.Packets;
        for (doubts &= packets[node].Near(box, margin); doubts != 0; doubts &= doubts - 1)
        {
            var child = packets[node].Child(BitOperations.TrailingZeroCount(doubts));
            var next = child < 0 ? 0 : packets[child].Near(box.Center, body.Radius + margin);
            var found = child < 0
                ? AgainstObstacle(body, frame, obstacles.Bounded[~child])
                : next != 0 && AgainstPacket(child, next, body, frame, box, margin);
            if (found)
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
        if (obstacle.Shape.Triangles is not null && IsClearOfMesh(body, obstacle.Shape, inBody))
        {
            return false;
        }

        if (body.Parts is [var only])
        {
            return Touches(only, obstacle, inBody);
        }

        var rounded = inBody.Rounded();
        var probe = obstacle.Shape.Bound.In(rounded);
        var margin = body.Padding + Slack(body.Scale + rounded.Origin.Length() + obstacle.Shape.Reach);
        for (var packet = 0; packet < body.Packets.Length; packet++)
        {
            for (var doubts = body.Packets[packet].Near(probe, margin); doubts != 0; doubts &= doubts - 1)
            {
                var part = body.Parts[(packet * BoxPacket.Width) + BitOperations.TrailingZeroCount(doubts)];
                if (Touches(part, obstacle, inBody))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>In a cell that is one mesh, this spares each piece of each part its own rays.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool IsClearOfMesh(RigidBody body, CollisionShape mesh, in Transform inBody)
    {
        var inMesh = inBody.Inverse().Rounded();
        return Enclosure.IsClear(
            mesh, body.Bound.In(inMesh), body.Padding + Slack(body.Scale + inMesh.Origin.Length() + mesh.Reach));
    }

    /// <summary>The rules are looked up last: a free configuration then never pays for them.</summary>
    private bool Touches(Part part, scoped in Obstacle obstacle, scoped in Transform inBody) =>
        ShapePair.Touch(part.Shape, obstacle.Shape, part.Inverse * inBody, part.Padding)
        && !linkage.Outfit.MayTouch(part.Name, obstacle.Id)
        && Report(part, null, obstacle);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool AgainstEachOther(
        BodyPair pair, scoped in Transform firstFrame, scoped in Transform secondFrame, float margin)
    {
        var (first, second) = (pair.First, pair.Second);
        var inSecond = secondFrame.Inverse() * firstFrame;
        var rounded = inSecond.Rounded();
        var row = 0;
        foreach (var part in first.Parts)
        {
            var probe = part.Bound.In(rounded);
            for (var packet = 0; packet < second.Packets.Length; packet++)
            {
                uint doubts = pair.Tested[row++];
                doubts &= doubts == 0 ? 0 : second.Packets[packet].Near(probe, margin);
                for (; doubts != 0; doubts &= doubts - 1)
                {
                    var other = second.Parts[(packet * BoxPacket.Width) + BitOperations.TrailingZeroCount(doubts)];
                    var between = other.Inverse * inSecond * part.Frame;
                    if (ShapePair.Touch(other.Shape, part.Shape, between, 0, hollow: part.IsFixedTo(other))
                        && Report(part, other))
                    {
                        return true;
                    }
                }
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Report(Part a, Part b) => a.LinkIndex <= b.LinkIndex ? Report(a, b, default) : Report(b, a, default);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Report(Part part, Part? other, scoped in Obstacle obstacle)
    {
        Found = new(part.Name, other?.Name ?? obstacle.Id)
        {
            IsDecidedByTip = linkage.IsDecidedByTip(part.BodyFrame, other?.BodyFrame ?? 0),
        };
        all?.Add(new(Found, part, other, obstacle));
        return all is null;
    }
}
