using System.Numerics;

namespace Eaik.Collision;

/// <summary>Which pairs a search leaves out.</summary>
[Flags]
internal enum PairFilter
{
    None = 0,

    /// <summary>Those within the robot and what it carries.</summary>
    ObstaclesOnly = 1,

    /// <summary>Those that are the same in every solution of one pose.</summary>
    TipIsFixed = 2,
}

/// <summary>
/// Finds the nearest pairs of shapes among placed bodies. Boxes propose pairs, and those are measured in the order of
/// their boxes' gaps, so that the first few spare most of the rest.
/// </summary>
[SkipLocalsInit]
internal ref struct ProximitySearch
{
    /// <summary>How many proposals wait at most. When one more comes, the nearest is measured.</summary>
    private const int QueueLength = 64;

    private readonly Linkage linkage;
    private readonly ObstacleIndex obstacles;
    private readonly ReadOnlySpan<Transform> frames;
    private readonly Span<Proximity> nearest;

    /// <summary>The rounding of any box of the robot or of an obstacle.</summary>
    private readonly float slack;

    private Queue<Proposal> queue;

    /// <summary>Between the boxes of each proposal.</summary>
    private Queue<float> queuedGaps;

    private int waiting, count;

    /// <summary>A pair must be nearer than this to be kept.</summary>
    private double cutoff;

    /// <summary>The same for the gaps between boxes.</summary>
    private float limit;

    /// <param name="linkage">The bodies.</param>
    /// <param name="obstacles">What surrounds them.</param>
    /// <param name="frames">Where the bodies are.</param>
    /// <param name="cutoff">Pairs this far apart, or farther, are passed over.</param>
    /// <param name="nearest">Receives the pairs, the nearest first, and as many as it has room for.</param>
    public ProximitySearch(
        Linkage linkage, ObstacleIndex obstacles, ReadOnlySpan<Transform> frames, double cutoff, Span<Proximity> nearest)
    {
        (this.linkage, this.obstacles) = (linkage, obstacles);
        this.frames = frames;
        this.nearest = nearest;
        var scale = linkage.Standing?.LargestScale ?? 0;
        foreach (var body in linkage.Moving)
        {
            scale = float.MaxNative(scale, frames[body.Frame].Rounded().Origin.Length() + body.LargestScale);
        }

        slack = Box.Rounding * ((2 * scale) + obstacles.Reach);
        Tighten(nearest.IsEmpty ? 0 : cutoff);
    }

    /// <summary>The pairs that depend on the configuration.</summary>
    public int Moving(PairFilter filter = PairFilter.None)
    {
        var (tipIsFixed, obstaclesOnly) = ((filter & PairFilter.TipIsFixed) != 0, (filter & PairFilter.ObstaclesOnly) != 0);
        Span<Vector4> centers = stackalloc Vector4[frames.Length];
        centers[0] = linkage.Standing?.Bound.Center ?? default;
        foreach (var body in linkage.Moving)
        {
            centers[body.Frame] = frames[body.Frame].Rounded().Move(body.Bound.Center);
        }

        foreach (var pair in obstaclesOnly ? [] : linkage.MovingPairs)
        {
            var (first, second) = (pair.First, pair.Second);
            var needed = first.Radius + second.Radius + limit;
            if (!(Vector4.DistanceSquared(centers[first.Frame], centers[second.Frame]) > needed * needed)
                && !(tipIsFixed && linkage.IsDecidedByTip(first.Frame, second.Frame)))
            {
                ProposeEachOther(pair);
            }
        }

        foreach (var body in linkage.Moving)
        {
            if (!(tipIsFixed && linkage.IsDecidedByTip(body.Frame, 0)))
            {
                ProposeObstacles(body);
            }
        }

        return Finish();
    }

    /// <summary>The pairs within each body.</summary>
    public int Rigid(bool movingOnly)
    {
        foreach (var pair in linkage.RigidPairs)
        {
            if (pair.First.Frame != 0 || !movingOnly)
            {
                ProposeEachOther(pair);
            }
        }

        return Finish();
    }

    /// <summary>What stands still, against the obstacles.</summary>
    public int Standing()
    {
        if (linkage.Standing is { } body)
        {
            ProposeObstacles(body);
        }

        return Finish();
    }

    private void Tighten(double distance)
    {
        cutoff = distance;
        limit = distance > 0 ? ((float)distance + slack) * (1 + Box.Rounding) : float.NegativeInfinity;
    }

    private void ProposeEachOther(BodyPair pair)
    {
        var (first, second) = (pair.First, pair.Second);
        var inSecond = (frames[second.Frame].Inverse() * frames[first.Frame]).Rounded();
        var row = 0;
        foreach (var part in first.Parts)
        {
            var probe = part.Bound.In(inSecond);
            for (var packet = 0; packet < second.Packets.Length; packet++)
            {
                uint tested = pair.Tested[row++];
                var gaps = tested == 0 ? default : second.Packets[packet].GapsTo(probe);
                for (tested &= gaps.Under(limit); tested != 0; tested &= tested - 1)
                {
                    var lane = BitOperations.TrailingZeroCount(tested);
                    Propose(gaps.At(lane), new(null, 0, part, second.Parts[(packet * BoxPacket.Width) + lane]));
                }
            }
        }
    }

    private void ProposeObstacles(RigidBody body)
    {
        body = body.Scaled ?? body;
        ProposePacket(body, body.Bound.In(frames[body.Frame].Rounded()), 0);
        for (var plane = 0; plane < obstacles.Planes.Length; plane++)
        {
            Propose(float.MinValue, new(body, ~plane, null, null));
        }
    }

    private void ProposePacket(RigidBody body, scoped in Box box, int node)
    {
        ref var packet = ref obstacles.Tree.Packets[node];
        var gaps = packet.GapsTo(box);
        var inner = packet.Inner;
        for (var near = gaps.Under(limit) & ~inner; near != 0; near &= near - 1)
        {
            var lane = BitOperations.TrailingZeroCount(near);
            Propose(gaps.At(lane), new(body, ~packet.Child(lane), null, null));
        }

        for (gaps = gaps.Only(inner); inner != 0 && gaps.TryTakeNearest(limit, out var lane);)
        {
            ProposePacket(body, box, packet.Child(lane));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Propose(float gap, Proposal proposal)
    {
        if (waiting == QueueLength)
        {
            MakeRoom();
        }

        (queuedGaps[waiting], queue[waiting]) = (gap, proposal);
        waiting++;
    }

    /// <summary>Measures the nearest proposal, and drops those that it makes hopeless.</summary>
    private void MakeRoom()
    {
        TryMeasureNearest();
        var kept = 0;
        for (var i = 0; i < waiting; i++)
        {
            if (queuedGaps[i] < limit)
            {
                (queuedGaps[kept], queue[kept]) = (queuedGaps[i], queue[i]);
                kept++;
            }
        }

        waiting = kept;
    }

    private int Finish()
    {
        while (TryMeasureNearest())
        {
        }

        return count;
    }

    private bool TryMeasureNearest()
    {
        var (least, place) = (limit, -1);
        for (var i = 0; i < waiting; i++)
        {
            (least, place) = queuedGaps[i] < least ? (queuedGaps[i], i) : (least, place);
        }

        if (place < 0)
        {
            return false;
        }

        var (body, obstacle, part, other) = queue[place];
        waiting--;
        (queuedGaps[place], queue[place]) = (queuedGaps[waiting], queue[waiting]);
        if (body is not null)
        {
            Measure(body, obstacles[obstacle]);
        }
        else
        {
            Measure(part!, other!);
        }

        return true;
    }

    private void Measure(Part part, Part other)
    {
        if (Proximity.TryMeasure(part, frames[part.BodyFrame], other, frames[other.BodyFrame], cutoff, out var found))
        {
            Keep(found);
        }
    }

    private void Measure(RigidBody body, scoped in Obstacle obstacle)
    {
        if (body.Parts is [var only])
        {
            Measure(only, obstacle);
            return;
        }

        var inBody = (frames[body.Frame].Inverse() * obstacle.Frame).Rounded();
        var probe = obstacle.Shape.Bound.In(inBody);

        // A plane's own distance from the origin is not in the slack.
        var rounding = Box.Rounding * inBody.Origin.Length();
        for (var packet = 0; packet < body.Packets.Length; packet++)
        {
            for (var gaps = body.Packets[packet].GapsTo(probe); gaps.TryTakeNearest(limit + rounding, out var lane);)
            {
                Measure(body.Parts[(packet * BoxPacket.Width) + lane], obstacle);
            }
        }
    }

    private void Measure(Part part, scoped in Obstacle obstacle)
    {
        if (!linkage.Outfit.MayTouch(part.Name, obstacle.Id)
            && Proximity.TryMeasure(part, frames[part.BodyFrame], obstacle, cutoff, out var found))
        {
            Keep(found);
        }
    }

    private void Keep(scoped in Proximity found)
    {
        var place = count < nearest.Length ? count++ : count - 1;
        for (; place > 0 && nearest[place - 1].Distance > found.Distance; place--)
        {
            nearest[place] = nearest[place - 1];
        }

        nearest[place] = found;
        if (count == nearest.Length)
        {
            Tighten(nearest[^1].Distance - ConvexDistance.Precision);
        }
    }

    /// <summary>A body and the obstacle of this index, or else two parts.</summary>
    private readonly record struct Proposal(RigidBody? Body, int Obstacle, Part? Part, Part? Other);

    [InlineArray(QueueLength)]
    private struct Queue<T>
    {
        private T first;
    }
}
