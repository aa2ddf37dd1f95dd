namespace FastKin.Tests;

public class RateTreeTests
{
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
        int[] order = [.. Enumerable.Range(0, leaves).OrderBy(Rank)];
        for (int round = 0; round < 300; round++)
        {
            // One leaf is emptied and three get a rate. Whole numbers keep every sum exact.
            for (int k = 0; k < 4; k++)
            {
                int leaf = random.Next(leaves);
                rates[leaf] = k == 0 ? 0 : random.Next(1, 100);
                tree.Set(leaf, rates[leaf]);
            }

            tree.Resum();
            Assert.Equal(rates.Sum(), tree.Total);

            double point = random.Next((int)tree.Total);
            (int Leaf, double Offset) expected = Scan(rates, order, point);
            int found = (int)tree.Find(ref point);
            Assert.Equal(expected, (found, point));
        }
    }

    /// <summary>
    /// The tree takes the sixteen children of each node in the order 0, 4, 8, 12, 1, 5 and so on. That swaps the two
    /// halves of each hexadecimal digit of a leaf's number.
    /// </summary>
    private static int Rank(int leaf) => ((leaf & 0x3333) << 2) | ((leaf >> 2) & 0x3333);

    /// <summary>The leaf at a point, with the rates laid end to end, and how far into that leaf the point is.</summary>
    private static (int Leaf, double Offset) Scan(double[] rates, int[] order, double point)
    {
        int k = 0;
        while (point >= rates[order[k]])
        {
            point -= rates[order[k]];
            k++;
        }

        return (order[k], point);
    }
}
