using System.IO.Compression;

namespace FastKin.Tests;

/// <summary>One record, a folded hairpin named café, in each format that holds records.</summary>
internal static class SampleFiles
{
    public const string Sequence = Rnas.Hairpin;
    public const string Fold = "(((((....)))))";
    public const string Fasta = $">café\n{Sequence}\n{Fold}\n";

    /// <summary>Each base's partner, counted from 1, or 0 if it has none.</summary>
    private static readonly int[] Partners = [14, 13, 12, 11, 10, 0, 0, 0, 0, 5, 4, 3, 2, 1];

    public static string Ct => "   14  ENERGY = -7.1  café\n" + string.Concat(Partners.Select(CtLine));

    public static string Bpseq => "Filename: café\nOrganism: none\n" + string.Concat(Partners.Select(BpseqLine));

    /// <summary>The text reads as this record and no other, with no warning.</summary>
    public static void AssertIsTheRecord(string text)
    {
        InputRecord record = Assert.Single(RecordFile.Parse(text, "x"));
        Assert.Null(record.Problem);
        Job job = record.Job!;
        Assert.Equal(("café", Sequence, Fold), (job.Name, job.Sequence!.ToString(), job.Structures.Single()));
    }

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    private static string CtLine(int partner, int index)
    {
        int position = index + 1;
        int next = position == Sequence.Length ? 0 : position + 1;
        return $"{position, 5} {Sequence[index]} {position - 1, 5} {next, 5} {partner, 5} {position, 5}\n";
    }

    private static string BpseqLine(int partner, int index) => $"{index + 1} {Sequence[index]} {partner}\n";
}
