using Eaik.Geometry;

namespace Eaik.Wide;

/// <summary>A complex number per lane.</summary>
internal struct ComplexWide(Lane re, Lane im)
{
    public Lane Re = re;
    public Lane Im = im;

    public readonly Lane LengthSquared
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Simd.MultiplyAddEstimate(Re, Re, Im * Im);
    }

    public readonly ComplexWide Conjugate
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Re, -Im);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexWide operator +(ComplexWide a, ComplexWide b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexWide operator -(ComplexWide a, ComplexWide b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexWide operator *(ComplexWide a, Lane factor) => new(a.Re * factor, a.Im * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexWide operator *(ComplexWide a, ComplexWide b) =>
        new(Fused.MultiplySubtract(a.Re, b.Re, a.Im * b.Im), Simd.MultiplyAddEstimate(a.Re, b.Im, a.Im * b.Re));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexWide Broadcast(double re, double im) => new(Simd.Create(re), Simd.Create(im));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexWide Load(ref double re, ref double im) => new(Simd.LoadUnsafe(ref re), Simd.LoadUnsafe(ref im));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(ref double re, ref double im)
    {
        Re.StoreUnsafe(ref re);
        Im.StoreUnsafe(ref im);
    }

    /// <summary>The conjugate of this times b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ComplexWide ConjugateTimes(ComplexWide b) =>
        new(Simd.MultiplyAddEstimate(Re, b.Re, Im * b.Im), Fused.NegatedMultiplyAdd(Im, b.Re, Re * b.Im));

    /// <summary>One over this. Zero's reciprocal is zero, which drops a point's own term from a sum over all points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ComplexWide Reciprocal()
    {
        var scale = Lane.One / Simd.MultiplyAddEstimate(Re, Re, Simd.MultiplyAddEstimate(Im, Im, Simd.Create(1e-280)));
        return new(Re * scale, -Im * scale);
    }

    /// <summary>This plus a times b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ComplexWide Plus(ComplexWide a, ComplexWide b) => new(
        Simd.MultiplyAddEstimate(a.Re, b.Re, Fused.NegatedMultiplyAdd(a.Im, b.Im, Re)),
        Simd.MultiplyAddEstimate(a.Re, b.Im, Simd.MultiplyAddEstimate(a.Im, b.Re, Im)));

    /// <summary>This plus the conjugate of a times b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ComplexWide PlusConjugate(ComplexWide a, ComplexWide b) => new(
        Simd.MultiplyAddEstimate(a.Re, b.Re, Simd.MultiplyAddEstimate(a.Im, b.Im, Re)),
        Simd.MultiplyAddEstimate(a.Re, b.Im, Fused.NegatedMultiplyAdd(a.Im, b.Re, Im)));

    /// <summary>The same direction with length 1. Zero becomes 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ComplexWide Unit()
    {
        var moved = new ComplexWide(Re + Simd.Create(1e-140), Im);
        return moved * (Lane.One / Simd.Sqrt(moved.LengthSquared));
    }
}
