using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using FastKin.Interop;

namespace FastKin.Tests;

public class AbiTests : Shell
{
    private const string Link = "-Wall -Wextra -Werror $(pkg-config --cflags --libs fastkin)";

    /// <summary>The header without its comments.</summary>
    private static readonly string Header = Regex.Replace(
        File.ReadAllText(Checkout.PathOf("native/fastkin.h")),
        @"(?s)/\*.*?\*/",
        ""
    );

    [Fact]
    public void TheHeaderDeclaresExactlyTheExports()
    {
        var declared = new SortedDictionary<string, int>();
        foreach (Match function in Regex.Matches(Header, @"(fastkin_\w+)\(([^)]*)\);"))
        {
            string parameters = function.Groups[2].Value;
            declared[function.Groups[1].Value] = parameters == "void" ? 0 : parameters.Count(',') + 1;
        }

        var written = new SortedDictionary<string, int>();
        foreach (MethodInfo method in typeof(Vienna).Assembly.GetTypes().SelectMany(type => type.GetMethods()))
        {
            if (method.GetCustomAttribute<UnmanagedCallersOnlyAttribute>()?.EntryPoint is { } name)
            {
                written[name] = method.GetParameters().Length;
            }
        }

        string[] exported = Run("nm -D --defined-only $ROOT/dist/lib/libfastkin.so | grep -o 'fastkin_[a-z_]*'").Lines;
        Assert.Equal(declared, written);
        Assert.Equal(declared.Keys, exported.Order());
    }

    [Theory]
    [InlineData("fastkin_model_options", typeof(ModelOptions), 32)]
    [InlineData("fastkin_options", typeof(JobOptions), 216)]
    [InlineData("fastkin_pause", typeof(PauseEntry), 16)]
    [InlineData("fastkin_member", typeof(Member), 16)]
    [InlineData("fastkin_state", typeof(SimulationState), 48)]
    public void StructsHaveTheHeadersLayoutAndTheirReleasedSize(string name, Type managed, int released)
    {
        string Describe(FieldInfo field)
        {
            string plainName = Regex.Match(field.Name, @"\w+").Value.ToLowerInvariant();
            return $"{plainName} {Marshal.OffsetOf(managed, field.Name)}";
        }

        FieldInfo[] fields = managed.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);
        Assert.Equal(LayoutInC(name), fields.Select(Describe).Prepend($"{Marshal.SizeOf(managed)}"));
        Assert.Equal(released, Marshal.SizeOf(managed));
    }

    [Fact]
    public void AHostStillEndsWhenItsReaderHasLeft()
    {
        Write(
            "host.c",
            """
            #include <fastkin.h>
            #include <signal.h>
            #include <stdio.h>
            int main(void) {
                signal(SIGPIPE, SIG_DFL);
                while (1) puts(fastkin_version());
            }
            """
        );
        Assert.Equal(128 + 13, Run($"cc host.c {Link}; timeout 20 ./a.out | head -1").Status);
    }

    [Fact]
    public void PythonsStateHasTheHeadersLayout()
    {
        Write(
            "layout.py",
            """
            import ctypes
            from fastkin._abi import State
            print(ctypes.sizeof(State))
            for name, _ in State._fields_:
                print(name, getattr(State, name).offset)
            """
        );
        Assert.Equal(LayoutInC("fastkin_state"), Run("python3 layout.py").Lines);
    }

    [Theory]
    [InlineData("status", typeof(Status))]
    [InlineData("multiloop", typeof(Multiloop))]
    [InlineData("moves", typeof(MoveSet))]
    [InlineData("rates", typeof(RateRule))]
    [InlineData("algorithm", typeof(Algorithm))]
    [InlineData("stop", typeof(StopReason))]
    public void EnumerationsHaveTheHeadersNumbers(string name, Type managed)
    {
        string declaration = Regex.Match(Header, $@"(?s)enum fastkin_{name} {{(.*?)}}").Value;
        MatchCollection members = Regex.Matches(declaration, @"FASTKIN_(?:ERROR_|STOP_)?(\w+ = \d+)");
        Assert.Equal(
            Enum.GetNames(managed).Select((member, value) => $"{member.ToUpperInvariant()} = {value}"),
            members.Select(member => member.Groups[1].Value.Replace("_", ""))
        );
    }

    [Fact]
    public void TheExamplesGiveTheLibrarysNumbersToTheLastBit()
    {
        double LastNumber(string script) => double.Parse(Run(script).Succeeded().Lines[^1].Split(' ')[^1]);
        var job = new Job(Rnas.Hairpin) { Seed = 8 };
        Assert.Equal(
            Experiment.Mfpt(job with { Runs = 500 }).Mean,
            LastNumber($"cc -std=c99 -pedantic $ROOT/native/examples/mfpt.c {Link} && ./a.out {Rnas.Hairpin} 500 8")
        );
        Assert.Equal(
            Experiment.Run(job with { Steps = 1000 }).Outcomes[0].Time,
            LastNumber($"c++ $ROOT/native/examples/step.cpp {Link} && ./a.out {Rnas.Hairpin} 1000 8")
        );
        Assert.Equal(
            Experiment.Exact(job).Mfpt.Gillespie,
            LastNumber($"gfortran $ROOT/native/examples/exact.f90 {Link} && ./a.out {Rnas.Hairpin}")
        );
    }

    [Theory]
    [InlineData("abi.c", "misuse")]
    [InlineData("abi.c", "cancel")]
    [InlineData("abi.c", "threads")]
    [InlineData("abi.c", "memory")]
    [InlineData("abi.c", "fuzz")]
    [InlineData("jobs.c", "")]
    public void ACallerInCIsServed(string program, string check)
    {
        Finished finished = Run($"cc -pthread $ROOT/native/tests/{program} {Link} -lm && ./a.out {check}");
        Assert.Equal("ok", finished.Succeeded().Lines[^1]);
    }

    /// <summary>
    /// A struct's size, and then a line for each field with its name, less underscores, and its offset.
    /// </summary>
    private string[] LayoutInC(string name)
    {
        string body = Regex.Match(Header, $@"(?s)struct {name} {{(.*?)}}").Groups[1].Value;
        IEnumerable<string> prints =
            from match in Regex.Matches(body, @"(\w+);")
            let member = match.Groups[1].Value
            select $"printf(\"{member.Replace("_", "")} %zu\\n\", offsetof({name}, {member}));";
        Write(
            "layout.c",
            $$"""
            #include <stdio.h>
            #include <fastkin.h>
            int main(void) { printf("%zu\n", sizeof({{name}})); {{string.Concat(prints)}} }
            """
        );
        return Run($"cc layout.c {Link} && ./a.out").Succeeded().Lines;
    }
}
