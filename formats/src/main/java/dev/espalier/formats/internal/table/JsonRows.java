package dev.espalier.formats.internal.table;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.espalier.formats.internal.io.Bound;
import dev.espalier.formats.internal.io.TextLine;
import dev.espalier.formats.internal.text.Unicode;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Parses a line of JSON, and lays it out as a row. */
public final class JsonRows {
  private static final String REMEDY =
      "write one whole object a line, such as {\"text\": \"...\"}; jq -c '.[]' converts an array";

  private JsonRows() {}

  public static JsonObject object(TextLine line) {
    JsonReader reader = new JsonReader(new StringReader(line.text()));
    reader.setStrictness(Strictness.STRICT);
    reader.setNestingLimit((int) Math.min(Bound.NESTING.value(), Integer.MAX_VALUE));
    try {
      JsonElement value = JsonParser.parseReader(reader);
      if (!value.isJsonObject() || reader.peek() != JsonToken.END_DOCUMENT) {
        throw line.error("the line is not a JSON object", REMEDY);
      }
      return value.getAsJsonObject();
    } catch (JsonParseException | IOException e) {
      if (String.valueOf(e.getMessage()).contains("Nesting limit")) {
        throw line.error(Bound.NESTING.cause(), Bound.NESTING.remedy());
      }
      throw line.error("the line is not valid JSON", REMEDY);
    }
  }

  public static TextRow row(TextLine line, Map<String, String> namesByKey) {
    Map<String, String> values = new HashMap<>();
    object(line)
        .asMap()
        .forEach((name, value) -> values.putIfAbsent(ColumnKey.of(name), cell(value)));
    List<String> cells = new ArrayList<>();
    Map<Integer, String> absent = new HashMap<>();
    namesByKey.forEach(
        (key, name) -> {
          if (!values.containsKey(key)) {
            absent.put(cells.size(), name);
          }
          cells.add(values.getOrDefault(key, ""));
        });
    return new TextRow(line, cells, absent);
  }

  private static String cell(JsonElement value) {
    if (value.isJsonNull()) {
      return "";
    }
    return Unicode.normalize(value.isJsonPrimitive() ? value.getAsString() : value.toString());
  }
}
