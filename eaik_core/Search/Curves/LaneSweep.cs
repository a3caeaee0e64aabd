using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Selection;
using Eaik.Solvers;
using Eaik.Wide256;
using static System.Runtime.Intrinsics.Vector256;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Eaik.Search;

/// <summary>
/// The sweep of a closed form whose branches have margins. It solves a strip at a time, stage by stage, and drops the
/// branches that cannot exist or come near enough. Chords in doubt become strips of their own, the most promising first.
/// </summary>
[SkipLocalsInit]
internal sealed class LaneSweep(Request request, Starts starts)
{
    /// <summary>Divisions by three. A loop of solutions that is narrower still is all but a point.</summary>
    private const int Deepest = 9;

    /// <summary>Bounds the work where a whole stretch of the curve is singular.</summary>
    private const int MostDivisionsPerStrip = 40;

    /// <summary>Once the divisions are used up, this many doubts still become starts.</summary>
    private const int MostUndivided = 6;

    /// <summary>
    /// The third stage's joints move by about the earlier ones' motion over the mean root of its margin.
    /// </summary>
    private const double SwingPerMotion = 1.2;

    /// <summary>A sample with a margin below this is within about its root of a singularity.</summary>
    private const double PoleMargin = 1e-8;

    /// <summary>The same where no division will bring a sample nearer.</summary>
    private const double LastPoleMargin = 1e-5;

    private readonly Chords chords = new(request);
    private readonly Slice slice = new();
    private readonly List<Stretch> doubts = new(256);
    private readonly double[] values = new double[Chain.MaxJoints];
    private SweptMode mode;
    private int joint, divisionsLeft;
    private double grace, aside, radiansPerUnit;
    private bool isSure;

    public Crank Crank { get; } = new();

    /// <summary>Covers the course with even strips, from the seed's value outward. The crank must be set.</summary>
    /// <param name="template">The values of the joints that the closed form does not solve for.</param>
    /// <param name="course">The joint and its range.</param>
    /// <param name="looseness">How far the chain's margins may be from the closed form's.</param>
    /// <param name="slack">How far the solutions that are sought may be from the curve besides.</param>
    public void Cover(ReadOnlySpan<double> template, SweepCourse course, double looseness, double slack)
    {
        var count = (course.Chords + Strip.Chords - 1) / Strip.Chords;
        (joint, divisionsLeft, grace, isSure) =
            (course.Joint, MostDivisionsPerStrip * count, looseness + Slice.Rounding, true);
        (radiansPerUnit, aside) = (course.RadiansPerUnit, slack);
        template.CopyTo(values);
        doubts.Clear();
        Crank.Prepare(ref mode);
        var width = (course.Upper - course.Lower) / count;
        var middle = width > 0 ? (int)Math.Clamp((request.Reference[joint] - course.Lower) / width, 0, count - 1) : 0;
        for (var step = 0; step < 2 * count; step++)
        {
            var index = middle + ((step & 1) == 0 ? step / 2 : ~(step / 2));
            if (index >= 0 && index < count)
            {
                var upper = index == count - 1 ? course.Upper : course.Lower + ((index + 1) * width);
                Survey(new(course.Lower + (index * width), upper, Crank.Branches, 0, 0));
            }
        }
    }

    /// <summary>Divides the chords in doubt that still matter. Returns whether no doubt is left.</summary>
    public bool Refine()
    {
        while (true)
        {
            var (best, least) = (-1, starts.Bound);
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

    private void Survey(Stretch stretch)
    {
        Unsafe.SkipInit(out Aligned<Scratch> room);
        ref var at = ref room.Value;
        at.Samples = Strip.Samples(stretch.Lower, stretch.Upper);
        var reference = Create(request.Reference[joint]);
        var offset = MaxNative(MaxNative(at.Samples - reference, reference - Strip.Next(at.Samples)), Four.Zero);
        var nearest = offset * offset * request.Weights[joint];
        if (Mattering(nearest) == 0)
        {
            return;
        }

        (at.Doubted, at.Nearest, at.IsLast) = (0, Create(double.PositiveInfinity), stretch.Depth == Deepest);
        at.Step = Create((stretch.Upper - stretch.Lower) * radiansPerUnit / Strip.Chords);
        Crank.Turn(at.Samples, ref at.Branch.Target, ref mode);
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
        ref readonly var arm = ref Crank.Plan.Ideal;
        var motion = at.Step * at.Step;
        if (!BranchProgress.TryFirst(arm, first, Create(grace), motion, ref at.Branch, ref mode, out var progress))
        {
            return false;
        }

        var axis = Stages.For(arm.Block).FirstAxis;
        if (arm.Joints[axis] is >= 0 and var own && own != joint)
        {
            var shift = Create(4 * grace) / (Sqrt(Abs(progress.Margin)) + Create(Math.Sqrt(grace)));
            var slack = MaxNative(shift, Strip.Next(shift)) + Create(aside + 1e-6)
                + AndNot(Four.One, Strip.Mask(Strip.Touched(progress.Margin)));
            var angles = FrameMapping.ToJoint(arm.Zeros[axis], at.Branch.Turns[axis]).Angle();
            var offset = Strip.LeastOffset(request.Windows[own], angles, slack);
            squared += offset * offset * (request.Weights[own] + 1e-300);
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
        ref readonly var arm = ref Crank.Plan.Ideal;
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
        slice.FillFromStrip(
            at.Table, Crank.Plan.Ideal, values.AsSpan(0, request.Count), joint, at.Samples, progress.Margin);
        var open = progress.Open & ~AddPoles(branches & (0x11 << branch), progress, at.Least, at.IsLast);
        var hidden = open & ~Strip.Touched(progress.Margin);
        var measured = at.IsLast ? open : open & ~hidden;
        at.Doubt(open & ~measured, branches & (0x11 << branch), at.Least);
        for (var twin = 0; twin <= 4 && measured != 0; twin += 4)
        {
            var near = (branches >> (branch + twin) & 1) == 0
                ? 0
                : chords.MeasureStrip(slice, twin, measured, swing, starts.Looseness, grace, starts.Bound);
            for (; near != 0; near &= near - 1)
            {
                var chord = int.TrailingZeroCount(near);
                var isClear = (hidden >> chord & 1) == 0 && chords.IsTrusted(twin + chord);
                starts.Tighten(chords, twin + chord);
                if (isClear || at.IsLast)
                {
                    starts.Link(chords, twin + chord);
                    isSure &= isClear;
                }
                else
                {
                    at.Doubt(1 << chord, 1 << (branch + twin), Create(chords.Distance(twin + chord)));
                }
            }
        }
    }

    /// <summary>
    /// At a singular sample some angles are arbitrary, so neither the limits nor the chords can rule it out. Returns a bit
    /// per chord that is singular at both ends, which no division makes clearer.
    /// </summary>
    private int AddPoles(int twins, in BranchProgress progress, Four least, bool isLast)
    {
        var margin = Abs(progress.Margin - Create(grace));
        var smallest = isLast ? Math.Min(Math.Min(margin[0], margin[1]), Math.Min(margin[2], margin[3])) : 0;
        var poles = Strip.Vanishing(margin, isLast ? Math.Min(smallest + 1e-16, LastPoleMargin) : PoleMargin);
        for (var rest = poles & (progress.Open | (progress.Open << 1)); rest != 0; rest &= rest - 1)
        {
            var sample = int.TrailingZeroCount(rest);
            var distance = least[(progress.Open >> sample & 1) != 0 ? sample : sample - 1];
            for (var twin = 0; twin <= 4; twin += 4)
            {
                if ((twins >> twin & 0xF) != 0)
                {
                    starts.AddPole(slice, twin + sample, distance);
                }
            }

            isSure = false;
        }

        return isLast ? 0 : poles & (poles >> 1);
    }

    private int Mattering(Four squared) =>
        (int)LessThan(squared, Create(starts.Bound * starts.Bound)).ExtractMostSignificantBits() & Strip.AllChords;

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
