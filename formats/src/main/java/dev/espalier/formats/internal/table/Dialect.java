package dev.espalier.formats.internal.table;

import dev.espalier.formats.internal.io.TextLine;
import dev.espalier.layers.Vocabulary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * How a sample of lines looks when cut at one delimiter.
 *
 * @param width the commonest number of cells in a row
 * @param header the row that names the columns
 * @param named whether the header has one of the names that the caller expects
 */
public record Dialect(
    char delimiter, List<TextRow> rows, int width, Optional<TextRow> header, boolean named) {
  private static final int MOST_TITLE_ROWS = 10;
  private static final int LONGEST_NAME = 40;
  private static final Pattern NUMBER = Pattern.compile("[-+]?[.,]?\\d[-+\\d.,:/ eET]*");

  /** The best dialect: one with expected names, else the most regular, else the first. */
  public static Dialect best(List<TextLine> sample, String delimiters, Set<String> names) {
    return delimiters
        .chars()
        .mapToObj(delimiter -> of(sample, (char) delimiter, names))
        .max(
            Comparator.comparing(Dialect::named)
                .thenComparing(dialect -> dialect.named && dialect.headerWidth() > 1)
                .thenComparingLong(Dialect::fullRows))
        .orElseThrow();
  }

  private static Dialect of(List<TextLine> sample, char delimiter, Set<String> names) {
    List<TextRow> rows = RowReader.sample(sample, delimiter);
    Map<Integer, Integer> widths = new TreeMap<>(Comparator.reverseOrder());
    rows.forEach(row -> widths.merge(row.cells().size(), 1, Integer::sum));
    int width =
        widths.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(1);
    List<TextRow> top = rows.subList(0, Math.min(rows.size(), MOST_TITLE_ROWS));
    Optional<TextRow> named =
        top.stream()
            .filter(row -> row.cells().size() > 1 || row.equals(top.get(0)))
            .filter(row -> expectedNames(row, rows, names) > 0)
            .max(Comparator.comparingLong(row -> expectedNames(row, rows, names)));
    Optional<TextRow> header =
        named.or(
            () ->
                top.stream()
                    .filter(row -> filled(row) >= Math.max(width - 1, Math.min(width, 2)))
                    .findFirst()
                    .filter(row -> standsOut(row, rows)));
    return new Dialect(delimiter, rows, width, header, named.isPresent());
  }

  /** A value that recurs in its column is data, such as the label "question", and no name. */
  private static long expectedNames(TextRow row, List<TextRow> rows, Set<String> names) {
    long expected =
        IntStream.range(0, row.cells().size())
            .filter(i -> names.contains(ColumnKey.of(row.get(i))))
            .filter(i -> !others(row, rows, i).contains(row.get(i)))
            .count();
    boolean credible = expected > 1 || row.equals(rows.get(0)) || couldBeNames(row);
    return credible ? expected : 0;
  }

  /** Whether the row is unlike those below: words over numbers, or a one-off over categories. */
  private static boolean standsOut(TextRow row, List<TextRow> rows) {
    if (!couldBeNames(row)) {
      return false;
    }
    boolean unlike = false;
    for (int i = 0; i < row.cells().size(); i++) {
      List<String> below = others(row, rows.subList(rows.indexOf(row), rows.size()), i);
      if (below.contains(row.get(i))) {
        return false;
      }
      unlike |=
          !below.isEmpty()
              && !row.get(i).isEmpty()
              && (below.stream().allMatch(Dialect::isNumber) || areCategories(below));
    }
    return unlike;
  }

  private static boolean areCategories(List<String> values) {
    Map<String, Long> counts = Vocabulary.count(values.stream());
    long oneOffs = counts.values().stream().filter(count -> count == 1).count();
    // The share of one-offs is the chance that a row of data would have one.
    return (counts.size() > 1 || values.size() >= 20) && oneOffs * 50 <= values.size();
  }

  private static boolean couldBeNames(TextRow row) {
    return row.cells().stream().allMatch(cell -> cell.length() <= LONGEST_NAME && !isNumber(cell));
  }

  private static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  private static long filled(TextRow row) {
    return row.cells().stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** The values in a column, less those of one row and its copies. */
  private static List<String> others(TextRow own, List<TextRow> rows, int column) {
    return rows.stream()
        .filter(row -> column < row.cells().size() && !row.cells().equals(own.cells()))
        .map(row -> row.get(column))
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  private int headerWidth() {
    return header.map(row -> row.cells().size()).orElse(width);
  }

  /** How many rows the delimiter cuts into the commonest number of cells, if it cuts them. */
  public long fullRows() {
    return width < 2 ? 0 : rows.stream().filter(row -> row.cells().size() == width).count();
  }

  /** The rows below the header. */
  public List<TextRow> body() {
    long start = header.map(row -> row.line().number()).orElse(0L);
    return rows.stream().filter(row -> row.line().number() > start).toList();
  }

  /** The name of each column, or "" where it has none. */
  public List<String> columns() {
    if (header.isEmpty()) {
      return Collections.nCopies(width, "");
    }
    List<String> names = new ArrayList<>(header.get().cells());
    if (hasRowNumbers(names.size())) {
      names.add(0, "");
    }
    return names;
  }

  /** R writes a number before each row and no name above them. */
  private boolean hasRowNumbers(int names) {
    List<TextRow> body = body();
    return body.size() > 1
        && body.stream()
            .allMatch(
                row ->
                    row.cells().size() == names + 1
                        && row.get(0).matches("\\d+")
                        && !row.get(names).isEmpty())
        && body.stream().map(row -> row.get(0)).distinct().count() == body.size();
  }
}
