namespace FastKin.Tests;

public class LimitsTests
{
    [Fact]
    public void InputPastALimitIsRefused()
    {
        byte[] packedMegabyte = SampleFiles.Gzip(new byte[1 << 20]);
        byte[] packed = [.. Enumerable.Repeat(packedMegabyte, 300).SelectMany(bytes => bytes)];
        Expect.Refused(() => TextFile.Read(new MemoryStream(packed)), "limit of 256 MB");

        static string Longer(int limit) => new('A', limit + 1);
        Expect.Refused(() => RnaSequence.Parse(Longer(Limits.Length)), "limit of 30000");
        Expect.Refused(() => Experiment.Mfpt(new Job(Longer(Limits.FoldLength))), "limit of 10000", "give a target");
        Expect.Refused(() => Experiment.Degree(new Job(Longer(Limits.EnsembleLength))), "limit of 5000");

        var job = new Job(Rnas.Hairpin);
        Expect.Refused(() => Experiment.Mfpt(job with { Runs = Limits.Runs + 1 }), "runs", "limit");
        Expect.Refused(() => Experiment.Occupancy(job with { Runs = Limits.Runs }), "time points", "limit");
        Expect.Refused(() => Experiment.Neighbors(new Job(Rnas.Random(1, 5000))), "neighbours", "limit");
    }
}
