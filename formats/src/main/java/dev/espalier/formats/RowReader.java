package dev.espalier.formats;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Cuts delimited lines into rows. FastCSV reads the fields; this finds where each row ends, so that
 * a quote left open is reported at its line and cannot swallow the rest of the file.
 *
 * <p>Many tab-separated files use no quoting at all, so there a quote that makes no sense as
 * quoting is an ordinary character.
 */
final class RowReader {
  private static final String QUOTING =
      "put the whole field in quotes and double each quote inside it";

  /** Between tabs, a quote that is still open after this many lines is text. */
  private static final int STRAY_AFTER = 10_000;

  private final char delimiter;
  private final CsvReader.CsvReaderBuilder csv;
  private final Supplier<@Nullable Line> input;
  private final Deque<Line> returned = new ArrayDeque<>();
  private final long longest = Limit.LINE.value();
  private int widest;

  RowReader(Supplier<@Nullable Line> input, char delimiter) {
    this.input = input;
    this.delimiter = delimiter;
    csv =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .trimWhitespacesAroundQuotes(delimiter != '\t')
            .maxBufferSize(Integer.MAX_VALUE);
  }

  /** The rows of a sample, less any that are broken or that the sample cuts off. */
  static List<Row> sample(List<Line> lines, char delimiter) {
    Deque<Line> rest = new ArrayDeque<>(lines);
    RowReader reader = new RowReader(rest::poll, delimiter);
    List<Row> rows = new ArrayList<>();
    for (Line line = reader.nextLine(); line != null; line = reader.nextLine()) {
      reader.row(line).filter(row -> !row.isBlank()).ifPresent(rows::add);
    }
    return rows;
  }

  /** Returns null at the end. */
  @Nullable Row next() {
    Line first = nextLine();
    return first == null
        ? null
        : row(first)
            .orElseThrow(
                () -> first.error("a quote in this row is misplaced or never closed", QUOTING));
  }

  private @Nullable Line nextLine() {
    return returned.isEmpty() ? input.get() : returned.remove();
  }

  private Optional<Row> row(Line first) {
    Optional<Row> row = cut(first);
    row.ifPresent(found -> widest = Math.max(widest, found.cells().size()));
    return row;
  }

  private Optional<Row> cut(Line first) {
    if (first.text().indexOf('"') < 0) {
      return Optional.of(literal(first));
    }
    List<Line> further = new ArrayList<>();
    Optional<Row> quoted = join(first, further).flatMap(text -> parse(first, text));
    if (quoted.isPresent() || delimiter != '\t') {
      return quoted;
    }
    for (int i = further.size() - 1; i >= 0; i--) {
      returned.addFirst(further.get(i));
    }
    return Optional.of(literal(first));
  }

  /**
   * The text of the row, with any lines that may have to be read again added to {@code further}.
   */
  private Optional<String> join(Line first, List<Line> further) {
    StringBuilder text = new StringBuilder(first.text());
    boolean open = endsInQuotes(first.text(), false);
    while (open) {
      Line line = nextLine();
      if (line == null) {
        return Optional.empty();
      }
      if (delimiter == '\t') {
        further.add(line);
      }
      text.append('\n').append(line.text());
      if (delimiter == '\t'
          && (further.size() > STRAY_AFTER
              || text.length() > longest
              || areBothRows(first, line))) {
        return Optional.empty();
      }
      if (text.length() > longest) {
        throw first.error(
            "a quote opens a field of " + Limit.LINE.cause(),
            "close it or, " + Limit.LINE.remedy());
      }
      open = endsInQuotes(line.text(), true);
    }
    return Optional.of(text.toString());
  }

  private boolean areBothRows(Line first, Line later) {
    int width = literal(first).cells().size();
    return width >= Math.max(2, widest) && literal(later).cells().size() == width;
  }

  /** Only a quote at the start of a field opens it. */
  private boolean endsInQuotes(String text, boolean startsInQuotes) {
    boolean open = startsInQuotes;
    boolean mayOpen = true;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' && (open || mayOpen)) {
        open = !open;
        mayOpen = true;
      } else {
        mayOpen = c == delimiter || (mayOpen && c == ' ' && delimiter != '\t');
      }
    }
    return open;
  }

  private Optional<Row> parse(Line first, String text) {
    int most = text.length() + 1;
    CsvRecordHandler handler =
        CsvRecordHandler.of(
            limits -> limits.maxFields(most).maxFieldSize(most).maxRecordSize(most));
    try {
      return Optional.of(new Row(first, csv.ofSingleCsvRecord(handler, text).getFields()));
    } catch (CsvParseException e) {
      return Optional.empty();
    }
  }

  private Row literal(Line line) {
    String text = line.text();
    List<String> cells = new ArrayList<>();
    int start = 0;
    for (int end; (end = text.indexOf(delimiter, start)) >= 0; start = end + 1) {
      cells.add(text.substring(start, end));
    }
    cells.add(text.substring(start));
    return new Row(line, cells);
  }
}
