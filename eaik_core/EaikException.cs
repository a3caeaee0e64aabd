namespace Eaik;

/// <summary>Bad input: a description, a name, a pose, a seed or an option. The message is one line and names the cause.</summary>
public sealed class EaikException : Exception
{
    internal EaikException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
