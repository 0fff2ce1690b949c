package dev.espalier.formats.internal.conll;

import dev.espalier.formats.internal.io.TextLine;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * How a file with a word on each line is laid out, as its first lines show.
 *
 * @param names of the columns, or none
 * @param headerLine the number of the line that has them as its cells, or 0
 * @param width the usual number of cells, or 0 if there are no rows
 */
record ColumnLayout(Separator separator, List<String> names, long headerLine, int width) {
  private static final List<Separator> OF_TABLES =
      List.of(Separator.COMMA, Separator.SEMICOLON, Separator.BAR);
  private static final int MOST_TITLE_LINES = 10;

  /**
   * Infers the layout.
   *
   * @param csv whether the user, or the file's name, says that it is CSV
   * @param chosen names by which the user has asked for columns
   */
  static ColumnLayout of(List<TextLine> sample, boolean csv, Collection<String> chosen) {
    List<TextLine> rows = sample.stream().filter(line -> mayBeRow(line.text())).toList();
    return standardNames(sample, rows)
        .map(names -> new ColumnLayout(Separator.SPACE, names, 0, names.size()))
        .or(() -> headed(rows, chosen))
        .orElseGet(
            () -> {
              Separator separator = separator(rows, csv);
              return new ColumnLayout(separator, List.of(), 0, usualWidth(rows, separator));
            });
  }

  private static boolean mayBeRow(String line) {
    return ConllLines.isRow(line) && !ConllLines.mayBeComment(line) && !ConllLines.isMarkup(line);
  }

  private static Optional<List<String>> standardNames(List<TextLine> sample, List<TextLine> rows) {
    Optional<List<String>> declared =
        sample.stream()
            .takeWhile(line -> !mayBeRow(line.text()))
            .flatMap(line -> ColumnNames.declaredBy(line.text()).stream())
            .findFirst();
    return declared.or(
        () ->
            rows.stream()
                .limit(1)
                .map(row -> ConllCells.of(row.text()))
                .filter(ConllSniffer::isConll2009)
                .map(cells -> ColumnNames.CONLL_2009.stream().limit(cells.size()).toList())
                .findFirst());
  }

  /** Only a title may stand above a header, and that has fewer cells than a row. */
  private static Optional<ColumnLayout> headed(List<TextLine> rows, Collection<String> chosen) {
    for (int i = 0; i < Math.min(rows.size(), MOST_TITLE_LINES); i++) {
      TextLine line = rows.get(i);
      for (Separator separator : separatorsOf(line.text())) {
        List<String> cells = separator.cells(line.text());
        List<TextLine> below = rows.subList(i + 1, rows.size());
        if (ColumnNames.areHeader(cells, chosen)
            && rows.stream().limit(i).allMatch(title -> filled(title, separator) < 2)
            && (separator != Separator.SPACE || namesSpacedRows(cells, below))) {
          return Optional.of(new ColumnLayout(separator, cells, line.number(), cells.size()));
        }
      }
    }
    return Optional.empty();
  }

  private static List<Separator> separatorsOf(String line) {
    return line.contains("\t")
        ? List.of(Separator.TAB)
        : Stream.concat(OF_TABLES.stream(), Stream.of(Separator.SPACE)).toList();
  }

  private static long filled(TextLine line, Separator separator) {
    return separator.cells(line.text()).stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** In "word NE", the second cell is a tag if other words have it too. */
  private static boolean namesSpacedRows(List<String> cells, List<TextLine> below) {
    String last = cells.get(cells.size() - 1);
    return below.stream()
        .map(row -> ConllCells.of(row.text()))
        .noneMatch(row -> !row.equals(cells) && row.indexOf(last) == cells.size() - 1);
  }

  /** Words and features have commas and bars too, so spaces that make columns come first. */
  private static Separator separator(List<TextLine> rows, boolean csv) {
    if (rows.stream().filter(row -> ConllCells.hasTabs(row.text())).count() * 2 > rows.size()) {
      boolean quoted = rows.stream().allMatch(row -> row.text().matches("\".+\"\t.*\".+\"\\s*"));
      return csv || quoted ? Separator.TAB : Separator.SPACE;
    }
    boolean spaced = !csv && isRegular(rows, Separator.SPACE);
    return OF_TABLES.stream()
        .filter(separator -> isRegular(rows, separator))
        .filter(
            separator ->
                !spaced
                    || (rows.size() > 1
                        && rows.stream()
                            .allMatch(row -> row.text().contains(separator.mark() + " "))))
        .findFirst()
        .orElse(Separator.SPACE);
  }

  private static boolean isRegular(List<TextLine> rows, Separator separator) {
    int width = usualWidth(rows, separator);
    long full = rows.stream().filter(row -> separator.cells(row.text()).size() == width).count();
    return width > 1 && full * 5 >= rows.size() * 4L;
  }

  /** Of widths that are as common, the greatest, since a faulty row has more often lost a cell. */
  private static int usualWidth(List<TextLine> rows, Separator separator) {
    Map<Integer, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
    rows.forEach(row -> counts.merge(separator.cells(row.text()).size(), 1, Integer::sum));
    return counts.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /** Whether it is CoNLL-U Plus or CoNLL-2009. */
  boolean isTreebank() {
    return !names.isEmpty() && headerLine == 0;
  }

  /** The cells of the words among some lines, with an empty row for each blank line. */
  List<List<String>> rows(List<TextLine> lines) {
    return lines.stream()
        .filter(line -> line.number() > headerLine && (line.isBlank() || mayBeRow(line.text())))
        .map(line -> cells(line.text()))
        .filter(cells -> cells.isEmpty() || (cells.size() == width && !cells.equals(names)))
        .toList();
  }

  /** None for a row that is empty. Spreadsheets add empty cells at the end. */
  List<String> cells(String line) {
    List<String> cells = separator.cells(line);
    if (cells.stream().allMatch(String::isBlank)) {
      return List.of();
    }
    boolean padded = cells.size() > width && cells.stream().skip(width).allMatch(String::isEmpty);
    return padded ? cells.subList(0, width) : cells;
  }
}
