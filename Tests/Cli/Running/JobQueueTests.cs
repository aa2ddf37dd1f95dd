using System.Text.Json;

namespace FastKin.Tests;

public class JobQueueTests : Shell
{
    [Fact]
    public void ABadRecordIsReportedAndTheOthersAreComputedInOrder()
    {
        // Each sequence is shorter than the one before, so later records tend to finish first.
        const int Bad = 7;
        static string SequenceOf(int k) => k == Bad ? "GGZCC" : Rnas.Random(k, 150 - 3 * k);
        IEnumerable<int> numbers = Enumerable.Range(0, 40);
        Write("in.fa", string.Concat(numbers.Select(k => $">r{k}\n{SequenceOf(k)}\n")));
        Finished finished = Run("fastkin fold in.fa --json --threads 4");
        finished.Failed(2, "in.fa, line 16", "'r7'");
        Assert.Equal(
            numbers.Where(k => k != Bad).Select(k => $"r{k}"),
            finished.Lines.Select(line => JsonElement.Parse(line).GetProperty("name").GetString())
        );
    }
}
