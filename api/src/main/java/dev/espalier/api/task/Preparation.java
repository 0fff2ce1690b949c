package dev.espalier.api.task;

import dev.espalier.api.BadInputException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Vocabularies and other preprocessing, as named lists of strings that the model file keeps. */
public record Preparation(Map<String, List<String>> tables) {
  public Preparation {
    Map<String, List<String>> copy = new TreeMap<>();
    tables.forEach((name, entries) -> copy.put(name, List.copyOf(entries)));
    tables = Collections.unmodifiableMap(copy);
  }

  public List<String> table(String name) {
    List<String> table = tables.get(name);
    if (table == null) {
      throw new BadInputException("the model has no table '" + name + "'; train it again")
          .as(BadInputException.Kind.MODEL);
    }
    return table;
  }
}
