using System.Runtime.Intrinsics;

namespace Eaik.Benchmarks;

/// <summary>A vector width that our solver is timed at.</summary>
/// <param name="Bits">The size of a vector.</param>
/// <param name="Label">What its rows add to their names.</param>
internal readonly record struct Width(int Bits, string Label = "")
{
    /// <summary>What a solver picks by itself.</summary>
    public static Width Widest { get; } = new(64 * Solvers.LaneKernels.Widest.Lanes);

    /// <summary>At most 256 bits, so that the figures compare across processors.</summary>
    public static Width Common { get; } = new(Math.Min(256, Widest.Bits));

    public static Width[] All { get; } = Vector512.IsHardwareAccelerated ? [Common, new(512, ", 512 bits")] : [Common];
}
