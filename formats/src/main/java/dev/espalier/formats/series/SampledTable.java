package dev.espalier.formats.series;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.Row;
import dev.espalier.formats.Table;
import dev.espalier.formats.internal.columns.ColumnSample;
import dev.espalier.formats.series.SeriesOptions.Decimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file as a table, with its first rows at hand to infer from. Of a pipe, those are only the rows
 * that have arrived, so that no answer waits for a later one.
 */
final class SampledTable {
  private static final int LAYOUT_LINES = 200;
  private static final int HEAD_CHARACTERS = 1 << 20;

  final Table table;
  final List<Row> head = new ArrayList<>();

  private final Iterator<Row> rest;
  private @Nullable BadInputException fault;
  private final boolean linesUnderNames;

  /**
   * Reads the first rows.
   *
   * @param names column names that would mark a header
   */
  SampledTable(Lines lines, Optional<String> format, Decimal decimal, List<String> names) {
    table =
        switch (format.orElseGet(() -> format(lines)).toLowerCase(Locale.ROOT)) {
          case "arff" -> Table.arff(lines, 1);
          case "jsonl" -> Table.json(lines, lines.peek(1, LAYOUT_LINES).size());
          case "csv" -> delimited(lines, Table.DELIMITERS, decimal, names);
          case "tsv" -> delimited(lines, "\t", decimal, names);
          default ->
              throw BadInputException.in(
                  lines.name(),
                  "a series has no format '" + format.orElseThrow() + "'",
                  "give --format as csv, tsv, arff or jsonl");
        };
    linesUnderNames = !String.join("", table.columns()).isEmpty() && lines.peek(1, 2).size() > 1;
    rest = table.rows().filter(row -> !row.isBlank()).iterator();
    try {
      long characters = 0;
      while (characters < HEAD_CHARACTERS
          && (head.isEmpty() || lines.hasArrived())
          && rest.hasNext()) {
        head.add(rest.next());
        characters += head.get(head.size() - 1).line().text().length();
      }
    } catch (BadInputException e) {
      if (head.isEmpty()) {
        throw e;
      }
      // The rows before a bad one still get their answers.
      fault = e;
    }
  }

  private static String format(Lines lines) {
    if (lines.extension().equals("json") && Table.isJson(lines)) {
      return "jsonl";
    }
    for (int count = 1; count <= LAYOUT_LINES && lines.peek(count).size() == count; count++) {
      String text = lines.peek(count).get(count - 1).text().strip().toLowerCase(Locale.ROOT);
      if (text.startsWith("@relation") || text.startsWith("@attribute")) {
        return "arff";
      }
      if (!text.isEmpty() && !text.startsWith("%")) {
        return text.startsWith("{") || Table.isJson(lines) ? "jsonl" : "csv";
      }
    }
    return lines.extension().equals("arff") ? "arff" : "csv";
  }

  /** Waits for one line after another, until there is a row of data that fits the header. */
  private static Table delimited(
      Lines lines, String delimiters, Decimal decimal, List<String> names) {
    for (int least = 1; ; ) {
      List<Line> sample = lines.peek(least, LAYOUT_LINES);
      String candidates = isOneColumn(sample, decimal) ? "\t" : delimiters;
      Table table = Table.delimited(lines, sample.size(), candidates, names);
      if (sample.size() < least
          || table.sample().stream().anyMatch(row -> isData(row, table.columns().size()))) {
        return table;
      }
      least = sample.size() + 1;
    }
  }

  private static boolean isData(Row row, int width) {
    return row.cells().size() <= width && row.cells().stream().anyMatch(Numbers::isNumber);
  }

  /** Below a single name, {@code 1,5} is one number and not two. */
  private static boolean isOneColumn(List<Line> sample, Decimal decimal) {
    List<String> texts =
        sample.stream().filter(line -> !line.isBlank()).map(line -> line.text().strip()).toList();
    return texts.size() > 1
        && (decimal == Decimal.COMMA || !texts.get(0).contains(","))
        && texts.stream()
            .skip(1)
            .allMatch(text -> Numbers.isNumber(text) || Numbers.isMissing(text));
  }

  /** Whether there are names, and lines below them, but no value. */
  boolean hasOnlyBlankRows() {
    return head.isEmpty() && linesUnderNames;
  }

  /** The first rows by column, less the missing values. */
  ColumnSample sample() {
    return ColumnSample.of(table.columns().size(), head, Numbers::isMissing);
  }

  /** The rows after the first ones, once. */
  Stream<Row> tail() {
    return Lines.until(
        () -> {
          if (fault != null) {
            throw fault;
          }
          return rest.hasNext() ? rest.next() : null;
        });
  }
}
