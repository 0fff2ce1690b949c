package dev.espalier.formats.series;

import dev.espalier.api.task.Preparation;
import dev.espalier.formats.Table;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * The columns that a model reads, each by its name or, if it has none, by its number.
 *
 * @param all every column of the first file, by which a later one without a header is read
 * @param target "" if there is none, as for the two after it
 */
record Schema(List<String> all, List<String> features, String target, String time, String id) {
  private static final String ALL = "columns";
  private static final String FEATURES = "features";
  private static final String ROLES = "target, time and id";

  static Schema of(Preparation preparation) {
    List<String> roles = preparation.table(ROLES);
    return new Schema(
        preparation.table(ALL),
        preparation.table(FEATURES),
        roles.get(0),
        roles.get(1),
        roles.get(2));
  }

  Map<String, List<String>> tables() {
    return Map.of(ALL, all, FEATURES, features, ROLES, List.of(target, time, id));
  }

  /** Where one of these columns lies in a table, which may have them in any order. */
  OptionalInt find(String name, Table table) {
    List<String> columns = table.columns();
    if (name.isEmpty()) {
      return OptionalInt.empty();
    }
    if (columns.stream().allMatch(String::isEmpty)) {
      int column = headerless(columns.size()).indexOf(name);
      return column < 0 ? OptionalInt.empty() : OptionalInt.of(column);
    }
    return Collections.frequency(columns, name) == 1
        ? OptionalInt.of(columns.indexOf(name))
        : table.choose(name);
  }

  /** Without a header, a file has all the columns, or all but the target, or just the features. */
  private List<String> headerless(int width) {
    return Stream.of(all, all.stream().filter(name -> !name.equals(target)).toList(), features)
        .filter(names -> names.size() == width)
        .findFirst()
        .orElse(List.of());
  }
}
