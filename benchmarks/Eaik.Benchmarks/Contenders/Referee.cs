using System.Runtime.InteropServices;
using Eaik.Geometry;

namespace Eaik.Benchmarks;

/// <summary>Measures one chain's solutions with native/referee.cpp.</summary>
internal sealed unsafe class Referee(Chain chain)
{
    private static readonly delegate* unmanaged<Axis*, long, Pose*, double*, Pose*, double*, void> Measure =
        (delegate* unmanaged<Axis*, long, Pose*, double*, Pose*, double*, void>)NativeLibrary.GetExport(NativeLibrary.Load(Settings.Native("referee")), "referee_error");

    private readonly Axis[] axes = [.. chain.Segments.Select(s => new Axis(s.Axis, s.Multiplier, s.Offset, s.Joint, s.IsPrismatic ? 1 : 0))];

    public (double Position, double Rotation) ErrorOf(ReadOnlySpan<double> q, Pose target)
    {
        var home = chain.Home;
        var error = stackalloc double[2];
        fixed (Axis* first = axes)
        fixed (double* joints = q)
        {
            Measure(first, axes.Length, &home, joints, &target, error);
        }

        return (error[0], error[1]);
    }

    private readonly record struct Axis(Line Line, double Multiplier, double Offset, int Joint, int Slides);
}
