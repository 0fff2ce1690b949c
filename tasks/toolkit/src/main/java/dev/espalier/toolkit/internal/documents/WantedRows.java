package dev.espalier.toolkit.internal.documents;

import dev.espalier.formats.Row;
import dev.espalier.formats.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The rows of a table, cut or mended to its width where it is certain which cells are wanted. Some
 * benchmarks add fields to a few rows.
 */
public final class WantedRows {
  private static final Logger log = LoggerFactory.getLogger(WantedRows.class);

  private final Table table;
  private final int width;
  private final Map<String, Integer> wanted;
  private final boolean chosen;

  /**
   * The first annotator's column, if a varying number of those come before a last, agreed label.
   */
  private final int annotators;

  private long uneven;

  private WantedRows(Table table, Map<String, Integer> wanted, boolean chosen) {
    this.table = table;
    this.wanted = new TreeMap<>(wanted);
    this.chosen = chosen;
    width = table.columns().size();
    int first = table.columns().indexOf("label1");
    annotators = first >= 0 && table.columns().indexOf("gold_label") == width - 1 ? first : -1;
  }

  /**
   * Reads the rows, and counts the uneven ones when the stream closes.
   *
   * @param wanted the columns that will be read, by the option that chooses each
   * @param chosen whether the user has set all those options
   */
  public static Stream<Row> of(Table table, Map<String, Integer> wanted, boolean chosen) {
    WantedRows rows = new WantedRows(table, wanted, chosen);
    return table.raggedRows().map(rows::even).onClose(rows::report);
  }

  private Row even(Row row) {
    List<String> cells = row.cells();
    int filled = cells.size();
    while (filled > 0 && cells.get(filled - 1).isEmpty()) {
      filled--;
    }
    if (annotators >= 0 && filled > annotators + 1 && (filled > width || cells.size() < width)) {
      uneven++;
      List<String> mended = new ArrayList<>(cells.subList(0, Math.min(filled, width) - 1));
      mended.addAll(Collections.nCopies(width - 1 - mended.size(), ""));
      mended.add(cells.get(filled - 1));
      return new Row(row.line(), mended, Map.of());
    }
    if (filled > width) {
      uneven++;
      checkLong(row);
    }
    return row;
  }

  private void checkLong(Row row) {
    String cause = "the row has " + row.cells().size() + " fields and the table " + width;
    String quote = "put quotes around any field that contains a tab";
    if (isShifted(row)) {
      throw row.line().error(cause, quote);
    }
    if (!chosen) {
      throw row.line()
          .error(
              cause,
              wanted.entrySet().stream()
                  .map(column -> column.getKey() + "=" + (column.getValue() + 1))
                  .collect(
                      Collectors.joining(
                          " and ", quote + " or, to ignore the last fields, set ", "")));
    }
  }

  /** A tab inside a text pushes a piece of it into the place of a label that comes later. */
  private boolean isShifted(Row row) {
    int label = wanted.getOrDefault("label-column", -1);
    return label > Collections.min(wanted.values())
        && !row.get(label).matches("[-+]?[\\d.]+")
        && table.sample().stream()
            .noneMatch(
                other -> other.cells().size() == width && other.get(label).equals(row.get(label)));
  }

  private void report() {
    if (uneven > 0 && annotators >= 0) {
      log.info(
          "{}: {} rows have another number of annotators' labels; the last field is the gold label",
          table.file(),
          uneven);
    } else if (uneven > 0) {
      log.warn(
          "{}: {} rows have more than {} fields; the rest are ignored",
          table.file(),
          uneven,
          width);
    }
  }
}
