using FastKin.Interop;

namespace FastKin.Cli;

/// <summary>Refuses an output that would overwrite an input, or another output.</summary>
internal static class PathClashes
{
    /// <param name="inputs">The words that may name a file to read.</param>
    /// <param name="outputs">
    /// Each output, with the suffixes of the files beside it that it may replace or remove.
    /// </param>
    public static void Check(IEnumerable<string> inputs, IEnumerable<(string Path, string[] Suffixes)> outputs)
    {
        HashSet<string> taken = [.. inputs.Where(path => path == "-" || RealPath.Exists(path)).Select(FileBehind)];
        foreach ((string path, string[] suffixes) in outputs.Where(output => output.Path != "/dev/null"))
        {
            string real = Resolved(path == "-" ? "/dev/stdout" : path);
            Require.That(
                taken.Add(real),
                $"{path} is named twice, as an output and as an input or another output; choose another path"
            );
            foreach (string suffix in suffixes)
            {
                Require.That(
                    taken.Add(real + suffix),
                    $"writing {path} may replace {path}{suffix}, which the command names too; choose another path"
                );
            }
        }
    }

    /// <summary>An input may be a descriptor that the shell has opened on a file.</summary>
    private static string FileBehind(string path)
    {
        string real = Resolved(path == "-" ? "/dev/stdin" : path);
        return new FileInfo(real).LinkTarget is { } file && !file.StartsWith("/dev/", StringComparison.Ordinal)
            ? file
            : real;
    }

    /// <summary>A path that cannot be followed is refused later, when it is opened.</summary>
    private static string Resolved(string path)
    {
        try
        {
            return RealPath.Of(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return path;
        }
    }
}
