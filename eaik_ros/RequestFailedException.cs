namespace Eaik.Ros;

/// <summary>Ends a request that cannot be answered, with a MoveIt error code and the reason.</summary>
internal sealed class RequestFailedException(int code, string reason) : Exception(reason)
{
    public int Code => code;
}
