namespace FastKin.Cli;

/// <summary>An option of the command line: a setting of the job, or one that only says where the output goes.</summary>
/// <param name="Name">Its name, with the dashes.</param>
/// <param name="Placeholder">What stands for its value in the help, or null for a flag.</param>
/// <param name="Help">One sentence for the help and the manual.</param>
internal sealed record CliOption(string Name, string? Placeholder, string Help)
{
    public static CliOption Json { get; } = new("--json", null, "Print one JSON object per record");

    public Topic Topic { get; init; } = Topic.Output;

    public string? Default { get; init; }

    /// <summary>The setting that it sets, if it is one.</summary>
    public Setting? Setting { get; private init; }

    public bool IsRepeatable => Setting?.Type.IsRepeatable ?? false;

    public static CliOption Of(Setting setting)
    {
        string repeats = setting.Type.IsRepeatable ? "; may be repeated" : "";
        return new CliOption(setting.Option, setting.Type.Placeholder, setting.Description + repeats)
        {
            Topic = setting.Topic,
            Default = setting.Default,
            Setting = setting,
        };
    }

    public static CliOption Of(string setting) => Of(SettingTable.Named(setting));
}
