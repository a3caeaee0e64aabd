using System.Runtime.Intrinsics;

namespace Eaik.Tests;

public class SineTests
{
    [Theory]
    [InlineData(1e-9)]
    [InlineData(7)]
    [InlineData(1e6)]
    [InlineData(1e15)]
    public void Lanes_agree_with_the_scalar_sine_and_cosine(double largest)
    {
        var random = new Random(1);
        for (var i = 0; i < 20_000; i++)
        {
            // One angle in four is a multiple of a right angle, where the reduction cancels most.
            var angle = largest * ((2 * random.NextDouble()) - 1);
            angle = i % 4 == 0 ? Math.Round(angle) * Math.PI / 2 : angle;
            var turn = Wide256.TurnWide.FromAngle(Vector256.Create(0, angle, 1, -2));
            var (sin, cos) = Math.SinCos(angle);
            Assert.Equal(sin, turn.Sin[1], 5e-16 * Math.Abs(sin));
            Assert.Equal(cos, turn.Cos[1], 5e-16 * Math.Abs(cos));
        }
    }
}
