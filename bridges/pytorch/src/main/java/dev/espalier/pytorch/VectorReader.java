package dev.espalier.pytorch;

import com.google.common.base.CharMatcher;
import dev.espalier.api.task.Source;
import dev.espalier.formats.Limit;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads sequences of vectors: a row of numbers a line with a blank line after each sequence, or a
 * JSON array of rows a line.
 */
final class VectorReader {
  /** In order of precedence. Beside one of the first two, a comma is a decimal mark. */
  private static final List<String> SEPARATORS = List.of(";", "\t", ",");

  private static final CharMatcher PADDING = CharMatcher.whitespace().or(CharMatcher.is('"'));
  private static final CharMatcher NO_VALUE = CharMatcher.whitespace().or(CharMatcher.anyOf(",;"));
  private static final Pattern BETWEEN_ROWS = Pattern.compile("]\\s*,\\s*\\[");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++(\\.\\d*+)?|\\.\\d++)([eE][+-]?\\d++)?");

  private final Lines lines;
  private final int width;

  private VectorReader(Lines lines, int width) {
    this.lines = lines;
    this.width = width;
  }

  static Stream<List<double[]>> read(Source source, int width) {
    return Lines.read(source, lines -> Lines.until(new VectorReader(lines, width)::next));
  }

  private @Nullable List<double[]> next() {
    List<double[]> rows = new ArrayList<>();
    for (Line line = lines.next(); line != null; line = lines.next()) {
      String text = line.text().strip();
      if (rows.isEmpty() && text.startsWith("[")) {
        return array(text, line);
      }
      if (!NO_VALUE.matchesAllOf(text)) {
        rows.add(row(NO_VALUE.trimTrailingFrom(text), line));
        Limit.TOKENS.check(rows.size(), line);
      } else if (!rows.isEmpty()) {
        break;
      }
    }
    return rows.isEmpty() ? null : rows;
  }

  private List<double[]> array(String text, Line line) {
    String inner = inside(inside(text, line), line);
    List<double[]> rows =
        Stream.of(BETWEEN_ROWS.split(inner, -1)).map(row -> row(row.strip(), line)).toList();
    Limit.TOKENS.check(rows.size(), line);
    return rows;
  }

  private static String inside(String text, Line line) {
    if (!text.startsWith("[") || !text.endsWith("]")) {
      throw line.error(
          "the line is not an array of rows", "write a whole sequence as [[1, 2], [3, 4]]");
    }
    return text.substring(1, text.length() - 1).strip();
  }

  private double[] row(String text, Line line) {
    String[] cells =
        text.split(SEPARATORS.stream().filter(text::contains).findFirst().orElse(" +"), -1);
    if (cells.length != width) {
      throw line.error(
          "a row has " + cells.length + " values", "give " + width + ", with no header");
    }
    double[] values = new double[width];
    for (int i = 0; i < width; i++) {
      String cell = PADDING.trimFrom(cells[i]).replace(',', '.');
      values[i] = NUMBER.matcher(cell).matches() ? Double.parseDouble(cell) : Double.NaN;
      if (!Float.isFinite((float) values[i])) {
        throw line.error(
            "value " + (i + 1) + " of a row is not a finite number",
            "give only numbers, with no header");
      }
    }
    return values;
  }
}
