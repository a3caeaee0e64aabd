using System.Runtime.InteropServices;
using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Selection;

namespace Eaik.Search;

/// <summary>
/// The chain's motion around one configuration, to second order. It splits a wished motion of the joints into the part
/// that moves the tip and the part along the solutions. Lengths are in arm sizes.
/// </summary>
[SkipLocalsInit]
internal sealed class LocalModel(Request request)
{
    /// <summary>A joint with no weight would take any motion for nothing, which no factorisation survives.</summary>
    private const double LeastWeight = 1e-3;

    private readonly Twist[] motions = new Twist[Chain.MaxJoints];
    private readonly Twist[] noticed = new Twist[Chain.MaxJoints];
    private readonly double[] compliance = new double[Chain.MaxJoints];
    private readonly double[] softness = new double[Chain.MaxJoints];
    private readonly double[] stiffness = new double[Chain.MaxJoints];

    /// <summary>J C Jᵀ as L D Lᵀ: L below the diagonal, and 1/D on it.</summary>
    private Six<Six<double>> factors;

    public Request Request => request;

    /// <summary>The way to the goal, in arm sizes and radians.</summary>
    public Twist Residual { get; private set; }

    /// <summary>Each joint's weight, with the heaviest as one.</summary>
    public ReadOnlySpan<double> Stiffness => stiffness.AsSpan(0, request.Count);

    /// <summary>Whether the joints last factored have a way of moving so weak that first derivatives mislead.</summary>
    public bool IsNearlySingular
    {
        get
        {
            var weak = 0;
            for (var k = 0; k < 6; k++)
            {
                weak += factors[k][k] > 1e7 ? 1 : 0;
            }

            return weak > 6 - request.Goal.Dimension();
        }
    }

    /// <summary>
    /// Whether the pivots alone show that the joints last factored have every way of moving. Their product is that of
    /// the squared singular values, and those cannot exceed 2 per joint in sum.
    /// </summary>
    public bool IsFarFromSingular =>
        request.Options.Weights.IsEmpty && request.Count <= 8 && request.Facts.Prismatic == 0
        && At(0, 0) * At(1, 1) * At(2, 2) * At(3, 3) * At(4, 4) * At(5, 5) < 1e8;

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

    /// <summary>Takes in the request's weights.</summary>
    public void Begin()
    {
        for (var i = 0; i < request.Count; i++)
        {
            stiffness[i] = Math.Max(request.Weights[i] / request.HeaviestWeight, LeastWeight);
            softness[i] = 1 / stiffness[i];
        }
    }

    /// <summary>Moves the model to a configuration, and returns the residual there in metres and radians.</summary>
    public Twist Measure(ReadOnlySpan<double> q)
    {
        var tip = request.Facts.Chain.ForwardWithJacobian(q, MemoryMarshal.Cast<Twist, double>(motions.AsSpan()));
        var (goal, scale) = (request.Goal, 1 / request.Facts.Size);
        for (var i = 0; i < q.Length; i++)
        {
            motions[i] = motions[i].Weighted(scale, 1);
            noticed[i] = goal.Noticed(motions[i], tip);
        }

        var residual = goal.Residual(tip, request.Target);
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
        for (var k = 0; k < 6; k++)
        {
            // The pivot's column is kept above the diagonal as it was, for the rows below to subtract.
            var inverse = At(k, k) = 1 / (double.MaxNative(At(k, k), 0) + (damping * damping));
            for (var i = k + 1; i < 6; i++)
            {
                At(k, i) = At(i, k);
                var share = At(i, k) *= inverse;
                for (var j = k + 1; j <= i; j++)
                {
                    At(i, j) -= share * At(k, j);
                }
            }
        }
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
        var f =
            (motion.Angular.Z - (At(5, 0) * a) - (At(5, 1) * b) - (At(5, 2) * c) - (At(5, 3) * d) - (At(5, 4) * e)) * At(5, 5);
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
    /// Changes a wished motion as little as it can so that the tip moves by <paramref name="shift"/>, and returns the
    /// force that holds the tip there.
    /// </summary>
    public Twist Project(ReadOnlySpan<double> wish, Span<double> along, in Twist shift = default)
    {
        var strayed = shift.Weighted(-1, -1);
        for (var i = 0; i < wish.Length; i++)
        {
            along[i] = compliance[i] > 0 ? wish[i] : 0;
            strayed = strayed.Plus(noticed[i], along[i]);
        }

        var force = ForceFor(strayed);
        for (var i = 0; i < wish.Length; i++)
        {
            along[i] -= Yield(i, force);
        }

        return force;
    }

    /// <summary>
    /// The second derivatives of the tip's pose, dotted with a force, times a motion: an earlier joint turns a later
    /// one's axis.
    /// </summary>
    public void Curvature(in Twist force, ReadOnlySpan<double> motion, Span<double> product)
    {
        Twist later = default, earlier = default;
        for (var i = 0; i < motion.Length; i++)
        {
            later = later.Plus(motions[i], motion[i]);
        }

        for (var i = 0; i < motion.Length; i++)
        {
            var axis = motions[i].Angular;
            Twist lever = new(force.Linear.Cross(axis), force.Angular.Cross(axis) * 0.5);
            product[i] = lever.Dot(later) + motions[i].Dot(earlier);
            later = later.Plus(motions[i], -motion[i]);
            earlier = earlier.Plus(lever, motion[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double At(int row, int column) => ref Unsafe.Add(ref factors[0][0], (6 * row) + column);

    /// <summary>The lower triangle of J C Jᵀ, summed in registers.</summary>
    private void FillGram(ulong joints)
    {
        Vector256<double> row0 = default, row1 = default, row2 = default, row3 = default, row4 = default, row5 = default;
        Vector128<double> end4 = default, end5 = default;
        for (var i = 0; i < request.Count; i++)
        {
            ref var column = ref Unsafe.As<Twist, Six<double>>(ref noticed[i]);
            compliance[i] = joints.Has(i) ? softness[i] : 0;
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
