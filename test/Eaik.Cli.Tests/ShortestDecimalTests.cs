using System.Globalization;

namespace Eaik.Tests;

public sealed class ShortestDecimalTests
{
    [Fact]
    public void Numbers_round_trip_in_as_few_digits_as_the_framework_uses()
    {
        var random = new Random(1);
        var powers = Enumerable.Range(-20, 40).SelectMany(i => new[] { Math.Pow(2, i), Math.Pow(10, i) });
        var spread = Enumerable.Range(0, 100_000).Select(_ => Math.Pow(10, (10 * random.NextDouble()) - 5));
        var typed = Enumerable.Range(0, 50_000).Select(_ => random.Next(1, 1_000_000) / Math.Pow(10, random.Next(10)));
        var text = new byte[ShortestDecimal.MaxLength];
        foreach (var value in powers.Concat(spread).Concat(typed).SelectMany(value => new[] { value, Math.BitIncrement(value), -Math.BitDecrement(value) }))
        {
            var written = text.AsSpan(0, ShortestDecimal.Write(value, text));
            Assert.Equal(value, double.Parse(written, CultureInfo.InvariantCulture));
            Assert.Equal(value.ToString(CultureInfo.InvariantCulture).Length, written.Length);
        }
    }
}
