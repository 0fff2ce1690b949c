package dev.espalier.formats.series;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Preparation;
import dev.espalier.formats.Row;
import dev.espalier.formats.Table;
import dev.espalier.formats.internal.columns.ColumnSample;
import dev.espalier.formats.internal.columns.SeriesIds;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What each column of a table of series is for. A column goes by its name or else its number.
 *
 * @param time "" if there is none
 * @param byRow whether each row is a whole series, after its id
 */
record PanelColumns(
    List<String> all,
    List<String> targets,
    List<String> known,
    List<String> ids,
    String time,
    boolean byRow) {
  static final List<String> TARGETS = List.of("y", "target", "value");

  private static final Logger log = LoggerFactory.getLogger(PanelColumns.class);
  private static final String NONE = "none";
  private static final int SHORTEST_ROW = 12;

  static PanelColumns of(Preparation stored) {
    List<String> layout = stored.table("time and layout");
    return new PanelColumns(
        stored.table("columns"),
        stored.table("targets"),
        stored.table("known"),
        stored.table("ids"),
        layout.get(0),
        layout.get(1).equals("rows"));
  }

  Map<String, List<String>> tables() {
    return Map.of(
        "columns",
        all,
        "targets",
        targets,
        "known",
        known,
        "ids",
        ids,
        "time and layout",
        List.of(time, byRow ? "rows" : "columns"));
  }

  /** Infers and announces the columns of a first file. */
  static PanelColumns infer(Table table, List<Row> rows, PanelOptions options) {
    ColumnSample sample = ColumnSample.of(table.columns().size(), rows, Numbers::isMissing);
    boolean everything = options.target().equals("all");
    List<Integer> known = chosen(table, options.known());
    List<Integer> targets = everything ? List.of() : chosen(table, options.target());
    if (!Collections.disjoint(known, targets)) {
      throw BadInputException.in(
          table.file(),
          "a column is both a target and known",
          "leave it out of one of those options");
    }
    Set<Integer> taken = new HashSet<>(known);
    taken.addAll(targets);
    int found =
        options.timeColumn().isEmpty()
            ? TimeColumn.find(table, sample)
            : chosen(table, options.timeColumn()).stream().findFirst().orElse(-1);
    int time = targets.contains(found) ? -1 : found;
    if (time < 0 && taken.isEmpty() && holdsSeriesInRows(sample)) {
      log.info("{}: a series in each row, after its id", table.file());
      return new PanelColumns(List.of(), List.of("value"), List.of(), List.of("id"), "", true);
    }
    taken.add(time);
    List<Integer> ids =
        options.idColumn().isEmpty()
            ? SeriesIds.infer(
                table,
                rows,
                sample,
                time,
                table.find(TARGETS).orElse(table.columns().size() - 1),
                taken)
            : chosen(table, options.idColumn());
    taken.addAll(ids);
    if (targets.isEmpty()) {
      List<Integer> measured =
          sample
              .columns()
              .filter(column -> !taken.contains(column) && isMeasured(table, sample, column))
              .boxed()
              .toList();
      int usual = table.find(TARGETS).orElse(-1);
      targets = !everything && measured.contains(usual) ? List.of(usual) : measured;
    }
    if (targets.isEmpty()) {
      throw BadInputException.in(
          table.file(),
          "found no column of numbers to forecast among " + table.describeColumns(),
          "name one as target");
    }
    PanelColumns columns =
        new PanelColumns(
            names(table, sample.columns().boxed().toList()),
            names(table, targets),
            names(table, known),
            names(table, ids),
            time < 0 ? "" : names(table, List.of(time)).get(0),
            false);
    log.info("{}: {}", table.file(), columns.described());
    return columns;
  }

  /**
   * Where one of these columns lies in a table, which may have them in any order or lack a header.
   */
  OptionalInt find(String name, Table table) {
    if (name.isEmpty()) {
      return OptionalInt.empty();
    }
    if (table.columns().stream().allMatch(String::isEmpty)) {
      return table.columns().size() == all.size()
          ? OptionalInt.of(all.indexOf(name))
          : OptionalInt.empty();
    }
    return table.columns().contains(name)
        ? OptionalInt.of(table.columns().indexOf(name))
        : table.choose(name);
  }

  private String described() {
    Map<String, List<String>> roles = new LinkedHashMap<>();
    roles.put("forecasting", targets);
    roles.put("known", known);
    roles.put("time", time.isEmpty() ? List.of() : List.of(time));
    roles.put("series by", ids);
    Set<String> used = roles.values().stream().flatMap(List::stream).collect(Collectors.toSet());
    roles.put("unused", all.stream().filter(name -> !used.contains(name)).toList());
    return roles.entrySet().stream()
        .filter(role -> !role.getValue().isEmpty())
        .map(
            role ->
                role.getKey()
                    + " "
                    + (role.getValue().size() > SHORTEST_ROW
                        ? role.getValue().size() + " columns"
                        : "'" + String.join("', '", role.getValue()) + "'"))
        .collect(Collectors.joining("; "));
  }

  private static boolean holdsSeriesInRows(ColumnSample sample) {
    return sample.columns().count() > SHORTEST_ROW
        && !sample.mostly(0, Numbers::isNumber)
        && !sample.repeats(0)
        && sample
            .columnsExcept(0)
            .allMatch(column -> sample.values(column).limit(3).allMatch(Numbers::isNumber));
  }

  private static boolean isMeasured(Table table, ColumnSample sample, int column) {
    boolean named = !String.join("", table.columns()).isEmpty();
    boolean rowNumbers =
        column == 0
            && named
            && table.columns().size() > 1
            && table.columns().get(0).matches("(?i)|index|unnamed: 0|id");
    return !rowNumbers && sample.mostly(column, Numbers::isQuantity);
  }

  private static List<Integer> chosen(Table table, String names) {
    return Stream.of(names.split(",", -1))
        .map(String::strip)
        .filter(name -> !name.isEmpty() && !name.equals(NONE))
        .map(name -> table.require(name, "choose among"))
        .distinct()
        .toList();
  }

  private static List<String> names(Table table, List<Integer> columns) {
    return columns.stream()
        .map(
            column ->
                table.columns().get(column).isEmpty()
                    ? String.valueOf(column + 1)
                    : table.columns().get(column))
        .toList();
  }
}
