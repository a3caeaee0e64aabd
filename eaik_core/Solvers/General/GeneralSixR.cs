using Eaik.Geometry;

namespace Eaik.Solvers;

/// <summary>
/// Candidates for every real solution of any arm of six revolute joints, to be refined and verified by the caller.
/// Immutable and thread-safe. docs/general-solver.md has the method.
/// </summary>
[SkipLocalsInit]
internal sealed class GeneralSixR
{
    public const int MaxCandidates = 24;

    /// <summary>A candidate that leaves the loop open by more than this is no solution's.</summary>
    private const double LargestGap = 0.03;

    /// <summary>The most cuts, degenerate ones aside, that are tried on one loop.</summary>
    private const int MaxAttempts = 3;

    private readonly Pose[] links = new Pose[5];
    private readonly Pose firstFrame;
    private readonly Pose tipInLastFrame;
    private readonly double inverseSize;
    private readonly CutRanking cuts;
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

        cuts = neighbour is null ? CutRanking.Measure(links, this.bits) : neighbour.cuts with { Usable = LoopCut.Count };
    }

    /// <summary>How far the loop is bent, try after try, in arm lengths and radians.</summary>
    private static ReadOnlySpan<double> Bends => [1e-6, 1e-4, 1e-3];

    /// <summary>Writes up to <see cref="MaxCandidates"/> rows of six angles within ±π, and returns how many. The target's quaternion must be a unit one.</summary>
    public int Candidates(in Pose target, Span<double> angles) => Candidates(target, angles, out _);

    /// <summary>
    /// The same, and whether the arm as given vouched for the list. When it did not, the candidates come from bent loops,
    /// which can lack a solution that is singular twice over, such as a stretched elbow with a straight wrist.
    /// </summary>
    public int Candidates(in Pose target, Span<double> angles, out bool isCertain)
    {
        isCertain = true;
        Span<Pose> loop = stackalloc Pose[6];
        links.CopyTo(loop);
        loop[5] = Scaled(tipInLastFrame * target.Inverse() * firstFrame);

        // The five links together are two units long.
        if (!(loop[5].Position.Length < 2.1))
        {
            return 0;
        }

        Span<Candidate> pool = stackalloc Candidate[(1 + Bends.Length) * MaxAttempts * Candidate.MostPerCut];
        var first = new LoopCut(loop, cuts.Order[0]).Solve(bits, pool);
        var count = first.Count;
        if (!first.IsTrusted)
        {
            isCertain = Gather(loop, cuts.Order.AsSpan(1..cuts.Usable), MaxAttempts - 1, pool, ref count);
            count = KeepDistinct(pool[..(isCertain ? count : GatherBent(loop, pool, count))]);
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
        Span<double> apart = stackalloc double[pool.Length];
        apart.Fill(Math.PI);
        var kept = 0;
        foreach (var distance in (ReadOnlySpan<double>)[1e-1, 1e-3, 1e-5, 1e-7])
        {
            while (kept < MaxCandidates)
            {
                var best = -1;
                for (var i = kept; i < pool.Length; i++)
                {
                    if (pool[i].Gap < (best < 0 ? Math.Min(LargestGap, distance) : pool[best].Gap) && apart[i] > distance)
                    {
                        best = i;
                    }
                }

                if (best < 0)
                {
                    break;
                }

                (pool[kept], pool[best]) = (pool[best], pool[kept]);
                apart[best] = apart[kept++];
                for (var i = kept; i < pool.Length; i++)
                {
                    apart[i] = double.MinNative(apart[i], pool[i].DistanceTo(pool[kept - 1]));
                }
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

    /// <summary>
    /// At a singular pose, or on a degenerate arm, no cut is sure. A slightly bent loop is general, and its solutions lie close by.
    /// Adds them to the pool, and returns its new size.
    /// </summary>
    private int GatherBent(ReadOnlySpan<Pose> loop, Span<Candidate> pool, int count)
    {
        Span<Pose> bent = stackalloc Pose[6];
        var phase = 0.0;
        foreach (var amount in Bends)
        {
            var before = count;
            loop.CopyTo(bent);
            Bend(bent, amount, ref phase);
            var isSure = Gather(bent, cuts.Order, MaxAttempts, pool, ref count);
            var closes = false;
            foreach (ref var candidate in pool[before..count])
            {
                closes |= candidate.Gap < 100 * amount;
                candidate.Gap += amount;
            }

            if (isSure && closes)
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
            var result = new LoopCut(loop, cut).Solve(bits, pool[count..]);
            count += result.Count;
            if (result.IsTrusted)
            {
                return true;
            }

            if (result.Count > 0 && --attempts == 0)
            {
                break;
            }
        }

        return false;
    }

    private Pose Scaled(in Pose link) => new(link.Position * inverseSize, link.Orientation);
}
