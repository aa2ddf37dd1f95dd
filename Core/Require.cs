using System.Diagnostics.CodeAnalysis;

namespace FastKin;

/// <summary>Refuses input that breaks a rule.</summary>
internal static class Require
{
    /// <summary>Throws an <see cref="InputException"/> with the message, unless the rule holds.</summary>
    public static void That([DoesNotReturnIf(false)] bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InputException(otherwise);
        }
    }
}
