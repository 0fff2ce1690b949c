package dev.espalier.formats.internal.table;

import static java.util.Objects.requireNonNull;

import dev.espalier.formats.internal.io.LineReader;
import dev.espalier.formats.internal.io.Streams;
import dev.espalier.formats.internal.io.TextLine;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The rows of a delimited file, without the title, headers and blank lines among them. */
public final class DelimitedBody {
  private static final Logger log = LoggerFactory.getLogger(DelimitedBody.class);

  private DelimitedBody() {}

  /** Excel's first line, such as {@code sep=;}. */
  public static boolean isDelimiterHint(TextLine line) {
    return line.number() == 1 && line.text().matches("sep=.");
  }

  /** Only if {@code ragged} may a row between tabs have more cells than the table's width. */
  public static Stream<TextRow> rows(LineReader lines, Dialect dialect, int width, boolean ragged) {
    long headerLine = dialect.header().map(row -> row.line().number()).orElse(0L);
    for (long number = 1; number < headerLine; number++) {
      TextLine title = requireNonNull(lines.next());
      if (!title.isBlank() && !isDelimiterHint(title)) {
        log.warn("{}:{}: skipping a line above the header", title.file(), title.number());
      }
    }
    if (headerLine > 0 && !dialect.named()) {
      log.info("{}:{}: taking this line as the header", lines.name(), headerLine);
    }
    return Streams.until(new RowReader(lines::next, dialect.delimiter())::next)
        .filter(row -> !isDelimiterHint(row.line()) && !isHeader(row, dialect))
        .filter(row -> width == 1 || !row.isBlank())
        .map(row -> ragged && dialect.delimiter() == '\t' ? row : checkWidth(row, width));
  }

  /** Files that were joined end to end repeat their header. */
  private static boolean isHeader(TextRow row, Dialect dialect) {
    TextRow header = dialect.header().orElse(null);
    if (header == null || !header.cells().equals(row.cells())) {
      return false;
    }
    if (row.line().number() == header.line().number()) {
      return true;
    }
    if (row.cells().size() == 1) {
      return false;
    }
    log.warn("{}:{}: skipping a repeated header", row.line().file(), row.line().number());
    return true;
  }

  private static TextRow checkWidth(TextRow row, int width) {
    if (row.cells().size() > width
        && row.cells().stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
      throw row.line()
          .error(
              "the row has " + row.cells().size() + " fields and the table " + width,
              "put quotes around any field that contains the delimiter, or remove the extra fields");
    }
    return row;
  }
}
