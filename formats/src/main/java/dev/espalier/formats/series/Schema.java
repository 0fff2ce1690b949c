package dev.espalier.formats.series;

import dev.espalier.api.task.Preparation;
import dev.espalier.formats.Table;
import dev.espalier.formats.series.SeriesOptions.Dates;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * The columns that a model reads, each by its name or, if it has none, by its number.
 *
 * @param all every column of the first file, by which a later one without a header is read
 * @param target "" if there is none, as for the two after it
 * @param dates the order of day and month in the first file, if it showed one
 */
record Schema(
    List<String> all, List<String> features, String target, String time, String id, Dates dates) {
  private static final String ALL = "columns";
  private static final String FEATURES = "features";
  private static final String ROLES = "target, time and id";
  private static final String DATES = "date order";

  static Schema of(Preparation preparation) {
    List<String> roles = preparation.table(ROLES);
    return new Schema(
        preparation.table(ALL),
        preparation.table(FEATURES),
        roles.get(0),
        roles.get(1),
        roles.get(2),
        Stream.of(Dates.values())
            .filter(order -> List.of(order.name()).equals(preparation.tables().get(DATES)))
            .findAny()
            .orElse(Dates.AUTO));
  }

  Map<String, List<String>> tables() {
    Map<String, List<String>> tables =
        new HashMap<>(Map.of(ALL, all, FEATURES, features, ROLES, List.of(target, time, id)));
    if (dates != Dates.AUTO) {
      tables.put(DATES, List.of(dates.name()));
    }
    return tables;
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
