using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Goals;
using Eaik.Solvers;
using Eaik.Wide256;
using static System.Runtime.Intrinsics.Vector256;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Eaik.Curves;

/// <summary>
/// Sweeps a curve of solutions through a closed form whose branches have margins. It solves a strip at a time, stage by
/// stage, and drops the branches that cannot exist or come near enough. Chords in doubt become strips of their own, the
/// most promising first; the others become starts.
/// </summary>
[SkipLocalsInit]
internal sealed class BranchSweep(Problem problem)
{
    /// <summary>Divisions by three. A loop of solutions that is narrower still is all but a point.</summary>
    private const int Deepest = 9;

    /// <summary>Bounds the work where a whole stretch of the curve is singular.</summary>
    private const int MostDivisionsPerStrip = 40;

    /// <summary>Once the divisions are used up, this many doubts still become starts.</summary>
    private const int MostUndivided = 6;

    /// <summary>The most turns' worth of strips, which only a long rail needs.</summary>
    private const int MostTurns = 8;

    /// <summary>
    /// The third stage's joints move by about the earlier ones' motion over the mean root of its margin.
    /// </summary>
    private const double SwingPerMotion = 1.2;

    /// <summary>The first stage's joint moves by about this many times a margin's error over its root, and by rounding.</summary>
    private const double ShiftPerError = 4, AngleRounding = 1e-6;

    /// <summary>A sample with a margin below this is within about its root of a singularity.</summary>
    private const double PoleMargin = 1e-8;

    /// <summary>The same where no division will bring a sample nearer, for the sample that is nearest.</summary>
    private const double LastPoleMargin = 1e-5, SameMargin = 1e-16;

    /// <summary>Along a shorter step, even the margin of a mere fold is as good as zero.</summary>
    private const double ShortStep = 0.05;

    private const int AllBranches = 0xFF;

    private readonly Chords chords = new(problem);
    private readonly List<Stretch> doubts = new(256);
    private SweptMode mode;
    private int divisionsLeft;
    private double grace;
    private bool isSure;

    /// <summary>To be set before a sweep.</summary>
    public SweepParameter Parameter { get; } = new();

    /// <summary>To be reset before a sweep.</summary>
    public SweepStarts Starts { get; } = new();

    /// <summary>Covers what the starts' bound leaves of the parameter's range, from the seed's value outward.</summary>
    public void Cover(int chordsPerTurn)
    {
        var (lower, upper, centre) = Range();
        var turns = Math.Min((upper - lower) * Parameter.RadiansPerUnit / Math.Tau, MostTurns);
        var count = Math.Max(1, (int)Math.Ceiling(turns * chordsPerTurn / Strip.Chords));
        (divisionsLeft, grace, isSure) = (MostDivisionsPerStrip * count, Parameter.Looseness + Strip.MarginRounding, true);
        doubts.Clear();
        var width = (upper - lower) / count;
        var middle = width > 0 ? (int)Math.Clamp((centre - lower) / width, 0, count - 1) : 0;
        for (var step = 0; step < 2 * count; step++)
        {
            var index = middle + ((step & 1) == 0 ? step / 2 : ~(step / 2));
            if (index >= 0 && index < count)
            {
                var end = index == count - 1 ? upper : lower + ((index + 1) * width);
                Survey(new(lower + (index * width), end, AllBranches, 0, 0));
            }
        }
    }

    /// <summary>Divides the chords in doubt that still matter. Returns whether no doubt is left.</summary>
    public bool Refine()
    {
        while (true)
        {
            var (best, least) = (-1, Starts.Bound);
            for (var index = 0; index < doubts.Count; index++)
            {
                (best, least) = doubts[index].Distance < least ? (index, doubts[index].Distance) : (best, least);
            }

            if (best < 0 || divisionsLeft < -MostUndivided)
            {
                return isSure && best < 0;
            }

            var stretch = doubts[best];
            doubts[best] = doubts[^1];
            doubts.RemoveAt(doubts.Count - 1);
            Survey(--divisionsLeft > 0 ? stretch : stretch with { Depth = Deepest });
        }
    }

    /// <summary>A solution at some distance from the seed has each joint within that distance of the seed's.</summary>
    private (double Lower, double Upper, double Centre) Range()
    {
        if (Parameter.Joint is var joint && joint == SweepParameter.Roll)
        {
            return (-Math.PI, Math.PI, 0);
        }

        var (lower, upper) = problem.SearchRange(joint);
        var (centre, reach) = (problem.Reference[joint], Starts.Bound / Math.Sqrt(problem.Weights[joint]));
        return (Math.Max(lower, centre - reach), Math.Min(upper, centre + reach), centre);
    }

    private void Survey(Stretch stretch)
    {
        Unsafe.SkipInit(out Aligned<Scratch> room);
        ref var at = ref room.Value;
        at.Samples = Strip.Samples(stretch.Lower, stretch.Upper);
        var nearest = Four.Zero;
        if (Parameter.Joint is var joint && joint != SweepParameter.Roll)
        {
            var reference = Create(problem.Reference[joint]);
            var offset = MaxNative(MaxNative(at.Samples - reference, reference - Strip.Next(at.Samples)), Four.Zero);
            nearest = offset * offset * problem.Weights[joint];
        }

        if (Mattering(nearest) == 0)
        {
            return;
        }

        (at.Doubted, at.Nearest, at.IsLast) = (0, Create(double.PositiveInfinity), stretch.Depth == Deepest);
        at.Step = Create((stretch.Upper - stretch.Lower) * Parameter.RadiansPerUnit / Strip.Chords);
        Parameter.Turn(at.Samples, ref at.Branch.Target);
        for (var first = 0; first < 4; first += 2)
        {
            if ((stretch.Branches & (0x33 << first)) != 0 && !FirstStage(ref at, first, stretch.Branches, nearest))
            {
                break;
            }
        }

        for (var chord = 0; at.Doubted != 0; chord++, at.Doubted >>= 8)
        {
            if ((at.Doubted & 0xFF) != 0)
            {
                var (lower, upper) = (at.Samples[chord], at.Samples[chord + 1]);
                doubts.Add(new(lower, upper, at.Doubted & 0xFF, stretch.Depth + 1, at.Nearest[chord]));
            }
        }
    }

    /// <summary>Returns false if the other sign can add nothing: the stage has no solution, or a double root.</summary>
    private bool FirstStage(ref Scratch at, int first, int branches, Four squared)
    {
        ref readonly var arm = ref Parameter.Plan.Ideal;
        var motion = at.Step * at.Step;
        if (!BranchProgress.TryFirst(arm, first, Create(grace), motion, ref at.Branch, ref mode, out var progress))
        {
            return false;
        }

        var axis = Stages.For(arm.Block).FirstAxis;
        if (arm.Joints[axis] is >= 0 and var own)
        {
            var shift = Create(ShiftPerError * grace) / (Sqrt(Abs(progress.Margin)) + Create(Math.Sqrt(grace)));
            var slack = MaxNative(shift, Strip.Next(shift)) + Create(AngleRounding)
                + AndNot(Four.One, Strip.Mask(Strip.Touched(progress.Margin)));
            var angles = FrameMapping.ToJoint(arm.Zeros[axis], at.Branch.Turns[axis]).Angle();
            var offset = Strip.LeastOffset(problem.Windows[own], angles, slack);
            squared += offset * offset * (problem.Weights[own] + Precision.Tiny);
        }

        (progress.Open, at.Least) = (progress.Open & Mattering(squared), Sqrt(squared));
        for (var branch = first; branch < first + 2 && progress.Open != 0; branch++)
        {
            if ((branches & (0x11 << branch)) != 0 && !SecondStage(ref at, branch, branches, progress))
            {
                break;
            }
        }

        return !progress.IsDouble;
    }

    private bool SecondStage(ref Scratch at, int branch, int branches, BranchProgress progress)
    {
        ref readonly var arm = ref Parameter.Plan.Ideal;
        if (!progress.TrySecond(arm, branch, Create(grace), ref at.Branch, ref mode))
        {
            return false;
        }

        if ((progress.Open & Strip.Touched(progress.Margin)) == 0 && !at.IsLast)
        {
            at.Doubt(progress.Open, branches & (0x33 << (branch & 2)), at.Least);
            return false;
        }

        var isDouble = progress.IsDouble;
        if (progress.TryThird(arm, Create(grace), ref at.Branch, ref mode, ref at.Table, out var margin))
        {
            // Beside its singularity the third stage can swing out and back between two samples.
            var lever = Sqrt(Abs(margin + Create(grace)));
            Join(ref at, branch, branches, progress, SwingPerMotion * Sqrt(progress.Motion) / (lever + Strip.Next(lever)));
        }

        return !isDouble;
    }

    /// <summary>Turns the chords of a branch and its twin into starts and doubts.</summary>
    private void Join(ref Scratch at, int branch, int branches, in BranchProgress progress, Four swing)
    {
        // Where a step is all but singular along a whole strip, the parameter does not name the arm's own curve.
        var singular = Math.Max(grace, Chords.SureMargin);
        isSure &= Strip.Below(Abs(progress.Margin - Create(grace)), singular) != Strip.AllSamples || at.Step[0] < ShortStep;
        var open = progress.Open & ~AddPoles(at, branches & (0x11 << branch), progress);
        var hidden = open & ~Strip.Touched(progress.Margin);
        var measured = at.IsLast ? open : open & ~hidden;
        at.Doubt(open & ~measured, branches & (0x11 << branch), at.Least);
        for (var twin = 0; twin <= 4 && measured != 0; twin += 4)
        {
            if ((branches >> (branch + twin) & 1) == 0)
            {
                continue;
            }

            LoadSamples(at, twin);
            var near = chords.Measure(measured, progress.Margin, swing, Starts.Looseness, grace, Starts.Bound);
            for (; near != 0; near &= near - 1)
            {
                var chord = int.TrailingZeroCount(near);
                var isClear = (hidden >> chord & 1) == 0 && chords.IsTrusted(chord);
                Starts.Tighten(chords, chord);
                if (isClear || at.IsLast)
                {
                    Starts.AddNearest(chords, chord);
                    isSure &= isClear;
                }
                else
                {
                    at.Doubt(1 << chord, 1 << (branch + twin), chords.Distance);
                }
            }
        }
    }

    /// <summary>Hands the chords a branch's samples, or with 4 its twin's.</summary>
    private void LoadSamples(in Scratch at, int twin)
    {
        for (var joint = 0; joint < problem.Count; joint++)
        {
            chords.Samples(joint) = joint == Parameter.Joint ? at.Samples : Create(problem.Reference[joint]);
        }

        ref readonly var joints = ref Parameter.Plan.Ideal.Joints;
        for (var axis = 0; axis < 6; axis++)
        {
            if (joints[axis] >= 0)
            {
                chords.Samples(joints[axis]) = LoadUnsafe(in at.Table.Angles[axis][twin]);
            }
        }
    }

    /// <summary>
    /// At a singular sample some angles are arbitrary, so neither the limits nor the chords can rule it out. Returns a
    /// bit per chord that is singular at both ends, which no division makes clearer.
    /// </summary>
    private int AddPoles(in Scratch at, int twins, in BranchProgress progress)
    {
        var margin = Abs(progress.Margin - Create(grace));
        var smallest = at.IsLast ? Math.Min(Math.Min(margin[0], margin[1]), Math.Min(margin[2], margin[3])) : 0;
        var poles = Strip.Below(margin, at.IsLast ? Math.Min(smallest + SameMargin, LastPoleMargin) : PoleMargin);
        for (var rest = poles & (progress.Open | (progress.Open << 1)); rest != 0; rest &= rest - 1)
        {
            var sample = int.TrailingZeroCount(rest);
            var distance = at.Least[(progress.Open >> sample & 1) != 0 ? sample : sample - 1];
            for (var twin = 0; twin <= 4; twin += 4)
            {
                if ((twins >> twin & 0xF) != 0)
                {
                    AddPole(at, twin, sample, distance);
                }
            }

            isSure = false;
        }

        return at.IsLast ? 0 : poles & (poles >> 1);
    }

    private void AddPole(in Scratch at, int twin, int sample, double distance)
    {
        Span<double> q = stackalloc double[problem.Count];
        LoadSamples(at, twin);
        for (var joint = 0; joint < q.Length; joint++)
        {
            q[joint] = chords.Samples(joint)[sample];
        }

        Starts.AddPole(q, distance);
    }

    private int Mattering(Four squared) =>
        Strip.Below(squared, Starts.Bound * Starts.Bound) & Strip.AllChords;

    /// <summary>Some branches between two values, none of whose points there is nearer the seed than a distance.</summary>
    private readonly record struct Stretch(double Lower, double Upper, int Branches, int Depth, double Distance);

    /// <summary>The strip in hand.</summary>
    private struct Scratch
    {
        public BranchWide Branch;
        public Four Samples;

        /// <summary>About the angle between them.</summary>
        public Four Step;

        /// <summary>No point of a chord of the branch in hand is nearer the seed than this.</summary>
        public Four Least;

        /// <summary>For each chord, the least distance of its doubts.</summary>
        public Four Nearest;

        public BranchTable Table;

        /// <summary>A byte per chord, with a bit per branch in doubt.</summary>
        public int Doubted;

        /// <summary>Whether it cannot be divided, so that doubts become starts.</summary>
        public bool IsLast;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Doubt(int chords, int branches, Four distance)
        {
            Doubted |= branches * ((chords & 1) | ((chords & 2) << 7) | ((chords & 4) << 14));
            Nearest = ConditionalSelect(Strip.Mask(chords), MinNative(Nearest, distance), Nearest);
        }
    }
}
