package dev.espalier.formats.internal.table;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.espalier.formats.internal.io.TextLine;
import dev.espalier.formats.internal.text.Unicode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/** The keys of JSON objects as columns. A nested object's keys follow its own, after a dot. */
public final class JsonColumns {
  /** An object with more keys than this is a map from data, such as the counts of words. */
  private static final int MOST_NESTED = 100;

  private final Map<String, String> namesByKey = new LinkedHashMap<>();
  private final Set<String> keptWhole = new HashSet<>();

  public JsonColumns(List<TextLine> sample) {
    List<JsonObject> objects = sample.stream().map(JsonRows::object).toList();
    Map<String, Set<String>> nested = new HashMap<>();
    for (JsonObject object : objects) {
      object
          .asMap()
          .forEach(
              (name, value) -> {
                Set<String> names = nested.computeIfAbsent(name, unused -> new HashSet<>());
                flatten(name, value, (leaf, unused) -> names.add(leaf));
                if (names.size() > MOST_NESTED) {
                  keptWhole.add(name);
                }
              });
    }
    Set<String> filled = new HashSet<>();
    for (JsonObject object : objects) {
      leaves(
          object,
          (name, value) -> {
            namesByKey.putIfAbsent(ColumnKey.of(name), name);
            if (!value.isJsonNull()) {
              filled.add(name);
            }
          });
    }
    // A null in place of an object is no column of its own.
    namesByKey
        .values()
        .removeIf(name -> !filled.contains(name) && nested.getOrDefault(name, Set.of()).size() > 1);
  }

  public List<String> names() {
    return List.copyOf(namesByKey.values());
  }

  public TextRow row(TextLine line) {
    Map<String, String> values = new HashMap<>();
    leaves(
        JsonRows.object(line),
        (name, value) -> values.putIfAbsent(ColumnKey.of(name), cell(value)));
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

  private void leaves(JsonObject object, BiConsumer<String, JsonElement> sink) {
    object
        .asMap()
        .forEach(
            (name, value) -> {
              if (keptWhole.contains(name)) {
                sink.accept(name, value);
              } else {
                flatten(name, value, sink);
              }
            });
  }

  private static void flatten(
      String name, JsonElement value, BiConsumer<String, JsonElement> sink) {
    if (value instanceof JsonObject object) {
      object.asMap().forEach((key, inner) -> flatten(name + "." + key, inner, sink));
    } else {
      sink.accept(name, value);
    }
  }

  private static String cell(JsonElement value) {
    if (value.isJsonNull()) {
      return "";
    }
    return Unicode.normalize(value.isJsonPrimitive() ? value.getAsString() : value.toString());
  }
}
