using System.Runtime.InteropServices;
using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Goals;

namespace Eaik.Numerics;

/// <summary>
/// The chain's motion around one configuration, to second order. It splits a wished motion of the joints into the part
/// that moves the tip and the part along the solutions. Lengths are in arm sizes.
/// </summary>
[SkipLocalsInit]
internal sealed class LocalModel(Problem problem)
{
    /// <summary>The most motions of the tip that a goal ignores.</summary>
    private const int MostIgnored = 3;

    /// <summary>
    /// The squared singular values sum to at most 2 per joint. So with up to eight joints the five largest have at most
    /// this product, and the least is at least the pivots' product over it.
    /// </summary>
    private const double LargestFiveFactors = 336, MostJointsOfBound = 8;

    private readonly Twist[] motions = new Twist[Chain.MaxJoints];

    /// <summary>After the joints' columns come the motions that the goal ignores, which keep the rank at six.</summary>
    private readonly Twist[] noticed = new Twist[Chain.MaxJoints + MostIgnored];
    private readonly double[] compliance = new double[Chain.MaxJoints + MostIgnored];
    private readonly double[] softness = new double[Chain.MaxJoints];
    private readonly FrameJacobian walk = new();

    /// <summary>The Jacobian with the parts that the goal does not notice.</summary>
    private Twist[] whole = [];

    /// <summary>The last damping, squared, which each pivot includes.</summary>
    private double floor;
    private int ignored;
    private bool isAtSeed;

    /// <summary>J C Jᵀ as L D Lᵀ: L below the diagonal, and 1/D on it.</summary>
    private Six<Six<double>> factors;

    public Problem Problem => problem;

    /// <summary>The way to the goal, in arm sizes and radians.</summary>
    public Twist Residual { get; private set; }

    /// <summary>Whether the pivots alone show that the joints last factored have every way of moving.</summary>
    public bool IsFarFromSingular =>
        !problem.HasWeights && problem.Count <= MostJointsOfBound && problem.Facts is { Prismatic: 0, Leaders: 0 }
        && At(0, 0) * At(1, 1) * At(2, 2) * At(3, 3) * At(4, 4) * At(5, 5) * LargestFiveFactors
            * (floor + (Problem.Singular * Problem.Singular)) < 1;

    /// <summary>At most the least singular value of the joints last factored, and mostly close to it.</summary>
    public double WeakestMotion()
    {
        // The trace of the inverse is the sum of the squared rows of L's inverse, each over its pivot.
        Span<double> column = stackalloc double[6];
        var trace = 0.0;
        for (var k = 0; k < 6; k++)
        {
            trace += At(k, k);
            for (var i = k + 1; i < 6; i++)
            {
                var entry = -At(i, k);
                for (var j = k + 1; j < i; j++)
                {
                    entry -= At(i, j) * column[j];
                }

                column[i] = entry;
                trace += entry * entry * At(i, i);
            }
        }

        return 1 / Math.Sqrt(trace);
    }

    /// <summary>To be called whenever the problem has been filled anew.</summary>
    public void Begin()
    {
        (isAtSeed, ignored) = (false, 0);
        for (var i = 0; i < problem.Count; i++)
        {
            softness[i] = 1 / problem.Stiffness[i];
        }
    }

    /// <summary>Moves the model to the seed, unless it is there, and returns the larger of its errors.</summary>
    public double MeasureSeed()
    {
        var residual = Measure(problem.Reference);
        isAtSeed = true;
        return residual.LargerPart;
    }

    /// <summary>Moves the model to a configuration, and returns the residual there in metres and radians.</summary>
    public Twist Measure(ReadOnlySpan<double> q)
    {
        if (isAtSeed && q.SequenceEqual(problem.Reference))
        {
            return Residual.Weighted(problem.Facts.Size, 1);
        }

        isAtSeed = false;
        if (problem.Goal.IsWholePose && walk.TryRun(problem.Facts, problem.Goal.Target, q, noticed, out var way))
        {
            (Residual, whole) = (way, noticed);
            return way.Weighted(problem.Facts.Size, 1);
        }

        whole = motions;
        var tip = problem.Facts.Chain.ForwardWithJacobian(q, MemoryMarshal.Cast<Twist, double>(motions.AsSpan()));
        var scale = 1 / problem.Facts.Size;
        for (var i = 0; i < q.Length; i++)
        {
            motions[i] = motions[i].Weighted(scale, 1);
            noticed[i] = problem.Goal.Derivative(motions[i], tip);
        }

        ignored = problem.Goal.IgnoredMotions(tip, noticed.AsSpan(q.Length));
        var residual = problem.Goal.Residual(tip);
        Residual = residual.Weighted(scale, 1);
        return residual;
    }

    /// <summary>What the goal notices of a unit motion of one joint.</summary>
    public ref readonly Twist Column(int joint) => ref noticed[joint];

    /// <summary>
    /// Prepares to move only some joints. A way of moving that is weaker than the damping counts as none.
    /// </summary>
    public void Factor(ulong joints, double damping)
    {
        FillGram(joints);

        // Column by column, written out so that it stays in registers. Entries a to e become p to t.
        var floor = this.floor = damping * damping;
        double a1 = At(1, 0), a2 = At(2, 0), a3 = At(3, 0), a4 = At(4, 0), a5 = At(5, 0);
        var inverse = At(0, 0) = Inverse(At(0, 0), floor);
        double p1 = a1 * inverse, p2 = a2 * inverse, p3 = a3 * inverse, p4 = a4 * inverse, p5 = a5 * inverse;
        double b2 = Less(At(2, 1), p2, a1), b3 = Less(At(3, 1), p3, a1);
        double b4 = Less(At(4, 1), p4, a1), b5 = Less(At(5, 1), p5, a1);
        inverse = At(1, 1) = Inverse(Less(At(1, 1), p1, a1), floor);
        double q2 = b2 * inverse, q3 = b3 * inverse, q4 = b4 * inverse, q5 = b5 * inverse;
        double c3 = Less(Less(At(3, 2), p3, a2), q3, b2), c4 = Less(Less(At(4, 2), p4, a2), q4, b2);
        var c5 = Less(Less(At(5, 2), p5, a2), q5, b2);
        inverse = At(2, 2) = Inverse(Less(Less(At(2, 2), p2, a2), q2, b2), floor);
        double r3 = c3 * inverse, r4 = c4 * inverse, r5 = c5 * inverse;
        var d4 = Less(Less(Less(At(4, 3), p4, a3), q4, b3), r4, c3);
        var d5 = Less(Less(Less(At(5, 3), p5, a3), q5, b3), r5, c3);
        inverse = At(3, 3) = Inverse(Less(Less(Less(At(3, 3), p3, a3), q3, b3), r3, c3), floor);
        double s4 = d4 * inverse, s5 = d5 * inverse;
        var e5 = Less(Less(Less(Less(At(5, 4), p5, a4), q5, b4), r5, c4), s5, d4);
        inverse = At(4, 4) = Inverse(Less(Less(Less(Less(At(4, 4), p4, a4), q4, b4), r4, c4), s4, d4), floor);
        var t5 = At(5, 4) = e5 * inverse;
        At(5, 5) = Inverse(Less(Less(Less(Less(Less(At(5, 5), p5, a5), q5, b5), r5, c5), s5, d5), t5, e5), floor);
        (At(1, 0), At(2, 0), At(3, 0), At(4, 0), At(5, 0)) = (p1, p2, p3, p4, p5);
        (At(2, 1), At(3, 1), At(4, 1), At(5, 1)) = (q2, q3, q4, q5);
        (At(3, 2), At(4, 2), At(5, 2), At(4, 3), At(5, 3)) = (r3, r4, r5, s4, s5);
    }

    /// <summary>The force on the tip under which the joints, as springs, move it by <paramref name="motion"/>.</summary>
    public Twist ForceFor(in Twist motion)
    {
        // Forward, then back substitution, written out since each line waits for the last.
        var a = motion.Linear.X;
        var b = motion.Linear.Y - (At(1, 0) * a);
        var c = motion.Linear.Z - (At(2, 0) * a) - (At(2, 1) * b);
        var d = motion.Angular.X - (At(3, 0) * a) - (At(3, 1) * b) - (At(3, 2) * c);
        var e = motion.Angular.Y - (At(4, 0) * a) - (At(4, 1) * b) - (At(4, 2) * c) - (At(4, 3) * d);
        var f = motion.Angular.Z - (At(5, 0) * a) - (At(5, 1) * b) - (At(5, 2) * c) - (At(5, 3) * d) - (At(5, 4) * e);
        f *= At(5, 5);
        e = (e * At(4, 4)) - (At(5, 4) * f);
        d = (d * At(3, 3)) - (At(5, 3) * f) - (At(4, 3) * e);
        c = (c * At(2, 2)) - (At(5, 2) * f) - (At(4, 2) * e) - (At(3, 2) * d);
        b = (b * At(1, 1)) - (At(5, 1) * f) - (At(4, 1) * e) - (At(3, 1) * d) - (At(2, 1) * c);
        a = (a * At(0, 0)) - (At(5, 0) * f) - (At(4, 0) * e) - (At(3, 0) * d) - (At(2, 0) * c) - (At(1, 0) * b);
        return new(new(a, b, c), new(d, e, f));
    }

    /// <summary>How far a joint gives under a force on the tip; zero if it is not among those factored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Yield(int joint, in Twist force) => compliance[joint] * noticed[joint].Dot(force);

    /// <summary>
    /// Changes a wished motion as little as it can so that the tip stays still, and returns the force that holds
    /// the tip there.
    /// </summary>
    public Twist Project(ReadOnlySpan<double> wish, Span<double> along)
    {
        TwistSum strayed = default;
        for (var i = 0; i < wish.Length; i++)
        {
            along[i] = compliance[i] > 0 ? wish[i] : 0;
            strayed.Add(noticed[i], along[i]);
        }

        var force = ForceFor(strayed.Total);
        for (var i = 0; i < wish.Length; i++)
        {
            along[i] -= Yield(i, force);
        }

        return force;
    }

    /// <summary>
    /// Splits the way from a configuration to the seed. Returns the force that holds the tip on the goal against it.
    /// </summary>
    /// <param name="q">Where the model is.</param>
    /// <param name="tangent">A motion along the solutions.</param>
    /// <param name="step">The least motion that meets the goal.</param>
    /// <param name="straight">The tangent's weighted square.</param>
    /// <param name="pull">Its weighted product with what is left of the way after the step.</param>
    public Twist Split(
        ReadOnlySpan<double> q, ReadOnlySpan<double> tangent, Span<double> step, out double straight, out double pull)
    {
        var (correcting, strayed) = (ForceFor(Residual), default(TwistSum));
        ReadOnlySpan<double> reference = problem.Reference, stiffness = problem.Stiffness;
        var (square, product) = (0.0, 0.0);
        for (var i = 0; i < q.Length; i++)
        {
            step[i] = Yield(i, correcting);
            var left = compliance[i] > 0 ? reference[i] - q[i] - step[i] : 0;
            strayed.Add(noticed[i], left);
            square += tangent[i] * tangent[i] * stiffness[i];
            product += tangent[i] * left * stiffness[i];
        }

        (straight, pull) = (square, product);
        return ForceFor(strayed.Total);
    }

    /// <summary>
    /// The second derivatives of the tip's pose, dotted with a force, times a motion: an earlier joint turns a later
    /// one's axis.
    /// </summary>
    public void Curvature(in Twist force, ReadOnlySpan<double> motion, Span<double> product)
    {
        var columns = whole.AsSpan(0, motion.Length);
        TwistSum sum = default;
        for (var i = 0; i < columns.Length; i++)
        {
            sum.Add(columns[i], motion[i]);
        }

        var (push, twist, total) = (force.Linear, force.Angular * 0.5, sum.Total);
        Vec3 later = total.Linear.Cross(push) + total.Angular.Cross(twist), earlier = default;
        for (var i = 0; i < columns.Length; i++)
        {
            var (axis, own) = (columns[i].Angular, columns[i].Linear.Cross(push) + columns[i].Angular.Cross(twist));
            product[i] = axis.Dot(later) + own.Dot(earlier);
            (later, earlier) = (later - (own * motion[i]), earlier + (axis * motion[i]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Less(double value, double a, double b) => double.MultiplyAddEstimate(-a, b, value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Inverse(double pivot, double floor) => 1 / (double.MaxNative(pivot, 0) + floor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double At(int row, int column) => ref Unsafe.Add(ref factors[0][0], (6 * row) + column);

    /// <summary>The lower triangle of J C Jᵀ, summed in registers.</summary>
    private void FillGram(ulong joints)
    {
        Vector256<double> row0 = default, row1 = default, row2 = default, row3 = default, row4 = default, row5 = default;
        Vector128<double> end4 = default, end5 = default;
        for (var (i, count) = (0, problem.Count); i < count + ignored; i++)
        {
            ref var column = ref Unsafe.As<Twist, Six<double>>(ref noticed[i]);
            compliance[i] = i >= count ? 1 : joints.Has(i) ? softness[i] : 0;
            var head = Vector256.LoadUnsafe(ref column[0]) * compliance[i];
            var tail = Vector128.LoadUnsafe(ref column[4]) * compliance[i];
            row0 += head * column[0];
            row1 += head * column[1];
            row2 += head * column[2];
            row3 += head * column[3];
            row4 += head * column[4];
            row5 += head * column[5];
            end4 += tail * column[4];
            end5 += tail * column[5];
        }

        row0.StoreUnsafe(ref At(0, 0));
        row1.StoreUnsafe(ref At(1, 0));
        row2.StoreUnsafe(ref At(2, 0));
        row3.StoreUnsafe(ref At(3, 0));
        row4.StoreUnsafe(ref At(4, 0));
        row5.StoreUnsafe(ref At(5, 0));
        end4.StoreUnsafe(ref At(4, 4));
        end5.StoreUnsafe(ref At(5, 4));
    }
}
