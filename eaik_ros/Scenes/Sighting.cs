using System.Diagnostics;
using Eaik.Collision;
using Eaik.Ros.Messages;
using Eaik.Ros.Parameters;

namespace Eaik.Ros.Scenes;

/// <summary>
/// One cloud of the camera, in its place. A camera sends many that no request needs, so the obstacle is built by the
/// first that does, on that request's thread.
/// </summary>
internal sealed class Sighting
{
    /// <summary>Its name in contacts and in the allowed collision matrix.</summary>
    public const string Id = "<cloud>";

    // A large cloud takes as long to build as the camera takes to send the next, so a client that calls without pause
    // would wait in every call. Serving for this many times its cost leaves such a client four fifths of its time.
    private const int ServesPerCost = 4;

    // Well within the default of point_cloud_max_age.
    private static readonly long LongestService = Stopwatch.Frequency / 4;

    private readonly Lazy<SceneObject> seen, obstacle;
    private readonly SceneObject[] pickedUp;
    private readonly double margin;
    private long servesUntil;

    /// <param name="pose">The cloud's frame in the model frame.</param>
    /// <param name="robot">Makes the robot's shapes, in the model frame, as they stood at the stamp.</param>
    public Sighting(PointCloud2 message, long stamp, Pose pose, CloudSettings settings, Func<SceneObject> robot)
        : this(stamp, settings.Margin, [], new(() =>
            new SceneObject(Id, ShapeOf(message, settings.Radius), pose).CutOut(robot(), settings.Margin)))
    {
    }

    private Sighting(long stamp, double margin, SceneObject[] pickedUp, Lazy<SceneObject> seen)
    {
        (Stamp, this.margin, this.pickedUp, this.seen) = (stamp, margin, pickedUp, seen);
        obstacle = new(Build);
    }

    /// <summary>In nanoseconds.</summary>
    public long Stamp { get; }

    /// <exception cref="EaikException">The cloud is not valid.</exception>
    public SceneObject Obstacle => obstacle.Value;

    public bool IsBuilt => obstacle.IsValueCreated;

    /// <summary>Whether it was built so lately that a newer cloud should not replace it yet.</summary>
    public bool IsStillServing => Stopwatch.GetTimestamp() < Volatile.Read(ref servesUntil);

    /// <summary>The same cloud without the points of a part, which is placed in the model frame.</summary>
    public Sighting Without(SceneObject part) =>
        IsBuilt ? new(Stamp, margin, [part], new(Obstacle))
        : pickedUp.Length < Limits.MaxNames ? new(Stamp, margin, [.. pickedUp, part], seen)
        : this;

    private static CollisionShape ShapeOf(PointCloud2 message, double radius)
    {
        try
        {
            var points = message.Width == 0 || message.Height == 0 ? [] : PointsOf(message);
            return CollisionShape.Cloud(new CloudData(points, []), radius);
        }
        catch (EaikException error)
        {
            throw new EaikException($"the point cloud is not valid: {error.Message}", error);
        }
    }

    private static Vec3[] PointsOf(PointCloud2 message)
    {
        ScalarField Field(string name) => Array.Find(message.Fields, field => field.Name == name) switch
        {
            null => throw new EaikException($"it has no field '{name}'"),
            { Datatype: >= PointField.Int8 and <= PointField.Float64 } field =>
                new((ScalarType)field.Datatype, Clamped(field.Offset)),
            var field => throw new EaikException($"its field '{name}' has the unknown datatype {field.Datatype}"),
        };

        return new PointLayout(Field("x"), Field("y"), Field("z"), Clamped(message.PointStep), message.IsBigendian)
            .Read(message.Data, message.Width, message.Height, message.RowStep);
    }

    private static int Clamped(uint bytes) => (int)Math.Min(bytes, int.MaxValue);

    private SceneObject Build()
    {
        // Requests that come meanwhile share this work.
        var startedAt = Stopwatch.GetTimestamp();
        Volatile.Write(ref servesUntil, startedAt + LongestService);
        var built = pickedUp.Aggregate(seen.Value, (cloud, part) => cloud.CutOut(part, margin));
        var now = Stopwatch.GetTimestamp();
        Volatile.Write(ref servesUntil, now + Math.Min(ServesPerCost * (now - startedAt), LongestService));
        return built;
    }
}
