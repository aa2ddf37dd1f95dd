using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using FastKin.Interop;

namespace FastKin.Tests;

public class AbiTests : Shell
{
    private const string Link = "-Wall -Wextra -Werror $(pkg-config --cflags --libs fastkin)";

    private static readonly string Header = Regex.Replace(
        File.ReadAllText(Checkout.PathOf("native/fastkin.h")),
        @"(?s)/\*.*?\*/",
        ""
    );

    [Fact]
    public void TheHeaderDeclaresExactlyTheExports()
    {
        var declared = Regex
            .Matches(Header, @"(fastkin_\w+)\(([^)]*)\);")
            .ToDictionary(
                f => f.Groups[1].Value,
                f => f.Groups[2].Value == "void" ? 0 : f.Groups[2].Value.Count(',') + 1
            );
        var written = typeof(Vienna)
            .Assembly.GetTypes()
            .SelectMany(type => type.GetMethods())
            .Select(method =>
                (
                    Name: method.GetCustomAttribute<UnmanagedCallersOnlyAttribute>()?.EntryPoint,
                    method.GetParameters().Length
                )
            )
            .Where(export => export.Name is not null)
            .ToDictionary(export => export.Name!, export => export.Length);
        Assert.Equal(declared.OrderBy(entry => entry.Key), written.OrderBy(entry => entry.Key));
        Assert.Equal(
            declared.Keys.Order(),
            Run("nm -D --defined-only $ROOT/dist/lib/libfastkin.so | grep -o 'fastkin_[a-z_]*'").Lines.Order()
        );
    }

    [Theory]
    [InlineData("fastkin_model_options", typeof(ModelOptions), "ModelOptions")]
    [InlineData("fastkin_options", typeof(JobOptions), "Options")]
    [InlineData("fastkin_pause", typeof(PauseEntry), "Pause")]
    [InlineData("fastkin_member", typeof(Member), "Member")]
    [InlineData("fastkin_state", typeof(SimulationState), "State")]
    public void StructsHaveOneLayoutInAllThreeLanguages(string name, Type managed, string python)
    {
        string[] fields =
        [
            .. Regex
                .Matches(Regex.Match(Header, $@"(?s)struct {name} {{(.*?)}}").Groups[1].Value, @"(\w+);")
                .Select(field => field.Groups[1].Value),
        ];
        Write(
            "layout.c",
            $"#include <stdio.h>\n#include <fastkin.h>\nint main(void) {{ printf(\"%zu\\n\", sizeof({name}));\n"
                + string.Concat(
                    fields.Select(field => $"printf(\"{field.Replace("_", "")} %zu\\n\", offsetof({name}, {field}));\n")
                )
                + "}"
        );
        string[] layout = Run($"cc layout.c {Link} && ./a.out").Succeeded().Lines;
        Assert.Equal(
            layout,
            managed
                .GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
                .Select(field =>
                    $"{Regex.Match(field.Name, @"\w+").Value.ToLowerInvariant()} {Marshal.OffsetOf(managed, field.Name)}"
                )
                .Prepend($"{Marshal.SizeOf(managed)}")
        );
        Assert.Equal(
            layout,
            Run(
                $"python3 -c 'import ctypes; from fastkin._abi import {python} as s; print(ctypes.sizeof(s)); "
                    + "[print(n.replace(\"_\", \"\"), getattr(s, n).offset) for n, _ in s._fields_]'"
            ).Lines
        );
    }

    [Theory]
    [InlineData("status", typeof(Status))]
    [InlineData("multiloop", typeof(Multiloop))]
    [InlineData("moves", typeof(MoveSet))]
    [InlineData("rates", typeof(RateRule))]
    [InlineData("algorithm", typeof(Algorithm))]
    [InlineData("stop", typeof(StopReason))]
    public void EnumerationsHaveTheHeadersNumbers(string name, Type managed) =>
        Assert.Equal(
            Enum.GetNames(managed).Select((member, value) => $"{member.ToUpperInvariant()} = {value}"),
            Regex
                .Matches(
                    Regex.Match(Header, $@"(?s)enum fastkin_{name} {{(.*?)}}").Value,
                    @"FASTKIN_(?:ERROR_|STOP_)?(\w+ = \d+)"
                )
                .Select(member => member.Groups[1].Value.Replace("_", ""))
        );

    [Fact]
    public void TheExamplesGiveTheLibrarysNumbersToTheLastBit()
    {
        double Last(string script) => double.Parse(Run(script).Succeeded().Lines[^1].Split(' ')[^1]);
        var job = new Job(Rnas.Hairpin) { Seed = 8 };
        Assert.Equal(
            Experiment.Mfpt(job with { Runs = 500 }).Mean,
            Last($"cc -std=c99 -pedantic $ROOT/native/examples/mfpt.c {Link} && ./a.out {Rnas.Hairpin} 500 8")
        );
        Assert.Equal(
            Experiment.Run(job with { Steps = 1000 }).Outcomes[0].Time,
            Last($"c++ $ROOT/native/examples/step.cpp {Link} && ./a.out {Rnas.Hairpin} 1000 8")
        );
        Assert.Equal(
            Experiment.Exact(job).Mfpt.Gillespie,
            Last($"gfortran $ROOT/native/examples/exact.f90 {Link} && ./a.out {Rnas.Hairpin}")
        );
    }

    [Theory]
    [InlineData("misuse")]
    [InlineData("cancel")]
    [InlineData("threads")]
    [InlineData("memory")]
    [InlineData("fuzz")]
    public void ACallerInCIsServed(string check) =>
        Assert.Equal(
            "ok",
            Run($"cc -pthread $ROOT/native/tests/abi.c {Link} -lm && ./a.out {check}").Succeeded().Lines[^1]
        );
}
