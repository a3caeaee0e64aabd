namespace Eaik.Geometry;

/// <summary>A value per branch, held in place.</summary>
[InlineArray(8)]
internal struct Eight<T>
{
    private T first;
}
