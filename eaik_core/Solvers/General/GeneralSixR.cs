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
    private const double Trusted = 3e-4;

    /// <summary>A candidate that leaves the loop open by more than this is no solution's.</summary>
    private const double LargestGap = 0.03;

    /// <summary>The most cuts, degenerate ones aside, that are tried on one loop.</summary>
    private const int MaxAttempts = 3;

    private readonly Pose[] links = new Pose[5];
    private readonly Pose firstFrame;
    private readonly Pose tipInLastFrame;
    private readonly double inverseSize;
    private readonly byte[] cuts;
    private readonly int usableCuts;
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

        (cuts, usableCuts) = neighbour is null ? RankCuts() : (neighbour.cuts, LoopCut.Count);
    }

    /// <summary>How far the loop is bent, try after try, in arm lengths and radians.</summary>
    private static ReadOnlySpan<double> Bends => [1e-6, 1e-4, 1e-3];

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

        Span<Candidate> pool = stackalloc Candidate[(1 + Bends.Length) * MaxAttempts * MaxRoots];
        var count = Solve(new(loop, cuts[0]), sharpen: true, pool, out var doubt);
        if (!(doubt < Trusted))
        {
            count = KeepDistinct(pool[..SolveWithCare(loop, pool, count)]);
        }

        return Write(pool[..count], angles);
    }

    private static Pose FrameOn(in Line axis, Vec3 near)
    {
        var x = axis.Direction.AnyNormal();
        return new(axis.Nearest(near), Quat.FromColumns(x, axis.Direction.Cross(x), axis.Direction));
    }

    /// <summary>Moves every link a little, each in a direction of its own that is special for no arm.</summary>
    private static void Bend(Span<Pose> loop, double amount, ref double phase)
    {
        foreach (ref var link in loop)
        {
            var shift = new Vec3(Next(ref phase), Next(ref phase), Next(ref phase)) * amount;
            link *= new Pose(shift, new Quat(Next(ref phase) * amount, Next(ref phase) * amount, Next(ref phase) * amount, 1).Normalized());
        }
    }

    /// <summary>The next of a fixed, irregular sequence within ±1/2.</summary>
    private static double Next(ref double phase) => (phase = ((phase * 37) + 0.6180339887) % 1) - 0.5;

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

    /// <summary>Adds to the first cut's candidates those of other cuts and of bent loops, until one is trusted. Returns how many there are then.</summary>
    private int SolveWithCare(ReadOnlySpan<Pose> loop, Span<Candidate> pool, int count)
    {
        if (Gather(loop, cuts.AsSpan(1..usableCuts), MaxAttempts - 1, pool, ref count))
        {
            return count;
        }

        // At a singular pose, or on a degenerate arm, no cut is sure. A slightly bent loop is general, and its solutions lie close by.
        Span<Pose> bent = stackalloc Pose[6];
        var phase = 0.0;
        foreach (var amount in Bends)
        {
            var before = count;
            loop.CopyTo(bent);
            Bend(bent, amount, ref phase);
            var isSure = Gather(bent, cuts, MaxAttempts, pool, ref count);
            foreach (ref var candidate in pool[before..count])
            {
                candidate.Gap += amount;
            }

            if (isSure && count > before)
            {
                break;
            }
        }

        return count;
    }

    /// <summary>Adds the candidates of cut after cut, and returns whether it came to a trusted one.</summary>
    private bool Gather(ReadOnlySpan<Pose> loop, ReadOnlySpan<byte> order, int attempts, Span<Candidate> pool, ref int count)
    {
        foreach (var cut in order)
        {
            var found = Solve(new(loop, cut), sharpen: true, pool[count..], out var doubt);
            count += found;
            if (doubt < Trusted)
            {
                return true;
            }

            if (found > 0 && --attempts == 0)
            {
                break;
            }
        }

        return false;
    }

    /// <summary>
    /// Orders the cuts by their mean digits of doubt, before sharpening, at poses that are special for no arm.
    /// A cut drops out once it is well behind, and one that leaves next to no doubt ends the contest.
    /// </summary>
    private (byte[] Order, int Usable) RankCuts()
    {
        const double Degenerate = 7;
        Span<Candidate> candidates = stackalloc Candidate[MaxRoots];
        Span<Pose> loop = stackalloc Pose[6];
        Span<double> scores = new double[LoopCut.Count];
        byte[] order = [9, 10, 3, 11, 1, 2, 0, 4, 5, 6, 7, 8];
        var best = 0.0;
        for (var i = 0; i < order.Length && best > -11; i++)
        {
            var phase = 0.0;
            for (var probes = 1; probes == 1 || (probes <= 4 && scores[i] < best + 1.5); probes++)
            {
                CloseAtSomePose(loop, ref phase);
                var digits = Solve(new(loop, order[i]), sharpen: false, candidates, out var doubt) > 0 && doubt < 1e6 ? Math.Log10(doubt) : Degenerate;
                scores[i] += (digits - scores[i]) / probes;
            }

            best = Math.Min(best, scores[i]);
        }

        scores.Sort(order.AsSpan());
        return (order, Math.Max(1, order.Length - scores.Count(Degenerate)));
    }

    private void CloseAtSomePose(Span<Pose> loop, ref double phase)
    {
        var open = Pose.Identity;
        for (var i = 0; i < 6; i++)
        {
            loop[i] = i < 5 ? links[i] : Pose.Identity;
            open *= new Pose(default, Quat.FromAxisAngle(Vec3.UnitZ, Math.Tau * Next(ref phase))) * loop[i];
        }

        loop[5] = open.Inverse();
    }

    private int Solve(in LoopCut cut, bool sharpen, Span<Candidate> candidates, out double doubt) => bits switch
    {
        512 => Wide.CutSolver.Solve(cut, sharpen, candidates, out doubt),
        256 => Wide256.CutSolver.Solve(cut, sharpen, candidates, out doubt),
        _ => Wide128.CutSolver.Solve(cut, sharpen, candidates, out doubt),
    };

    private Pose Scaled(in Pose link) => new(link.Position * inverseSize, link.Orientation);
}
