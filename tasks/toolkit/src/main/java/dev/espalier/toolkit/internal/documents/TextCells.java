package dev.espalier.toolkit.internal.documents;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.formats.JsonLines;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.Row;
import dev.espalier.formats.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Takes texts from a table's cells, or from an object that a user typed. */
public final class TextCells {
  private TextCells() {}

  /** The text in a column. In JSON it may be a list of words or sentences. */
  public static String text(Table table, Row row, int column) {
    String cell = row.get(column);
    if (!cell.startsWith("[") || !isList(row.line(), table.columns().get(column))) {
      return cell;
    }
    List<String> parts = new ArrayList<>();
    for (JsonElement item : JsonParser.parseString(cell).getAsJsonArray()) {
      if (!item.isJsonPrimitive()) {
        throw row.line()
            .error(
                table.describe(column) + " is a list of lists or objects, and not a text",
                "if it holds the examples, make it the whole file, as jq '."
                    + table.columns().get(column)
                    + "' does");
      }
      parts.add(item.getAsString());
    }
    return String.join(" ", parts);
  }

  /** A string may look like a list too, so only the object can tell. */
  private static boolean isList(Line line, String name) {
    JsonElement value = object(line).orElse(null);
    for (String key : name.split("\\.", -1)) {
      value = value instanceof JsonObject parent ? parent.get(key) : null;
    }
    return value instanceof JsonArray;
  }

  /** A table of one row, if a typed input is a JSON object. */
  public static Optional<Table> typedObject(Line typed) {
    return object(typed)
        .map(
            object -> {
              // In an array, it is never taken for the wrapper of several.
              // The table's sample holds its one row, so the lines are needed no longer.
              try (Lines lines = Lines.open(Source.ofText(typed.file(), "[" + object + "]"))) {
                return Table.json(lines, 1);
              }
            });
  }

  private static Optional<JsonObject> object(Line line) {
    try {
      return JsonLines.resembles(line) ? Optional.of(JsonLines.parse(line)) : Optional.empty();
    } catch (BadInputException onlyText) {
      return Optional.empty();
    }
  }
}
