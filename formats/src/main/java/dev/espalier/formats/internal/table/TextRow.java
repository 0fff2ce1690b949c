package dev.espalier.formats.internal.table;

import dev.espalier.formats.internal.io.TextLine;
import dev.espalier.formats.internal.text.Unicode;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * A row as the parsers give it. They lie below the public {@code Row}, so cannot use that.
 *
 * @param line where it starts
 * @param cells without the space around them
 * @param absentKeys the columns that a JSON object lacks, with their names
 */
public record TextRow(TextLine line, List<String> cells, Map<Integer, String> absentKeys) {
  public TextRow {
    cells = trimmed(cells);
  }

  TextRow(TextLine line, List<String> cells) {
    this(line, cells, Map.of());
  }

  /** An immutable list of the cells, without the space around them. */
  public static List<String> trimmed(List<String> cells) {
    String[] trimmed = cells.toArray(new String[0]);
    Arrays.setAll(trimmed, i -> Unicode.trim(trimmed[i]));
    return Collections.unmodifiableList(Arrays.asList(trimmed));
  }

  String get(int column) {
    return cells.get(column);
  }

  boolean isBlank() {
    return cells.stream().allMatch(String::isEmpty);
  }
}
