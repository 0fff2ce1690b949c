package dev.espalier.formats;

import com.google.gson.JsonElement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Lays a line of JSON out as a row of a {@link Table}. */
final class JsonRows {
  private JsonRows() {}

  static Row row(Line line, Map<String, String> namesByKey) {
    Map<String, String> values = new HashMap<>();
    JsonLines.parse(line)
        .asMap()
        .forEach((name, value) -> values.putIfAbsent(Table.key(name), cell(value)));
    List<String> cells = new ArrayList<>();
    Map<Integer, String> absent = new HashMap<>();
    namesByKey.forEach(
        (key, name) -> {
          if (!values.containsKey(key)) {
            absent.put(cells.size(), name);
          }
          cells.add(values.getOrDefault(key, ""));
        });
    return new Row(line, cells, absent);
  }

  private static String cell(JsonElement value) {
    if (value.isJsonNull()) {
      return "";
    }
    return Decoding.normalize(value.isJsonPrimitive() ? value.getAsString() : value.toString());
  }
}
