package dev.espalier.formats.series;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.Line;
import dev.espalier.formats.Row;
import dev.espalier.formats.Table;
import dev.espalier.formats.series.SeriesOptions.Decimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table's numbers, by series and time, whichever way it is laid out.
 *
 * @param times each as the text of its line; none if the table has none
 */
record Cells(List<Line> times, List<Values> values) {
  /** The targets and then the known values of one id, at one place among the times. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and there is one for each row.
  record Values(Map<String, String> id, int place, double[] numbers, Line line) {}

  /** A file without the columns of ids is one series, and one without times is in order. */
  static Cells ofColumns(Table table, List<Row> rows, PanelColumns columns, Decimal decimal) {
    int[] measured =
        Stream.concat(columns.targets().stream(), columns.known().stream())
            .mapToInt(name -> required(table, columns, name))
            .toArray();
    List<String> names = Arrays.stream(measured).mapToObj(table::describe).toList();
    Map<String, Integer> ids = new LinkedHashMap<>();
    columns
        .ids()
        .forEach(name -> columns.find(name, table).ifPresent(column -> ids.put(name, column)));
    Numbers numbers =
        new Numbers(
            decimal,
            rows.stream()
                .limit(200)
                .flatMap(row -> Arrays.stream(measured).mapToObj(column -> cell(row, column))));
    List<Values> values = new ArrayList<>();
    Map<Map<String, String>, Map<String, String>> seen = new HashMap<>();
    for (Row row : rows) {
      Map<String, String> id = new LinkedHashMap<>();
      ids.forEach((name, column) -> id.put(name, row.get(column)));
      double[] read =
          IntStream.range(0, measured.length)
              .mapToDouble(i -> numbers.parse(cell(row, measured[i]), row.line(), names.get(i)))
              .toArray();
      values.add(
          new Values(seen.computeIfAbsent(id, first -> first), values.size(), read, row.line()));
    }
    return new Cells(
        columns.find(columns.time(), table).stream()
            .boxed()
            .flatMap(
                time ->
                    rows.stream()
                        .map(
                            row -> new Line(row.line().file(), row.line().number(), row.get(time))))
            .toList(),
        values);
  }

  /** The header gives the times, if it is of dates. Empty cells at a row's end only pad it. */
  static Cells ofRows(Table table, List<Row> rows, Decimal decimal) {
    List<String> header = table.columns().subList(1, table.columns().size());
    Numbers numbers = new Numbers(decimal, rows.get(0).cells().stream());
    List<Values> values = new ArrayList<>();
    for (Row row : rows) {
      Map<String, String> id = Map.of("id", row.get(0));
      int end = row.cells().size();
      while (end > 1 && row.get(end - 1).isEmpty()) {
        end--;
      }
      for (int column = 1; column < end; column++) {
        values.add(
            new Values(
                id,
                column - 1,
                new double[] {numbers.parse(row.get(column), row.line(), table.describe(column))},
                row.line()));
      }
    }
    boolean dated = header.stream().allMatch(Timestamps::isTimestamp);
    return new Cells(
        dated ? header.stream().map(name -> new Line(table.file(), 1, name)).toList() : List.of(),
        values);
  }

  /** A future row may leave its last cells or its keys out. */
  private static String cell(Row row, int column) {
    return column < row.cells().size() ? row.cells().get(column) : "";
  }

  private static int required(Table table, PanelColumns columns, String name) {
    return columns
        .find(name, table)
        .orElseThrow(
            () ->
                BadInputException.in(
                    table.file(),
                    "the model needs a column '"
                        + name
                        + "', and the file has "
                        + table.describeColumns(),
                    "add it, under a header that names it"));
  }
}
