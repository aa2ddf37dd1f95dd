using System.IO.Compression;
using System.Text;

namespace FastKin.Tests;

public class InputTests
{
    private const string Sequence = Rnas.Hairpin;
    private const string Fold = "(((((....)))))";
    private const string Clean = $">café\n{Sequence}\n{Fold}\n";

    private static readonly int[] Partners = [14, 13, 12, 11, 10, 0, 0, 0, 0, 5, 4, 3, 2, 1];

    private static readonly Dictionary<string, Func<string, byte[]>> Savings = new()
    {
        ["byte-order mark"] = text => [.. Encoding.UTF8.Preamble, .. Utf8(text)],
        ["UTF-16"] = text => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)],
        ["UTF-16, big-endian"] = text =>
            [.. Encoding.BigEndianUnicode.Preamble, .. Encoding.BigEndianUnicode.GetBytes(text)],
        ["UTF-16 with no mark"] = Encoding.Unicode.GetBytes,
        ["Windows-1252"] = Encoding.Latin1.GetBytes,
        ["CRLF"] = text => Utf8(text.Replace("\n", "\r\n")),
        ["CR"] = text => Utf8(text.Replace('\n', '\r')),
        ["gzip"] = text => Gzip(Utf8(text)),
        ["two gzip members"] = text => [.. Gzip(Utf8(text[..3])), .. Gzip(Utf8(text[3..]))],
        ["blank lines"] = text => Utf8("\n" + text.Replace("\n", " \n\n\t\n")),
        ["comments"] = text => Utf8("; one\n" + text.Replace("\n", "\n# two words\n")),
        ["no final newline"] = text => Utf8(text.TrimEnd()),
    };

    public static TheoryData<string> SavingNames => [.. Savings.Keys];

    internal static string Ct =>
        "   14  ENERGY = -7.1  café\n"
        + string.Concat(
            Partners.Select((j, k) => $"{k + 1, 5} {Sequence[k]} {k, 5} {(k + 2) % 15, 5} {j, 5} {k + 1, 5}\n")
        );

    internal static string Bpseq =>
        "Filename: café\nOrganism: none\n" + string.Concat(Partners.Select((j, k) => $"{k + 1} {Sequence[k]} {j}\n"));

    [Theory]
    [MemberData(nameof(SavingNames))]
    public void EveryKindOfFileSurvivesEveryWayOfSaving(string saving)
    {
        string Saved(string text) => TextFile.Read(new MemoryStream(Savings[saving](text)));
        Assert.All(new[] { Clean, Ct, Bpseq }, text => AssertClean(Saved(text)));
        const string Parameters = "# NINIO\n1 2 3\n# Triloops\nGAAAC 5 6\n";
        const string Graph = "state café -1.5\nstate b 0\nedge café b\n";
        Assert.Equal(
            ParameterFile.Parse(Parameters, "x").Checksum,
            ParameterFile.Parse(Saved(Parameters), "x").Checksum
        );
        Assert.Equal(NetworkFile.Parse(Graph, "x").Checksum, NetworkFile.Parse(Saved(Graph), "x").Checksum);
        StateSet state = Assert.Single(StateFile.Parse(Saved($">café\n{Fold}\n"), "x", RnaSequence.Parse(Sequence)));
        Assert.Equal(("café", Fold), (state.Name, state.Structures.Single()));
    }

    [Theory]
    [InlineData($"ggcgcaauagcgcc\n{Fold}")]
    [InlineData($"GGCGCAATAGCGCC\n{Fold}")]
    [InlineData($"GGCGC\nAAUAG\nCGCC\n{Fold}")]
    [InlineData($"   1 ggcgcaauag cgcc 14\n{Fold}")]
    [InlineData($"5'-{Sequence}-3'\n{Fold}")]
    [InlineData($"5′ {Sequence} 3′\n{Fold}")]
    [InlineData($"{Sequence}\n(((((..\n..)))))")]
    [InlineData($"{Sequence}\n1 (((((....) ))))")]
    [InlineData($"{Sequence}\n{Fold} ( -7.10)")]
    [InlineData($"{Sequence}\n{Fold} (-17,10)")]
    [InlineData($"{Sequence}  -7.10   1.00\n{Fold}  -7.10")]
    [InlineData(
        $"{Sequence}\n{Fold} ( -7.10)\n{{((((,...))))}} [ -7.20]\n{Fold} {{ -7.10 d=0.25}}\n"
            + " frequency of mfe structure in ensemble 0.8; ensemble diversity 0.4"
    )]
    public void EveryWayOfWritingARecordIsTheSame(string body) => AssertClean(">café\n" + body);

    [Theory]
    [InlineData("GGCNGC", "line 2", "'N' at base 4", "IUPAC")]
    [InlineData("GGC\nGC-GC", "line 3", "base 6", "gap")]
    [InlineData("..GGCGC", "line 2", "base 1", "gap")]
    [InlineData("GGC&GCC", "line 2", "'&'", "single strand")]
    [InlineData("MKTAYIAKQRQISFVKSHFSRQLEERLGLIEVQ", "line 2", "protein", "give an RNA")]
    [InlineData("3'-GGGCCC-5'", "line 2", "from 3' to 5'", "reverse")]
    [InlineData("GGC?", "line 2", "'?'", "use A, C, G and U")]
    [InlineData("", "line 1", "empty", "give")]
    [InlineData($"{Sequence}\n(((((.[.])))))", "line 3", "position 7", "pseudoknot")]
    [InlineData($"{Sequence}\n(((((.x..)))))", "line 3", "'x' at position 7", "use '.'")]
    [InlineData($"{Sequence}\n(((((....)))).", "line 3", "position 1", "unbalanced")]
    [InlineData($"{Sequence}\n.((((....)))))", "line 3", "position 14", "unbalanced")]
    [InlineData($"{Sequence}\n(((...)))\n{Fold}", "line 3", "length 9", "14")]
    [InlineData($"{Sequence}\n{Fold}.", "line 3", "length 15", "14")]
    [InlineData($"{Sequence}\n(.....).......", "line 3", "G at position 1", "cannot pair")]
    [InlineData($"{Sequence}\n.(..).........", "line 3", "positions 2 and 5", "hairpin")]
    public void ABadRecordIsNamedAndSparesTheOthers(string body, string line, string what, string why)
    {
        IReadOnlyList<InputRecord> records = RecordFile.Parse($">bad one\n{body}\n{Clean}", "in.fa");
        Assert.Equal([false, true], records.Select(record => record.Job is not null));
        Assert.All(new[] { $"in.fa, {line}", "'bad one'", what, why }, part =>
            Assert.Contains(part, records[0].Problem)
        );
    }

    [Fact]
    public void RecordsWithoutHeadersEndAtTheirStructures()
    {
        Assert.Equal(
            [14, 10],
            RecordFile.Parse($"{Sequence}\n{Fold}\n{Rnas.Ten}", "x").Select(record => record.Job!.Sequence!.Length)
        );
        Assert.Contains("one wrapped sequence", RecordFile.Parse($"{Sequence}\n{Rnas.Ten}", "x").Single().Problem);
    }

    [Fact]
    public void OnlyADigitBetweenBasesGetsAWarning()
    {
        Assert.Contains(
            "x, line 3, record 'a': a digit",
            RecordFile.Parse(">a\nGGGG\nAA7AACCCC", "x").Single().Problem
        );
        Assert.Null(RecordFile.Parse(">a1b\n1 GGGGAAAAAC 10\n11CCC13", "x").Single().Problem);
    }

    [Fact]
    public void BadPairListsAreExplained()
    {
        Assert.Contains(
            "pseudoknot",
            RecordFile
                .Parse(
                    Bpseq
                        .Replace("1 G 14", "1 G 13")
                        .Replace("2 G 13", "2 G 14")
                        .Replace("13 C 2", "13 C 1")
                        .Replace("14 C 1", "14 C 2"),
                    "x"
                )[0]
                .Problem
        );
        Assert.Contains("line 3", RecordFile.Parse(Bpseq.Replace("1 G 14", "1 G 9"), "x")[0].Problem);
        Assert.Contains("cut short", RecordFile.Parse(Ct[..^33], "x")[0].Problem);
        Assert.Equal(2, RecordFile.Parse(Ct + Ct, "x").Count(record => record.Job is not null));
    }

    [Theory]
    [InlineData($">a\n{Fold}\n..............\n>b\n(((((..\n..)))))", "a:2 b:1")]
    [InlineData($"a {Fold}\nb ..............\na .((((....)))). (-3.80)", "a:2 b:1")]
    [InlineData($"{Sequence}\n{Fold} best\n..............", "best:1 ..............:1")]
    public void StatesMayBeNamedInSeveralWays(string text, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                ' ',
                StateFile
                    .Parse(text, "x", RnaSequence.Parse(Sequence))
                    .Select(set => $"{set.Name}:{set.Structures.Count}")
            )
        );

    [Theory]
    [InlineData("state a 0\nstate a 1", "line 2", "twice")]
    [InlineData("state a NaN", "line 1", "finite")]
    [InlineData("state a 1,234", "line 1", "ambiguous")]
    [InlineData("state a 0\nedge a b", "line 2", "no state 'b'")]
    [InlineData("state a 0\nedge a a", "line 2", "different")]
    [InlineData("fastkin-network 2", "line 1", "upgrade")]
    [InlineData("a b c", "line 1", "expected 'state")]
    [InlineData("# nothing", "net", "empty")]
    [InlineData("\n\uFEFF # a comment after a byte-order mark", "net", "empty")]
    public void ABadNetworkNamesItsLine(string text, string place, string cause) =>
        Expect.Refused(() => NetworkFile.Parse(text, "net"), place, cause);

    [Fact]
    public void DecimalCommasChangeNothing()
    {
        string Results()
        {
            using var text = new StringWriter(System.Globalization.CultureInfo.CurrentCulture);
            var job = new Job(NetworkFile.Parse("state a -1,5\nstate b -2.25\nedge a b", "x")) { Seed = 1, Runs = 3 };
            NetworkFile.Write(job.Network!, text);
            Tables.Write(Experiment.Mfpt(job), text, header: true);
            Tables.WriteDrf(
                Experiment.Occupancy(
                    new Job(Sequence)
                    {
                        Seed = 1,
                        Runs = 3,
                        Time = 50,
                    }
                ),
                text
            );
            return text + ResultJson.Text(Experiment.Exact(job));
        }

        string expected = Results();
        var commas = (System.Globalization.CultureInfo)System.Globalization.CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        commas.NumberFormat.NumberGroupSeparator = ".";
        commas.NumberFormat.NegativeSign = "−";
        Thread.CurrentThread.CurrentCulture = commas;
        try
        {
            Assert.Equal(expected, Results());
            Assert.Contains("state a -1.5", expected);
        }
        finally
        {
            Thread.CurrentThread.CurrentCulture = System.Globalization.CultureInfo.InvariantCulture;
        }
    }

    [Fact]
    public void WhatIsNotWholeTextIsRefused()
    {
        byte[] packed = Gzip(Utf8($">x\n{Rnas.Random(1, 5000)}"));
        Expect.Refused(() => TextFile.Read(new MemoryStream(packed[..^100])), "cut short");
        Expect.Refused(() => TextFile.Read(new MemoryStream([0x7f, 0x45, 0x4c, 0x46, 2, 0, 0])), "not a text file");
        Expect.Refused(() => RecordFile.Parse("\n; nothing\n", "in.fa"), "in.fa", "empty");
    }

    [Fact]
    public void InputPastALimitIsRefused()
    {
        byte[] megabyte = Gzip(new byte[1 << 20]);
        Expect.Refused(
            () => TextFile.Read(new MemoryStream([.. Enumerable.Repeat(megabyte, 300).SelectMany(bytes => bytes)])),
            "limit of 256 MB"
        );
        Expect.Refused(() => RnaSequence.Parse(new string('A', Limits.Length + 1)), "limit of 30000");
        Expect.Refused(
            () => Experiment.Mfpt(new Job(new string('A', Limits.FoldLength + 1))),
            "limit of 10000",
            "give a target"
        );
        Expect.Refused(() => Experiment.Degree(new Job(new string('A', Limits.EnsembleLength + 1))), "limit of 5000");
        Expect.Refused(() => Experiment.Mfpt(new Job(Sequence) { Runs = Limits.Runs + 1 }), "runs", "limit");
        Expect.Refused(() => Experiment.Occupancy(new Job(Sequence) { Runs = Limits.Runs }), "time points", "limit");
        Expect.Refused(() => Experiment.Neighbors(new Job(Rnas.Random(1, 5000))), "neighbours", "limit");
    }

    [Fact]
    public void TheDeepestNestingNeedsNoRecursion()
    {
        const int Depth = 14_998;
        var job = new Job($"{new string('G', Depth)}AAAA{new string('C', Depth)}")
        {
            Structures = [$"{new string('(', Depth)}....{new string(')', Depth)}"],
            Steps = 2000,
            Seed = 1,
        };
        Outcome end = Experiment.Run(job).Outcomes[0];
        Assert.Equal((2000, Plain.Energy(job, end.State!)), (end.Steps, end.Energy));
    }

    internal static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static void AssertClean(string text)
    {
        InputRecord record = Assert.Single(RecordFile.Parse(text, "x"));
        Assert.Null(record.Problem);
        Assert.Equal(
            ("café", Sequence, Fold),
            (record.Job!.Name, record.Job.Sequence!.ToString(), record.Job.Structures.Single())
        );
    }
}
