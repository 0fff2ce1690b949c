package dev.espalier.formats;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** One JSON object a line. */
public final class JsonLines {
  private static final Pattern OPENING = Pattern.compile("\\s*\\{\\s*\"[^\"]*\"\\s*:");
  private static final String REMEDY =
      "write one whole object a line, such as {\"text\": \"...\"}; jq -c '.[]' converts an array";

  private JsonLines() {}

  /** Whether the line starts as an object does. */
  public static boolean resembles(Line line) {
    return OPENING.matcher(line.text()).lookingAt();
  }

  /** The values, where they are not nested, of those of an object's keys that are wanted. */
  public static List<String> strings(Line line, Predicate<String> wanted) {
    return parse(line).entrySet().stream()
        .filter(entry -> wanted.test(entry.getKey()) && entry.getValue().isJsonPrimitive())
        .map(entry -> Decoding.normalize(entry.getValue().getAsString()))
        .toList();
  }

  public static JsonObject parse(Line line) {
    JsonReader reader = new JsonReader(new StringReader(line.text()));
    reader.setStrictness(Strictness.STRICT);
    reader.setNestingLimit((int) Math.min(Limit.NESTING.value(), Integer.MAX_VALUE));
    try {
      JsonElement value = JsonParser.parseReader(reader);
      if (!value.isJsonObject() || reader.peek() != JsonToken.END_DOCUMENT) {
        throw line.error("the line is not a JSON object", REMEDY);
      }
      return value.getAsJsonObject();
    } catch (JsonParseException | IOException e) {
      if (String.valueOf(e.getMessage()).contains("Nesting limit")) {
        throw line.error(Limit.NESTING.cause(), Limit.NESTING.remedy());
      }
      throw line.error("the line is not valid JSON", REMEDY);
    }
  }
}
