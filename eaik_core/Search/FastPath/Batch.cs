using Eaik.Selection;

namespace Eaik.Search;

/// <summary>Many poses: a lane each where the arm allows it, and on many threads where there are enough of them.</summary>
internal readonly struct Batch(Engine engine, IkOptions options)
{
    [ThreadStatic]
    private static IkSolutions? spare;

    private readonly SixAxisShortcut? groups =
        options.IsPlain && engine.FastPath is SixAxisShortcut { TakesGroups: true } shortcut ? shortcut : null;

    /// <summary>Enough poses to outweigh handing them to another thread.</summary>
    private int Chunk => groups is null ? 64 : 1024;

    public void Solve(ReadOnlySpan<Pose> poses, Span<double> joints, Span<IkOutcome> outcomes, ReadOnlySpan<double> seed, int threads)
    {
        var width = engine.Facts.Count;
        if (outcomes.Length < poses.Length || joints.Length < (long)poses.Length * width)
        {
            throw new EaikException($"{poses.Length} poses need as many outcomes and at least {(long)poses.Length * width} joint values, but the buffers hold {outcomes.Length} and {joints.Length}");
        }

        if (threads < 0)
        {
            throw new EaikException($"the number of threads is {threads}; it must be 0, for every core, or more");
        }

        var share = poses.IsEmpty ? 0 : joints.Length / poses.Length;
        threads = Math.Min(threads == 0 ? Environment.ProcessorCount : threads, poses.Length / Chunk);

        // A caller's filter need not be safe for threads.
        if (threads > 1 && options.Accept is null)
        {
            SolveOnThreads(poses, joints, outcomes, seed.ToArray(), share, threads);
        }
        else
        {
            SolveRange(poses, joints, outcomes, seed, share);
        }
    }

    private unsafe void SolveOnThreads(ReadOnlySpan<Pose> poses, Span<double> joints, Span<IkOutcome> outcomes, double[] seed, int share, int threads)
    {
        var (batch, total, chunk, taken) = (this, poses.Length, Chunk, 0L);
        fixed (void* pinnedPoses = poses, pinnedJoints = joints, pinnedOutcomes = outcomes)
        {
            var (allPoses, allJoints, allOutcomes) = ((nint)pinnedPoses, (nint)pinnedJoints, (nint)pinnedOutcomes);
            try
            {
                Parallel.For(0, threads, _ =>
                {
                    for (long start; (start = Interlocked.Add(ref taken, chunk) - chunk) < total;)
                    {
                        var count = (int)Math.Min(chunk, total - start);
                        batch.SolveRange(new((Pose*)allPoses + start, count), new((double*)allJoints + (start * share), count * share), new((IkOutcome*)allOutcomes + start, count), seed, share);
                    }
                });
            }
            catch (AggregateException error) when (error.InnerException is EaikException cause)
            {
                System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(cause);
            }
        }
    }

    private void SolveRange(ReadOnlySpan<Pose> poses, Span<double> joints, Span<IkOutcome> outcomes, ReadOnlySpan<double> seed, int share)
    {
        var single = spare ?? new();
        spare = null;
        var done = 0;
        if (groups is not null)
        {
            var (lanes, relaxes) = (engine.Kernels.Lanes, options.Relaxes);
            var group = groups.NewGroup(seed, options, share);
            for (; done + lanes <= poses.Length; done += lanes)
            {
                group.Poses = poses[done..];
                group.Joints = joints[(done * share)..];
                group.Outcomes = outcomes[done..];
                var doubtful = groups.Solve(group);
                for (var lane = 0; (doubtful != 0 || relaxes) && lane < lanes; lane++)
                {
                    if ((doubtful >> lane & 1) != 0 || (relaxes && group.Outcomes[lane].Status != IkStatus.Solved))
                    {
                        group.Outcomes[lane] = SolveOne(group.Poses[lane], seed, single, group.Joints.Slice(lane * share, share));
                    }
                }
            }
        }

        for (; done < poses.Length; done++)
        {
            outcomes[done] = SolveOne(poses[done], seed, single, joints.Slice(done * share, share));
        }

        spare = single;
    }

    private IkOutcome SolveOne(in Pose pose, ReadOnlySpan<double> seed, IkSolutions single, Span<double> rows)
    {
        if (!Validation.IsValid(pose, options.Goal))
        {
            // The lanes may have left their NaNs here.
            rows.Clear();
            return new(IkStatus.BadInput, 0);
        }

        engine.Solve(pose, seed, options, single);
        var width = engine.Facts.Count;
        var count = Math.Min(single.Count, rows.Length / width);
        for (var rank = 0; rank < count; rank++)
        {
            single.Row(rank).CopyTo(rows[(rank * width)..]);
        }

        return new(single.Status, count);
    }
}
