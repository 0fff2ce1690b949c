package dev.espalier.formats;

import com.google.gson.JsonObject;
import dev.espalier.formats.internal.table.JsonRows;
import dev.espalier.formats.internal.text.Unicode;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** One JSON object a line. */
public final class JsonLines {
  private static final Pattern OPENING = Pattern.compile("\\s*\\{\\s*\"[^\"]*\"\\s*:");

  private JsonLines() {}

  /** Whether the line starts as an object does. */
  public static boolean resembles(Line line) {
    return OPENING.matcher(line.text()).lookingAt();
  }

  /** The values, where they are not nested, of those of an object's keys that are wanted. */
  public static List<String> strings(Line line, Predicate<String> wanted) {
    return parse(line).entrySet().stream()
        .filter(entry -> wanted.test(entry.getKey()) && entry.getValue().isJsonPrimitive())
        .map(entry -> Unicode.normalize(entry.getValue().getAsString()))
        .toList();
  }

  public static JsonObject parse(Line line) {
    return JsonRows.object(line.internal());
  }
}
