namespace Eaik;

/// <summary>
/// Candidates for every real solution of any arm of six revolute joints, to be refined and verified by the caller.
/// Immutable and thread-safe. docs/general-solver.md has the method.
/// </summary>
[SkipLocalsInit]
internal sealed class GeneralSixR
{
    public const int MaxCandidates = 24;

    private const int MaxRoots = 16;

    /// <summary>The doubt below which one cut's answer stands alone.</summary>
    private const double Trusted = 1e-5;

    /// <summary>A candidate that leaves the loop open by more than this is no solution's.</summary>
    private const double LargestGap = 0.03;

    /// <summary>The most cuts, degenerate ones aside, that are tried on one loop.</summary>
    private const int MaxAttempts = 3;

    private readonly Pose[] links = new Pose[5];
    private readonly Pose firstFrame;
    private readonly Pose tipInLastFrame;
    private readonly double inverseSize;
    private readonly byte[] cuts;
    private readonly int bits;

    /// <param name="axes">The six axes. The tip's pose is axes[0].Turn(q0) * ... * axes[5].Turn(q5) * home.</param>
    /// <param name="home">The tip's pose with every joint at zero.</param>
    /// <param name="neighbour">A solver for a similar arm, whose ranking of the cuts saves measuring them.</param>
    /// <param name="bits">The lane width, or 0 for the widest that the processor has.</param>
    public GeneralSixR(ReadOnlySpan<Line> axes, in Pose home, GeneralSixR? neighbour = null, int bits = 0)
    {
        this.bits = bits != 0 ? bits : Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;

        // Each origin is the foot of its neighbour, so links are short wherever the axes' points were, parallel axes or not.
        var origin = axes[5].Nearest(home.Position);
        for (var i = 4; i >= 0; i--)
        {
            origin = axes[i].Nearest(origin);
        }

        var frame = firstFrame = FrameOn(axes[0], origin);
        var size = 0.0;
        for (var i = 0; i < 5; i++)
        {
            var next = FrameOn(axes[i + 1], frame.Position);
            links[i] = frame.Inverse() * next;
            size += links[i].Position.Length;
            frame = next;
        }

        tipInLastFrame = frame.Inverse() * home;
        inverseSize = size > 1e-9 ? 2 / size : 1;
        foreach (ref var link in links.AsSpan())
        {
            link = Scaled(link);
        }

        cuts = neighbour?.cuts ?? RankCuts();
    }

    /// <summary>Writes up to <see cref="MaxCandidates"/> rows of six angles within ±π, and returns how many. The target's quaternion must be a unit one.</summary>
    public int Candidates(in Pose target, Span<double> angles)
    {
        Span<Pose> loop = stackalloc Pose[6];
        links.CopyTo(loop);
        loop[5] = Scaled(tipInLastFrame * target.Inverse() * firstFrame);

        // The five links together are two units long.
        if (!(loop[5].Position.Length < 2.1))
        {
            return 0;
        }

        Span<Candidate> pool = stackalloc Candidate[3 * MaxAttempts * MaxRoots];
        var count = 0;
        if (Gather(loop, pool, ref count))
        {
            return Write(pool[..count], angles);
        }

        // At a singular pose, or on a degenerate arm, no cut is sure. A slightly bent loop is general, and its solutions lie close by.
        foreach (var amount in (ReadOnlySpan<double>)[1e-6, 1e-3])
        {
            var before = count;
            Bend(loop, amount);
            var bentCount = 0;
            var sure = Gather(loop, pool[count..], ref bentCount);
            count += bentCount;
            foreach (ref var candidate in pool[before..count])
            {
                candidate.Gap += amount;
            }

            if (sure && bentCount > 0)
            {
                break;
            }

            Bend(loop, -2 * amount);
        }

        return Write(pool[..KeepDistinct(pool[..count])], angles);
    }

    private static Pose FrameOn(in Line axis, Vec3 near)
    {
        var x = axis.Direction.AnyNormal();
        return new(axis.Nearest(near), Quat.FromColumns(x, axis.Direction.Cross(x), axis.Direction));
    }

    /// <summary>Moves every link a little, each in a direction of its own that is special for no arm.</summary>
    private static void Bend(Span<Pose> loop, double amount)
    {
        var phase = 0.0;
        foreach (ref var link in loop)
        {
            var shift = new Vec3(Next(ref phase), Next(ref phase), Next(ref phase)) * amount;
            link *= new Pose(shift, new Quat(Next(ref phase) * amount, Next(ref phase) * amount, Next(ref phase) * amount, 1).Normalized());
        }

        static double Next(ref double phase) => (phase = ((phase * 37) + 0.6180339887) % 1) - 0.5;
    }

    /// <summary>Moves the candidates worth refining to the front: the best of each distinct solution, then finer distinctions while there is room.</summary>
    private static int KeepDistinct(Span<Candidate> pool)
    {
        var kept = 0;
        foreach (var distance in (ReadOnlySpan<double>)[1e-1, 1e-3, 1e-5, 1e-7])
        {
            while (kept < MaxCandidates)
            {
                var best = -1;
                for (var i = kept; i < pool.Length; i++)
                {
                    if (pool[i].Gap < (best < 0 ? Math.Min(LargestGap, distance) : pool[best].Gap) && pool[i].DistanceTo(pool[..kept]) > distance)
                    {
                        best = i;
                    }
                }

                if (best < 0)
                {
                    break;
                }

                (pool[kept], pool[best]) = (pool[best], pool[kept]);
                kept++;
            }
        }

        return kept;
    }

    private static int Write(ReadOnlySpan<Candidate> candidates, Span<double> angles)
    {
        var count = 0;
        foreach (ref readonly var candidate in candidates)
        {
            if (candidate.Gap < LargestGap)
            {
                ((ReadOnlySpan<double>)candidate.Angles).CopyTo(angles[(6 * count++)..]);
            }
        }

        return count;
    }

    /// <summary>Tries cuts until one is trusted, and then keeps its candidates alone. Otherwise it keeps them all and returns false.</summary>
    private bool Gather(ReadOnlySpan<Pose> loop, Span<Candidate> pool, ref int count)
    {
        var attempts = 0;
        foreach (var cut in cuts)
        {
            var found = Solve(new(loop, cut), pool[count..], out var doubt);
            if (doubt < Trusted)
            {
                pool.Slice(count, found).CopyTo(pool);
                count = found;
                return true;
            }

            count += found;
            if (found > 0 && ++attempts == MaxAttempts)
            {
                break;
            }
        }

        return false;
    }

    /// <summary>Orders the cuts by their doubt at a pose that is special for no arm.</summary>
    private byte[] RankCuts()
    {
        ReadOnlySpan<double> probe = [0.83, -1.19, 2.03, 0.59, -2.27, 1.37];
        Span<Pose> loop = stackalloc Pose[6];
        links.CopyTo(loop);
        var open = Pose.Identity;
        for (var i = 0; i < 6; i++)
        {
            open *= new Pose(default, Quat.FromAxisAngle(Vec3.UnitZ, probe[i])) * (i < 5 ? links[i] : Pose.Identity);
        }

        loop[5] = open.Inverse();
        Span<Candidate> candidates = stackalloc Candidate[MaxRoots];
        Span<double> doubts = stackalloc double[LoopCut.Count];
        var order = new byte[LoopCut.Count];
        for (byte cut = 0; cut < LoopCut.Count; cut++)
        {
            order[cut] = cut;
            if (Solve(new(loop, cut), candidates, out doubts[cut]) == 0)
            {
                doubts[cut] = double.PositiveInfinity;
            }
        }

        doubts.Sort(order.AsSpan());
        return order;
    }

    private int Solve(in LoopCut cut, Span<Candidate> candidates, out double doubt) => bits switch
    {
        512 => Wide.CutSolver.Solve(cut, candidates, out doubt),
        256 => Wide256.CutSolver.Solve(cut, candidates, out doubt),
        _ => Wide128.CutSolver.Solve(cut, candidates, out doubt),
    };

    private Pose Scaled(in Pose link) => new(link.Position * inverseSize, link.Orientation);
}
