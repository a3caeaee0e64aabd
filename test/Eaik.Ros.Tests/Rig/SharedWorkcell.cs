namespace Eaik.Ros.Tests;

/// <summary>One node for all the tests of a class, which must leave it as they found it and start no other.</summary>
public sealed class SharedWorkcell : IDisposable
{
    internal TestNode Node { get; } = Workcell.Start();

    public void Dispose() => Node.Dispose();
}
