namespace Eaik.Solvers;

/// <summary>The cuts of an arm's loop, best first. The choice decides the conditioning, and special axes make most cuts degenerate.</summary>
/// <param name="Order">Every cut.</param>
/// <param name="Usable">How many of them were not found degenerate.</param>
internal readonly record struct CutRanking(byte[] Order, int Usable)
{
    // A cut's score is its mean power of ten of doubt, or one of these.
    private const double Degenerate = 9;
    private const double Untrusted = 4;
    private const double NotMeasured = 2;
    private const double GoodEnough = -10.5;

    private const int Probes = 4;

    /// <summary>Configurations that are special for no arm.</summary>
    private static ReadOnlySpan<double> ProbeAngles =>
    [
        0.83, -1.19, 2.03, 0.59, -2.27, 1.37,
        -2.41, 0.71, -0.97, 2.19, 1.09, -0.53,
        1.93, 2.47, 0.67, -1.07, -0.77, 2.63,
        -0.61, -2.09, -2.53, -2.39, 2.11, -1.87,
    ];

    /// <summary>Tries the cuts on a few poses. A cut drops out once it is well behind, and one that leaves next to no doubt ends the contest.</summary>
    public static CutRanking Measure(ReadOnlySpan<Pose> links, int bits)
    {
        Span<Candidate> candidates = stackalloc Candidate[Candidate.MostPerCut];
        Span<Pose> loop = stackalloc Pose[6];
        Span<double> scores = stackalloc double[LoopCut.Count];
        scores.Fill(NotMeasured);
        links.CopyTo(loop);

        // The cuts that suit published arms most often come first.
        byte[] order = [9, 10, 3, 11, 1, 2, 0, 4, 5, 6, 7, 8];
        var best = 0.0;
        for (var i = 0; i < order.Length && best > GoodEnough; i++)
        {
            for (var probe = 0; probe == 0 || (probe < Probes && scores[i] < best + 2); probe++)
            {
                Close(loop, ProbeAngles.Slice(6 * probe, 6));
                var result = new LoopCut(loop, order[i]).Solve(bits, candidates);
                var score = result.Count == 0 ? Degenerate : result.IsTrusted ? Math.Log10(Math.Min(Math.Max(result.Doubt, result.Blur), 1)) : Untrusted;
                scores[i] += (score - scores[i]) / (probe + 1);
            }

            best = Math.Min(best, scores[i]);
        }

        scores.Sort(order.AsSpan());
        return new(order, Math.Max(1, order.Length - scores.Count(Degenerate)));
    }

    /// <summary>Sets the last link so that the loop closes at these angles.</summary>
    private static void Close(Span<Pose> loop, ReadOnlySpan<double> angles)
    {
        var open = loop[5] = Pose.Identity;
        for (var i = 0; i < 6; i++)
        {
            open *= new Pose(default, Quat.FromAxisAngle(Vec3.UnitZ, angles[i])) * loop[i];
        }

        loop[5] = open.Inverse();
    }
}
