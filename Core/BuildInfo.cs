using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FastKin;

/// <summary>Which release this is, and what it was compiled for.</summary>
public static class BuildInfo
{
    /// <summary>The release, as major.minor.patch.</summary>
    public static string Version { get; } = typeof(BuildInfo).Assembly.GetName().Version!.ToString(3);

    /// <summary>The vector instructions in use. Results do not depend on them.</summary>
    public static string Vectors
    {
        get
        {
            if (Vector256.IsHardwareAccelerated)
            {
                return "x86-64-v3, 256-bit vectors";
            }

            string cpu = RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? "arm64" : "baseline";
            return Vector128.IsHardwareAccelerated ? $"{cpu}, 128-bit vectors" : "scalar";
        }
    }
}
