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

    /// <summary>Takes in the request's weights.</summary>
    public void Begin()
    {
        var heaviest = 1e-300;
        foreach (var weight in request.Weights)
        {
            heaviest = Math.Max(heaviest, weight);
        }

        for (var i = 0; i < request.Count; i++)
        {
            stiffness[i] = Math.Max(request.Weights[i] / heaviest, LeastWeight);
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

    /// <summary>Prepares to move only some joints. A way of moving that is weaker than the damping counts as none.</summary>
    public void Factor(ulong joints, double damping)
    {
        Six<Six<double>> gram = default;
        for (var i = 0; i < request.Count; i++)
        {
            compliance[i] = joints.Has(i) ? 1 / stiffness[i] : 0;
            AddOuterProduct(ref gram, Unsafe.As<Twist, Six<double>>(ref noticed[i]), compliance[i]);
        }

        for (var k = 0; k < 6; k++)
        {
            var inverse = factors[k][k] = 1 / (double.MaxNative(gram[k][k], 0) + (damping * damping));
            for (var i = k + 1; i < 6; i++)
            {
                var share = factors[i][k] = gram[i][k] * inverse;
                for (var j = k + 1; j <= i; j++)
                {
                    gram[i][j] -= share * gram[j][k];
                }
            }
        }
    }

    /// <summary>The force on the tip under which the joints, as springs, move it by <paramref name="motion"/>.</summary>
    public Twist ForceFor(Twist motion)
    {
        ref var values = ref Unsafe.As<Twist, Six<double>>(ref motion);
        for (var i = 1; i < 6; i++)
        {
            for (var k = 0; k < i; k++)
            {
                values[i] -= factors[i][k] * values[k];
            }
        }

        for (var i = 5; i >= 0; i--)
        {
            var sum = values[i] * factors[i][i];
            for (var k = i + 1; k < 6; k++)
            {
                sum -= factors[k][i] * values[k];
            }

            values[i] = sum;
        }

        return motion;
    }

    /// <summary>How far a joint gives under a force on the tip; zero if it is not among those factored.</summary>
    public double Yield(int joint, in Twist force) => compliance[joint] * noticed[joint].Dot(force);

    /// <summary>Keeps the part of a motion that leaves the tip where it is, and returns the force that holds the tip there.</summary>
    public Twist Project(ReadOnlySpan<double> wish, Span<double> along)
    {
        Twist strayed = default;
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

    /// <summary>The second derivatives of the tip's pose, dotted with a force, times a motion: an earlier joint turns a later one's axis.</summary>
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

    /// <summary>The lower triangle alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddOuterProduct(ref Six<Six<double>> sum, in Six<double> column, double factor)
    {
        Vector256<double> head = Vector256.LoadUnsafe(in column[0]) * factor;
        Vector128<double> tail = Vector128.LoadUnsafe(in column[4]) * factor;
        for (var row = 0; row < 6; row++)
        {
            (Vector256.LoadUnsafe(ref sum[row][0]) + (head * column[row])).StoreUnsafe(ref sum[row][0]);
        }

        (Vector128.LoadUnsafe(ref sum[4][4]) + (tail * column[4])).StoreUnsafe(ref sum[4][4]);
        (Vector128.LoadUnsafe(ref sum[5][4]) + (tail * column[5])).StoreUnsafe(ref sum[5][4]);
    }
}
