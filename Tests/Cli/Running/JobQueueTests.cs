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

    [Theory]
    [InlineData("cat in.fa")]
    [InlineData("gzip < in.fa")]
    [InlineData("sed 's/$/\\r/' in.fa")]
    [InlineData("iconv -t utf-16 in.fa")]
    public void ALongInputKeepsItsOrderAndItsLineNumbers(string source)
    {
        const int Count = 12_000;
        const int Bad = 11_000;
        static string SequenceOf(int k) => Rnas.Random(k, 19) + (k == Bad ? "Z" : "A");
        IEnumerable<int> numbers = Enumerable.Range(0, Count);
        Write("in.fa", string.Concat(numbers.Select(k => $">r{k}\n{SequenceOf(k)}\n{new string('.', 20)}\n")));
        Finished finished = Run($"{source} | fastkin eval --threads 3");
        finished.Failed(2, $"standard input, line {3 * Bad + 2}", $"'r{Bad}'");
        Assert.Equal(
            numbers.Where(k => k != Bad).Select(k => $">r{k}"),
            finished.Lines.Where(line => line.StartsWith('>'))
        );
    }

    [Fact]
    public void AnEndlessInputIsPrintedAsItIsRead() =>
        Assert.Equal("30000", Run($"yes $'>r\\n{Rnas.Ten}' | fastkin fold | head -n 30000 | wc -l").Lines[0]);

    [Fact]
    public void TheRecordsBeforeDamageAreKept()
    {
        Write("in.fa", string.Concat(Enumerable.Repeat($">r\n{Rnas.Ten}\n", 30_000)) + "\0");
        Finished finished = Run("fastkin fold in.fa");
        finished.Failed(2, "in.fa: ", "not a text file");
        Assert.InRange(finished.Lines.Count(line => line == ">r"), 25_000, 30_000);
    }
}
