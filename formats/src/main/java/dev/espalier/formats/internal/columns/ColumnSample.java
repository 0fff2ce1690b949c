package dev.espalier.formats.internal.columns;

import dev.espalier.formats.Row;
import dev.espalier.formats.Table;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the values in some rows say about their columns, which count from 0. */
public final class ColumnSample {
  private static final int JUDGED_VALUES = 200;

  private final int width;
  private final long rows;
  private final IntFunction<Stream<String>> values;

  /** Takes each column's values in those rows, less the missing ones. */
  public ColumnSample(int width, long rows, IntFunction<Stream<String>> values) {
    this.width = width;
    this.rows = rows;
    this.values = values;
  }

  /** The table's own sample, in which an empty cell is missing. */
  public static ColumnSample of(Table table) {
    return of(table.columns().size(), table.sample(), String::isEmpty);
  }

  public static ColumnSample of(int width, List<Row> rows, Predicate<String> missing) {
    return new ColumnSample(
        width,
        rows.size(),
        column ->
            rows.stream()
                .filter(row -> column < row.cells().size())
                .map(row -> row.cells().get(column))
                .filter(missing.negate()));
  }

  public IntStream columns() {
    return IntStream.range(0, width);
  }

  public IntStream columnsExcept(int taken) {
    return columns().filter(column -> column != taken);
  }

  public Stream<String> values(int column) {
    return values.apply(column);
  }

  /** Whether it has more than one value. */
  public boolean varies(int column) {
    return distinct(column) > 1;
  }

  /** Whether some value comes twice. */
  public boolean repeats(int column) {
    return distinct(column) < values(column).count();
  }

  /** Whether most rows have a value, and the values recur as labels do. */
  public boolean isCategorical(int column) {
    long filled = values(column).count();
    return filled * 2 > rows && distinct(column) * 2 <= filled;
  }

  /** Whether it has only digits, as a column that numbers the rows does. */
  public boolean isAllDigits(int column) {
    return values(column).allMatch(value -> value.matches("\\d*"));
  }

  /** Whether it has values, and at least half of the first ones pass a test. */
  public boolean mostly(int column, Predicate<String> test) {
    List<String> first = values(column).limit(JUDGED_VALUES).toList();
    return !first.isEmpty() && 2 * first.stream().filter(test).count() >= first.size();
  }

  /** The {@code count} candidates that have by far the most prose, from left to right. */
  public Optional<List<Integer>> wordiest(int count, IntStream candidates) {
    List<Integer> ranked =
        candidates.boxed().sorted(Comparator.comparingLong(column -> -prose(column))).toList();
    long next = ranked.size() > count ? prose(ranked.get(count)) : 0;
    return ranked.size() >= count && prose(ranked.get(count - 1)) > 2 * next
        ? Optional.of(ranked.stream().limit(count).sorted().toList())
        : Optional.empty();
  }

  /** How much a column says: the length of its different values, less bare numbers. */
  private long prose(int column) {
    return values(column)
        .distinct()
        .filter(value -> value.codePoints().anyMatch(c -> Character.isLetter(c) || c == ' '))
        .mapToLong(String::length)
        .sum();
  }

  private long distinct(int column) {
    return values(column).distinct().count();
  }
}
