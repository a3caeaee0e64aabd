// The parameter interfaces of rcl_interfaces.
namespace Eaik.Ros.Messages;

internal sealed class ParameterValue : IMessage
{
    public const byte NotSet = 0;
    public const byte Bool = 1;
    public const byte Integer = 2;
    public const byte Double = 3;
    public const byte String = 4;
    public const byte IntegerArray = 7;
    public const byte DoubleArray = 8;
    public const byte StringArray = 9;

    public byte Type;
    public bool BoolValue;
    public long IntegerValue;
    public double DoubleValue;
    public string StringValue = "";
    public byte[] ByteArrayValue = [];
    public bool[] BoolArrayValue = [];
    public long[] IntegerArrayValue = [];
    public double[] DoubleArrayValue = [];
    public string[] StringArrayValue = [];

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref Type);
        cdr.Field(ref BoolValue);
        cdr.Field(ref IntegerValue);
        cdr.Field(ref DoubleValue);
        cdr.Field(ref StringValue);
        cdr.Sequence(ref ByteArrayValue);
        cdr.Sequence(ref BoolArrayValue);
        cdr.Sequence(ref IntegerArrayValue);
        cdr.Sequence(ref DoubleArrayValue);
        cdr.Sequence(ref StringArrayValue);
    }
}

internal sealed class Parameter : IMessage
{
    public string Name = "";
    public ParameterValue Value = new();

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref Name);
        Value.Transfer(cdr);
    }
}

internal struct FloatingPointRange : IMessage
{
    public double FromValue;
    public double ToValue;
    public double Step;

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref FromValue);
        cdr.Field(ref ToValue);
        cdr.Field(ref Step);
    }
}

internal struct IntegerRange : IMessage
{
    public long FromValue;
    public long ToValue;
    public ulong Step;

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref FromValue);
        cdr.Field(ref ToValue);
        cdr.Field(ref Step);
    }
}

internal sealed class ParameterDescriptor : IMessage
{
    public string Name = "";
    public byte Type;
    public string Description = "";
    public string AdditionalConstraints = "";
    public bool ReadOnly;
    public bool DynamicTyping;
    public FloatingPointRange[] FloatingPointRange = [];
    public IntegerRange[] IntegerRange = [];

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref Name);
        cdr.Field(ref Type);
        cdr.Field(ref Description);
        cdr.Field(ref AdditionalConstraints);
        cdr.Field(ref ReadOnly);
        cdr.Field(ref DynamicTyping);
        cdr.Messages(ref FloatingPointRange);
        cdr.Messages(ref IntegerRange);
    }
}

internal sealed class ParameterEvent : IMessage
{
    public Time Stamp;
    public string Node = "";
    public Parameter[] NewParameters = [];
    public Parameter[] ChangedParameters = [];
    public Parameter[] DeletedParameters = [];

    public void Transfer(CdrStream cdr)
    {
        Stamp.Transfer(cdr);
        cdr.Field(ref Node);
        cdr.Messages(ref NewParameters);
        cdr.Messages(ref ChangedParameters);
        cdr.Messages(ref DeletedParameters);
    }
}

/// <summary>The request of GetParameters, GetParameterTypes and DescribeParameters.</summary>
internal sealed class ParameterNamesRequest : IMessage
{
    public string[] Names = [];

    public void Transfer(CdrStream cdr) => cdr.Sequence(ref Names);
}

internal sealed class GetParametersResponse : IMessage
{
    public ParameterValue[] Values = [];

    public void Transfer(CdrStream cdr) => cdr.Messages(ref Values);
}

internal sealed class GetParameterTypesResponse : IMessage
{
    public byte[] Types = [];

    public void Transfer(CdrStream cdr) => cdr.Sequence(ref Types);
}

internal sealed class DescribeParametersResponse : IMessage
{
    public ParameterDescriptor[] Descriptors = [];

    public void Transfer(CdrStream cdr) => cdr.Messages(ref Descriptors);
}

internal sealed class ListParametersRequest : IMessage
{
    public string[] Prefixes = [];
    public ulong Depth;

    public void Transfer(CdrStream cdr)
    {
        cdr.Sequence(ref Prefixes);
        cdr.Field(ref Depth);
    }
}

internal sealed class ListParametersResult : IMessage
{
    public string[] Names = [];
    public string[] Prefixes = [];

    public void Transfer(CdrStream cdr)
    {
        cdr.Sequence(ref Names);
        cdr.Sequence(ref Prefixes);
    }
}

internal sealed class ListParametersResponse : IMessage
{
    public ListParametersResult Result = new();

    public void Transfer(CdrStream cdr) => Result.Transfer(cdr);
}

/// <summary>The request of SetParameters and SetParametersAtomically.</summary>
internal sealed class SetParametersRequest : IMessage
{
    public Parameter[] Parameters = [];

    public void Transfer(CdrStream cdr) => cdr.Messages(ref Parameters);
}

internal sealed class SetParametersResult : IMessage
{
    public bool Successful;
    public string Reason = "";

    public void Transfer(CdrStream cdr)
    {
        cdr.Field(ref Successful);
        cdr.Field(ref Reason);
    }
}

internal sealed class SetParametersResponse : IMessage
{
    public SetParametersResult[] Results = [];

    public void Transfer(CdrStream cdr) => cdr.Messages(ref Results);
}

internal sealed class SetParametersAtomicallyResponse : IMessage
{
    public SetParametersResult Result = new();

    public void Transfer(CdrStream cdr) => Result.Transfer(cdr);
}
