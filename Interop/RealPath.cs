using System.Globalization;
using System.Text.RegularExpressions;

namespace FastKin.Interop;

/// <summary>
/// Follows paths as the system does. .NET collapses "link/.." as text, which names another file than the system's.
/// </summary>
public static partial class RealPath
{
    /// <summary>As many as Linux follows.</summary>
    private const int MostLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>A path to the same file that has no "..", and so is safe to give to .NET.</summary>
    public static string ForOpening(string path)
    {
        string[] parts = path.Split(Separators);
        int count = Array.LastIndexOf(parts, "..") + 1;
        return count == 0 ? path : Path.Join(Of(string.Join('/', parts[..count])), string.Join('/', parts[count..]));
    }

    public static bool Exists(string path)
    {
        try
        {
            return Path.Exists(ForOpening(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }

    /// <summary>The absolute path with every link followed, but for the one of an open descriptor.</summary>
    /// <exception cref="IOException">The links form a loop, or ".." follows what is no folder.</exception>
    public static string Of(string path)
    {
        int links = 0;
        return Follow(Path.IsPathRooted(path) ? "" : Directory.GetCurrentDirectory(), path, ref links);
    }

    /// <summary>The descriptor of this process that a path such as /dev/stderr names, or null.</summary>
    public static int? DescriptorOf(string path) => DescriptorAt(Of(path));

    private static int? DescriptorAt(string real) =>
        Descriptor().Match(real) is { Success: true, Groups: var parts }
        && (!parts["process"].Success || parts["process"].Value == $"{Environment.ProcessId}")
            ? int.Parse(parts["number"].Value, CultureInfo.InvariantCulture)
            : null;

    private static string Follow(string folder, string path, ref int links)
    {
        string root = Path.GetPathRoot(path) ?? "";
        string current = root.Length > 0 ? root : folder;
        foreach (string part in path[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries))
        {
            if (part == "..")
            {
                current = Directory.Exists(current)
                    ? Path.GetDirectoryName(current) ?? current
                    : throw new DirectoryNotFoundException($"{current} is no folder");
            }
            else if (part != ".")
            {
                string next = Path.Join(current, part);
                string? target = DescriptorAt(next) is null ? new FileInfo(next).LinkTarget : null;
                if (target is not null && ++links > MostLinks)
                {
                    throw new IOException("its links form a loop");
                }

                current = target is null ? next : Follow(current, target, ref links);
            }
        }

        return current;
    }

    [GeneratedRegex("^/(dev|proc/(?<process>[0-9]+)(/task/[0-9]+)?)/fd/(?<number>[0-9]{1,9})$")]
    private static partial Regex Descriptor();
}
