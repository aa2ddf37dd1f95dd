namespace FastKin.Tests;

public class NumericsTests
{
    [Fact]
    public void PcgMatchesNumPysPcg64Dxsm()
    {
        var random = new Pcg(
            new UInt128(0x0123456789abcdef, 0x0fedcba987654321),
            new UInt128(0x1111111122222222, 0x3333333344444445)
        );
        ulong[] drawn = [random.Next(), random.Next(), random.Next(), random.Next()];
        Assert.Equal([0xe9518a0afe3e6ec2, 0x4f176ff078c8095e, 0xa5f7dbad14dc8b66, 0x57f46e6aca21d96a], drawn);
    }

    [Fact]
    public void NeighbouringStreamsAreUncorrelated()
    {
        const int Count = 50_000;
        double[] First(Func<int, Pcg> stream) => [.. Enumerable.Range(0, Count).Select(k => stream(k).NextUnit())];
        double[] basis = First(k => Pcg.Stream(1, k, 0));
        foreach (
            double[] other in new[]
            {
                First(k => Pcg.Stream(1, k + 1, 0)),
                First(k => Pcg.Stream(2, k, 0)),
                First(k => Pcg.Stream(1, k, 1)),
            }
        )
        {
            Expect.Consistent(0, Statistics.Pearson(basis, other), 1 / Math.Sqrt(Count));
        }
    }

    [Fact]
    public void PortableMathAgreesWithTheCLibrary() => Rnas.ForSeeds(2000, seed =>
        {
            var random = new Random(seed);
            double x = (random.NextDouble() - 0.5) * Math.Pow(1400, random.NextDouble());
            double p = random.NextDouble();
            Expect.Close(Math.Exp(x), PortableMath.Exp(x), 1e-15);
            Expect.Close(Math.Log(Math.Exp(x)), PortableMath.Log(Math.Exp(x)), 1e-15);
            Expect.Close(Math.Log(1 - p), PortableMath.LogOneMinus(1 - (1 - p)), 1e-15);
            Expect.Close(-p * 1e-20, PortableMath.LogOneMinus(p * 1e-20), 1e-15);
        });

    [Fact]
    public void ExponentialVariatesHaveTheRightTails()
    {
        const int Count = 4_000_000;
        Pcg random = Pcg.Stream(1, 0, 0);
        double[] sample = [.. Enumerable.Range(0, Count).Select(_ => Variates.Exponential(ref random))];
        Expect.Consistent(1, sample.Average(), 1 / Math.Sqrt(Count));
        foreach (double x in new[] { 0.001, 0.03, 0.064, 0.5, 1, 3, 7, 7.7, 10 })
        {
            Expect.Share(Math.Exp(-x), sample.Count(value => value > x) / (double)Count, Count);
        }
    }

    [Theory]
    [InlineData(0.7)]
    [InlineData(0.1)]
    [InlineData(1e-18)]
    public void GeometricVariatesCountTrials(double success)
    {
        Pcg random = Pcg.Stream(2, 0, 0);
        double[] sample =
        [
            .. Enumerable.Range(0, 100_000).Select(_ => Variates.Geometric(Variates.Exponential(ref random), success)),
        ];
        Expect.Consistent(1 / success, sample.Average(), Statistics.StandardError(sample));
        Expect.Share(success, sample.Count(trials => trials == 1) / 1e5, 100_000);
    }

    [Fact]
    public void VectorKernelsEqualScalarCodeAtAllShortLengths()
    {
        var random = new Random(1);
        for (int length = 0; length <= 40; length++)
        {
            int[] Integers(int range) => [.. Enumerable.Range(0, length).Select(_ => random.Next(-range, range))];
            int[] a = Integers(1000);
            int[] b = Integers(1000);
            int[] ex = Integers(30);
            int[] ey = Integers(30);
            Assert.Equal(a.Zip(b, (x, y) => x + y).Append(MinPlus.Infinite).Min(), MinPlus.Of(a, b));

            double[] x = [.. a.Select(value => 1.5 + value / 2e3)];
            double[] y = [.. b.Select(value => 1.5 + value / 2e3)];
            WideNumber dot = WideNumber.Dot(x, ex, y, ey);
            Expect.Close(
                x.Select((_, k) => Math.ScaleB(x[k] * y[k], ex[k] + ey[k])).Sum(),
                Math.ScaleB(dot.Mantissa, dot.Exponent),
                1e-14
            );
        }
    }

    [Theory]
    [InlineData(5)]
    [InlineData(16)]
    [InlineData(17)]
    [InlineData(300)]
    [InlineData(5000)]
    public void TheRateTreeEqualsALinearScan(int leaves)
    {
        using var pool = new NativePool();
        var tree = new RateTree(leaves, pool);
        var rates = new double[leaves];
        var random = new Random(leaves);

        // The tree takes the sixteen children of each node in the order 0, 4, 8, 12, 1, 5 and so on.
        int[] order = [.. Enumerable.Range(0, leaves).OrderBy(leaf => (leaf & 0x3333) << 2 | (leaf >> 2 & 0x3333))];
        for (int round = 0; round < 300; round++)
        {
            for (int k = 0; k < 4; k++)
            {
                int leaf = random.Next(leaves);
                tree.Set(leaf, rates[leaf] = k == 0 ? 0 : random.Next(1, 100));
            }

            tree.Resum();
            Assert.Equal(rates.Sum(), tree.Total);
            double point = random.Next((int)tree.Total);
            double rest = point;
            int expected = order.First(leaf => (rest -= rates[leaf]) < 0);
            Assert.Equal((expected, rest + rates[expected]), ((int)tree.Find(ref point), point));
        }
    }

    [Fact]
    public void StatisticsMatchTextbookValues()
    {
        // Student's own example: the extra hours of sleep of ten patients.
        double[] gains = [1.2, 2.4, 1.3, 1.3, 0, 1, 1.8, 0.8, 4.6, 1.4];
        Expect.Close(0.002832890, Statistics.PValue(gains), 1e-6);
        Expect.Close(0.7001142, Statistics.MeanInterval(gains)!.Value.Low, 1e-6);
        Expect.Close(0.2775328, Statistics.ProportionInterval(0, 10).High, 1e-6);
        Expect.Close(1, Statistics.Spearman([1, 2, 3, 4], [1, 10, 100, 1000]), 1e-12);
        Assert.Null(Statistics.Pearson([1, 1], [2, 3]));
        Expect.Close(0.5, Statistics.Pearson([1e217, 2e217, 3e217], [1e-200, 3e-200, 2e-200]), 1e-14);
    }
}
