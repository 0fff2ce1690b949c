package dev.espalier.formats.internal.columns;

import dev.espalier.formats.Row;
import dev.espalier.formats.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the columns that tell the series of a long table apart. */
public final class SeriesIds {
  public static final List<String> NAMES =
      List.of("unique id", "series id", "item id", "id", "series", "sequence", "sequence id");

  private static final Logger log = LoggerFactory.getLogger(SeriesIds.class);

  /** A local clock that goes back repeats fewer of the times than this. */
  private static final double STRAY_REPEATS = 0.02;

  private SeriesIds() {}

  /**
   * A column with a usual name, and then any that are needed to keep a time from recurring.
   *
   * @param time -1 if there is none
   * @param value the column that is likeliest to hold the values
   * @param taken columns with other roles
   */
  public static List<Integer> infer(
      Table table, List<Row> rows, ColumnSample sample, int time, int value, Set<Integer> taken) {
    List<Integer> ids = new ArrayList<>();
    table.find(NAMES).stream()
        .filter(column -> !taken.contains(column) && sample.repeats(column))
        .forEach(ids::add);
    int[] words =
        sample
            .columns()
            .filter(
                column ->
                    sample.mostly(column, cell -> cell.codePoints().anyMatch(Character::isLetter)))
            .toArray();
    long repeats = time < 0 ? 0 : repeats(rows, time, ids);
    for (int column :
        IntStream.concat(
                IntStream.of(words), sample.columnsExcept(value).filter(sample::isAllDigits))
            .toArray()) {
      if (repeats > STRAY_REPEATS * rows.size()
          && !taken.contains(column)
          && !ids.contains(column)
          && sample.isCategorical(column)) {
        long left = repeats(rows, time, Stream.concat(ids.stream(), Stream.of(column)).toList());
        if (10 * left <= repeats || rows.size() - left > 1.2 * (rows.size() - repeats)) {
          ids.add(column);
          repeats = left;
        }
      }
    }
    if (ids.isEmpty()) {
      IntStream.of(words)
          .filter(column -> !taken.contains(column) && liesInRuns(sample, column))
          .findFirst()
          .ifPresent(
              column ->
                  log.warn(
                      "{}: the rows are taken for one series; if column {} tells several apart, name it as id-column",
                      table.file(),
                      table.describe(column)));
    }
    return ids.stream().sorted().toList();
  }

  private static long repeats(List<Row> rows, int time, List<Integer> ids) {
    return rows.size()
        - rows.stream()
            .map(row -> Stream.concat(Stream.of(time), ids.stream()).map(row::get).toList())
            .distinct()
            .count();
  }

  /** Whether it has several values, the rows of each of which lie together. */
  private static boolean liesInRuns(ColumnSample sample, int column) {
    List<String> values = sample.values(column).toList();
    long changes =
        IntStream.range(1, values.size())
            .filter(i -> !values.get(i).equals(values.get(i - 1)))
            .count();
    return changes > 0
        && sample.isCategorical(column)
        && values.stream().distinct().count() == changes + 1;
  }
}
