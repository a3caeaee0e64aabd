namespace Eaik.Geometry;

/// <summary>A value per joint of an arm, held in place so that deriving a plan does not allocate.</summary>
[InlineArray(6)]
internal struct Six<T>
{
    private T first;
}
