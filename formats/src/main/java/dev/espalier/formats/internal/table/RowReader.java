package dev.espalier.formats.internal.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import dev.espalier.api.BadInputException;
import dev.espalier.formats.internal.io.Bound;
import dev.espalier.formats.internal.io.TextLine;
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
  private final Supplier<@Nullable TextLine> input;
  private final Deque<TextLine> returned = new ArrayDeque<>();
  private final long longest = Bound.LINE.value();
  private int widest;

  RowReader(Supplier<@Nullable TextLine> input, char delimiter) {
    this.input = input;
    this.delimiter = delimiter;
    csv =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .trimWhitespacesAroundQuotes(delimiter != '\t')
            .maxBufferSize(Integer.MAX_VALUE);
  }

  /** The rows of a sample, less any that are broken or that the sample cuts off. */
  static List<TextRow> sample(List<TextLine> lines, char delimiter) {
    Deque<TextLine> rest = new ArrayDeque<>(lines);
    RowReader reader = new RowReader(rest::poll, delimiter);
    List<TextRow> rows = new ArrayList<>();
    for (TextLine line = reader.nextLine(); line != null; line = reader.nextLine()) {
      reader.row(line).filter(row -> !row.isBlank()).ifPresent(rows::add);
    }
    return rows;
  }

  /** Returns null at the end. */
  @Nullable TextRow next() {
    TextLine first = nextLine();
    return first == null
        ? null
        : row(first)
            .orElseThrow(
                () -> first.error("a quote in this row is misplaced or never closed", QUOTING));
  }

  private @Nullable TextLine nextLine() {
    return returned.isEmpty() ? input.get() : returned.remove();
  }

  private Optional<TextRow> row(TextLine first) {
    Optional<TextRow> row = cut(first);
    row.ifPresent(found -> widest = Math.max(widest, found.cells().size()));
    return row;
  }

  private Optional<TextRow> cut(TextLine first) {
    if (first.text().indexOf('"') < 0) {
      return Optional.of(literal(first));
    }
    List<TextLine> further = new ArrayList<>();
    Optional<TextRow> quoted = join(first, further).flatMap(text -> parse(first, text));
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
  private Optional<String> join(TextLine first, List<TextLine> further) {
    StringBuilder text = new StringBuilder(first.text());
    boolean open = endsInQuotes(first.text(), false);
    while (open) {
      TextLine line = nextLine();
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
        throw first
            .error(
                "a quote opens a field of " + Bound.LINE.cause(),
                "close it or, " + Bound.LINE.remedy())
            .as(BadInputException.Kind.LIMIT);
      }
      open = endsInQuotes(line.text(), true);
    }
    return Optional.of(text.toString());
  }

  private boolean areBothRows(TextLine first, TextLine later) {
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

  private Optional<TextRow> parse(TextLine first, String text) {
    int most = text.length() + 1;
    CsvRecordHandler handler =
        CsvRecordHandler.of(
            limits -> limits.maxFields(most).maxFieldSize(most).maxRecordSize(most));
    try {
      return Optional.of(new TextRow(first, csv.ofSingleCsvRecord(handler, text).getFields()));
    } catch (CsvParseException e) {
      return Optional.empty();
    }
  }

  private TextRow literal(TextLine line) {
    String text = line.text();
    List<String> cells = new ArrayList<>();
    int start = 0;
    for (int end; (end = text.indexOf(delimiter, start)) >= 0; start = end + 1) {
      cells.add(text.substring(start, end));
    }
    cells.add(text.substring(start));
    return new TextRow(line, cells);
  }
}
