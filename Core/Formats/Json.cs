using System.Collections;
using System.Text.Json;

namespace FastKin;

/// <summary>An object's keys and values, in order. Values may be lazy sequences, so that a large result is never held twice.</summary>
internal sealed class Fields : OrderedDictionary<string, object?>;

/// <summary>Writes plain values as JSON, without reflection.</summary>
internal static class Json
{
    public static void Write(Stream stream, object? value)
    {
        using var writer = new Utf8JsonWriter(stream);
        Write(writer, value);
    }

    public static string Text(object? value)
    {
        using var stream = new MemoryStream();
        Write(stream, value);
        return System.Text.Encoding.UTF8.GetString(stream.GetBuffer(), 0, (int)stream.Length);
    }

    /// <summary>Stored JSON as plain values, which are written again as they were.</summary>
    public static object? Read(JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.Object => new OrderedDictionary<string, object?>(
                element.EnumerateObject().Select(property => KeyValuePair.Create(property.Name, Read(property.Value)))
            ),
            JsonValueKind.Array => element.EnumerateArray().Select(Read).ToArray(),
            JsonValueKind.String => element.GetString(),
            JsonValueKind.Number => element.TryGetUInt64(out ulong whole)
            && whole.ToString(provider: null) == element.GetRawText()
                ? whole
                : (object)element.GetDouble(),
            JsonValueKind.Null => null,
            _ => element.GetBoolean(),
        };

    /// <summary>Whether an exception means that stored JSON does not have the form expected of it.</summary>
    public static bool IsMalformed(Exception error) =>
        error
            is JsonException
                or KeyNotFoundException
                or InvalidOperationException
                or FormatException
                or IndexOutOfRangeException
                or ArgumentException
                or OverflowException;

    private static void Write(Utf8JsonWriter writer, object? value)
    {
        switch (value)
        {
            case null:
            case double number when !double.IsFinite(number):
                writer.WriteNullValue();
                break;
            case string text:
                writer.WriteStringValue(text);
                break;
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case double number:
                writer.WriteNumberValue(number);
                break;
            case int or long:
                writer.WriteNumberValue(value is int small ? small : (long)value);
                break;
            case ulong number:
                writer.WriteNumberValue(number);
                break;
            case Interval interval:
                Write(writer, new[] { interval.Low, interval.High });
                break;
            case OrderedDictionary<string, object?> fields:
                writer.WriteStartObject();
                foreach ((string key, object? field) in fields)
                {
                    writer.WritePropertyName(key);
                    Write(writer, field);
                }

                writer.WriteEndObject();
                break;
            default:
                writer.WriteStartArray();
                foreach (object? item in (IEnumerable)value)
                {
                    Write(writer, item);
                    if (writer.BytesPending > 1 << 16)
                    {
                        writer.Flush();
                    }
                }

                writer.WriteEndArray();
                break;
        }
    }
}
