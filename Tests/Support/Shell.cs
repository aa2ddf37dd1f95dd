using System.Diagnostics;

namespace FastKin.Tests;

/// <summary>
/// Runs the published programs from bash, in a folder of the test's own. $ROOT is the checkout, and fastkin is on PATH.
/// </summary>
[Trait("Runs", "Binary")]
public abstract class Shell : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("fastkin-test").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    internal Process Start(string script)
    {
        Assert.True(File.Exists(Checkout.PathOf("dist/bin/fastkin")), "run ./build.sh first");
        var start = new ProcessStartInfo("bash", ["-eo", "pipefail", "-c", script])
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["ROOT"] = Checkout.Root;
        start.Environment["PATH"] = $"{Checkout.PathOf("dist/bin")}:{start.Environment["PATH"]}";
        start.Environment["PKG_CONFIG_PATH"] = Checkout.PathOf("dist/lib/pkgconfig");
        start.Environment["PYTHONPATH"] = Checkout.PathOf("native/python");
        start.Environment["PYTHONDONTWRITEBYTECODE"] = "1";
        Process process = Process.Start(start)!;
        process.StandardInput.Close();
        return process;
    }

    internal static Finished Finish(Process process)
    {
        using (process)
        {
            Task<string> output = process.StandardOutput.ReadToEndAsync();
            Task<string> errors = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
            {
                process.Kill(entireProcessTree: true);
                Assert.Fail("it hangs");
            }

            return new Finished(process.ExitCode, output.Result, errors.Result);
        }
    }

    internal Finished Run(string script) => Finish(Start(script));

    protected string Read(string name) => File.ReadAllText(Path.Combine(Folder, name));

    protected void Write(string name, string text) => File.WriteAllText(Path.Combine(Folder, name), text);

    protected string[] Files() => [.. Directory.GetFiles(Folder).Select(file => Path.GetFileName(file)).Order()];
}
