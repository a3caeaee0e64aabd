using System.Runtime.InteropServices;
using Eaik.Collision;

namespace Eaik.Native;

/// <summary>The functions of eaik.h that judge one configuration. collisions.c has checked each handle for NULL.</summary>
internal static unsafe class CollisionExports
{
    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_check")]
    public static Status Check(nint handle, double* q, nuint length, byte** bodies)
    {
        try
        {
            var checker = NativeSolver.From(handle).Setup.RequiredChecker;
            if (!checker.Collides(Boundary.Buffer(q, length, "q"), out var pair))
            {
                return Status.Ok;
            }

            if (bodies is not null)
            {
                Workspace.OfThisCall().Explanation.Name(pair, bodies);
            }

            return Status.Collision;
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_distance")]
    public static Status Distance(nint handle, double* q, nuint length, NativePairs pairs, NativeNearest* nearest)
    {
        try
        {
            Boundary.Require(nearest, "nearest");
            var filter = pairs switch
            {
                NativePairs.All => PairFilter.None,
                NativePairs.Obstacles => PairFilter.ObstaclesOnly,
                _ => throw new EaikException($"pairs is {(int)pairs}, which is no eaik_pairs"),
            };
            var checker = NativeSolver.From(handle).Setup.RequiredChecker;
            var distance = checker.Distance(Boundary.Buffer(q, length, "q"), filter, out var found);
            var nowhere = new Vec3(double.NaN, double.NaN, double.NaN);
            *nearest = new() { Distance = distance, First = nowhere, Second = nowhere };
            if (double.IsFinite(distance))
            {
                (nearest->First, nearest->Second) = (found.First, found.Second);
                Workspace.OfThisCall().Explanation.Name(found.Bodies, &nearest->FirstBody);
            }

            return Status.Ok;
        }
        catch (Exception error)
        {
            return Boundary.Fail(error);
        }
    }
}
