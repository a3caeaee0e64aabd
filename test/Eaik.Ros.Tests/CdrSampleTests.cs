using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Text.Json;

namespace Eaik.Ros.Tests;

/// <summary>The message code against bytes from ROS 2's own serialiser.</summary>
public sealed class CdrSampleTests
{
    private static readonly Dictionary<string, string> Renamed = new()
    {
        ["Log"] = nameof(LogMsg),
        ["String"] = nameof(StringMsg),
        ["GetParameters_Request"] = nameof(ParameterNamesRequest),
        ["GetParameterTypes_Request"] = nameof(ParameterNamesRequest),
        ["DescribeParameters_Request"] = nameof(ParameterNamesRequest),
        ["SetParametersAtomically_Request"] = nameof(SetParametersRequest),
    };

    [SkippableTheory]
    [InlineData("humble")]
    [InlineData("jazzy")]
    public void Every_sample_is_read_to_its_value_and_written_back_to_its_bytes(string distribution) => Assert.All(Samples(distribution), sample =>
    {
        var message = sample.Read(sample.Bytes);
        AssertSame(sample.Value, message, sample.File);
        Assert.Equal(sample.Bytes, new CdrWriter { ForHumble = distribution == "humble", GidSize = sample.GidSize }.Write(message).ToArray());
        AssertSame(sample.Value, sample.Read([.. sample.Bytes, 0xAA, 0xAA, 0xAA]), sample.File + " with bytes after its end");
    });

    [SkippableFact]
    public void Every_truncation_of_a_request_is_malformed() => Assert.All(Samples("jazzy").Where(sample => sample.File.Contains("_Request", StringComparison.Ordinal)), sample =>
    {
        for (var length = 0; length < sample.Bytes.Length; length += 1 + (sample.Bytes.Length / 200))
        {
            Assert.Throws<MalformedMessageException>(() => sample.Read(sample.Bytes[..length]));
        }
    });

    [SkippableFact]
    public void Type_hashes_are_those_of_jazzy()
    {
        var published = JsonSerializer.Deserialize<Dictionary<string, string>>(File.ReadAllText(Repository.Shared("ros/type_hashes.json")))!;
        var types = typeof(RosTypes).GetFields().Select(field => field.GetValue(null))
            .SelectMany(type => type is ServiceType service ? [service.Request, service.Response] : new[] { (MessageType)type! })
            .Select(type => (Name: $"{type.Package}/{type.Kind}/{type.Name}", type.Hash))
            .Where(type => published.ContainsKey(type.Name)).ToList();
        Assert.True(types.Count > 20);
        Assert.All(types, type => Assert.Equal(published[type.Name], $"RIHS01_{type.Hash}"));
    }

    [Fact]
    public void Big_endian_bytes_are_read()
    {
        var state = CdrReader.Read<JointState>(Convert.FromHexString(
            "00000000" + "0000002A00000007" + "0000000100FFFFFF" + "00000001000000026100FFFF" + "00000001" + "3FF8000000000000" + "0000000000000000"));
        Assert.Equal((42, 7u, "a", 1.5), (state.Header.Stamp.Sec, state.Header.Stamp.Nanosec, state.Name.Single(), state.Position.Single()));
    }

    private static List<Sample> Samples(string distribution)
    {
        var samples = Directory.GetFiles(Repository.Shared("ros/cdr"), $"{distribution}.*.json").Select(path =>
        {
            var json = JsonElement.Parse(File.ReadAllText(path));
            var name = json.GetProperty("type").GetString()!.Split('/')[^1];
            var type = typeof(IMessage).Assembly.GetType($"Eaik.Ros.Messages.{Renamed.GetValueOrDefault(name, Plain(name))}", throwOnError: true, ignoreCase: true)!;
            var bytes = Convert.FromHexString(json.GetProperty("cdr_hex").GetString()!);
            return new Sample(Path.GetFileName(path), type, json.GetProperty("value"), bytes, distribution == "humble" ? 24 : 16);
        }).ToList();
        Assert.NotEmpty(samples);
        return samples;
    }

    private static string Plain(string name) => name.Replace("_", "", StringComparison.Ordinal);

    private static void AssertSame(JsonElement expected, object actual, string path)
    {
        switch (expected.ValueKind)
        {
            case JsonValueKind.Object:
                foreach (var property in expected.EnumerateObject())
                {
                    var field = actual.GetType().GetField(Plain(property.Name), BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase);
                    Assert.True(field is not null, $"{path} has no field {property.Name}");
                    AssertSame(property.Value, field.GetValue(actual)!, $"{path}.{property.Name}");
                }

                break;
            case JsonValueKind.Array:
                Assert.Equal((path, expected.GetArrayLength()), (path, ((IList)actual).Count));
                Assert.All(expected.EnumerateArray(), (element, i) => AssertSame(element, ((IList)actual)[i]!, $"{path}[{i}]"));
                break;
            default:
                Assert.Equal((path, Convert.ChangeType(expected.ToString(), actual.GetType(), CultureInfo.InvariantCulture)), (path, actual));
                break;
        }
    }

    private sealed record Sample(string File, Type Type, JsonElement Value, byte[] Bytes, int GidSize)
    {
        public IMessage Read(byte[] bytes)
        {
            var message = (IMessage)Activator.CreateInstance(Type)!;
            message.Transfer(new CdrReader(bytes) { GidSize = GidSize });
            return message;
        }

        public override string ToString() => File;
    }
}
