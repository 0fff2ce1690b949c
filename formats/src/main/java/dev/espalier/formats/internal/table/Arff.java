package dev.espalier.formats.internal.table;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.internal.io.LineReader;
import dev.espalier.formats.internal.io.TextLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The header of an ARFF file, which then cuts its rows, dense or sparse, into cells. */
public final class Arff {
  private static final Pattern ATTRIBUTE =
      Pattern.compile(
          "@attribute\\s++('[^']*+'|\"[^\"]*+\"|[^\\s{]++)\\s*+(\\S.*)", Pattern.CASE_INSENSITIVE);
  private static final Pattern SPARSE_ENTRY = Pattern.compile("(\\d{1,9})\\s+(.*)");

  private final List<String> names = new ArrayList<>();

  /** What a sparse row means by leaving a column out. */
  private final List<String> zeros = new ArrayList<>();

  /** Reads up to and including {@code @data}. */
  public Arff(LineReader lines) {
    for (TextLine line = lines.next(); line != null; line = lines.next()) {
      String lower = line.text().strip().toLowerCase(Locale.ROOT);
      if (lower.startsWith("@data") && !names.isEmpty()) {
        return;
      }
      if (hasContent(line) && !lower.startsWith("@relation")) {
        declare(line);
      }
    }
    throw BadInputException.in(lines.name(), "it has no @data line", "add one above the rows");
  }

  public static boolean hasContent(TextLine line) {
    return !line.isBlank() && !line.text().stripLeading().startsWith("%");
  }

  private void declare(TextLine line) {
    Matcher attribute = ATTRIBUTE.matcher(line.text().strip());
    if (!attribute.matches()) {
      throw line.error("this is no ARFF declaration", "write @attribute NAME TYPE");
    }
    String type = attribute.group(2);
    if (type.toLowerCase(Locale.ROOT).startsWith("relational")) {
      throw line.error(
          "relational attributes are not supported", "give each step a row, with an id column");
    }
    names.add(cells(attribute.group(1), line).get(0));
    zeros.add(type.startsWith("{") ? cells(type.replaceAll("[{}]", ""), line).get(0) : "0");
  }

  public List<String> names() {
    return names;
  }

  public TextRow row(TextLine line) {
    String text = line.text().strip();
    List<String> cells = text.startsWith("{") ? sparse(text, line) : cells(text, line);
    if (cells.size() == names.size() + 1 && cells.get(names.size()).isBlank()) {
      cells.remove(names.size());
    }
    if (cells.size() != names.size()) {
      throw line.error(
          "the row has " + cells.size() + " values for " + names.size() + " attributes",
          "give one for each, with ? where it is missing");
    }
    return new TextRow(line, cells);
  }

  private List<String> sparse(String text, TextLine line) {
    if (!text.endsWith("}")) {
      throw line.error("the sparse row does not end with }", "close it");
    }
    List<String> cells = new ArrayList<>(zeros);
    for (String entry : cells(text.substring(1, text.length() - 1), line)) {
      Matcher parts = SPARSE_ENTRY.matcher(entry.strip());
      if (parts.matches() && Integer.parseInt(parts.group(1)) < cells.size()) {
        cells.set(Integer.parseInt(parts.group(1)), parts.group(2));
      } else if (!entry.isBlank()) {
        throw line.error(
            "'" + entry.strip() + "' is no entry of a sparse row",
            "write an attribute's index, from 0, then its value");
      }
    }
    return cells;
  }

  /** Cuts at commas, or at tabs if there are none, and takes quotes and any comment away. */
  private static List<String> cells(String text, TextLine line) {
    char delimiter = text.indexOf(',') < 0 ? '\t' : ',';
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    char quote = 0;
    for (int i = 0; i < text.length() && (quote != 0 || text.charAt(i) != '%'); i++) {
      char c = text.charAt(i);
      if (quote != 0 && c == '\\' && i + 1 < text.length()) {
        cell.append(unescaped(text.charAt(++i)));
      } else if (quote == 0 ? c == '\'' || c == '"' : c == quote) {
        quote = quote == 0 ? c : 0;
      } else if (quote == 0 && c == delimiter) {
        cells.add(cell.toString());
        cell.setLength(0);
      } else {
        cell.append(c);
      }
    }
    if (quote != 0) {
      throw line.error("a quote is never closed", "close it, or write a backslash before it");
    }
    cells.add(cell.toString());
    return cells;
  }

  private static char unescaped(char letter) {
    return switch (letter) {
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      default -> letter;
    };
  }
}
