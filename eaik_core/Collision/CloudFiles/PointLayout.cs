namespace Eaik.Collision;

/// <summary>Where the coordinates lie in the binary points of a PCD file or a sensor_msgs/PointCloud2.</summary>
/// <param name="X">In a point's record.</param>
/// <param name="Y">Likewise.</param>
/// <param name="Z">Likewise.</param>
/// <param name="PointStep">The bytes from one point to the next.</param>
/// <param name="IsBigEndian">The order of each number's bytes.</param>
internal sealed record PointLayout(ScalarField X, ScalarField Y, ScalarField Z, int PointStep, bool IsBigEndian = false)
{
    /// <summary>The points with depth, of <paramref name="height"/> rows that lie a row step of bytes apart.</summary>
    /// <exception cref="EaikException">The sizes do not fit each other or the data, or pass the limit.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vec3[] Read(ReadOnlySpan<byte> data, long width, long height, long rowStep)
    {
        if (width == 0 || height == 0)
        {
            return [];
        }

        Check(data.Length, width, height, rowStep);
        var points = new DepthFilter(width * height, isOrganised: height > 1);
        var (x, y, z) = (X, Y, Z);
        for (var row = 0; row < height; row++)
        {
            for (var column = 0; column < width; column++)
            {
                var record = data[(int)((row * rowStep) + (column * PointStep))..];
                points.Add(new(x.Read(record, IsBigEndian), y.Read(record, IsBigEndian), z.Read(record, IsBigEndian)));
            }
        }

        return points.ToArray();
    }

    private void Check(int length, long width, long height, long rowStep)
    {
        if (width < 0 || height < 0)
        {
            throw new EaikException($"a cloud cannot be {width} by {height} points");
        }

        CollisionLimits.CheckPoints(Math.Max(width, height));
        CollisionLimits.CheckPoints(width * height);
        foreach (var (name, field) in (ReadOnlySpan<(char, ScalarField)>)[('x', X), ('y', Y), ('z', Z)])
        {
            if (field.Offset < 0 || (long)field.Offset + field.Size > PointStep)
            {
                throw new EaikException($"the field {name} at byte {field.Offset} is outside a point's {PointStep} bytes");
            }
        }

        var rowBytes = width * PointStep;
        if (height > 1 && (rowStep < rowBytes || rowStep > length))
        {
            throw new EaikException($"rows of {rowBytes} bytes cannot lie {rowStep} apart in {length} bytes");
        }

        if (((height - 1) * rowStep) + rowBytes is var needed && needed > length)
        {
            throw new EaikException($"{width * height} points need {needed} bytes, but there are {length}");
        }
    }
}
