package dev.espalier.formats;

import dev.espalier.formats.internal.table.TextRow;
import java.util.List;
import java.util.Map;

/**
 * A row of a {@link Table}.
 *
 * @param line where it starts
 * @param cells without the space around them. A short row lacks the last ones.
 * @param absentKeys the columns that a JSON object lacks, with their names
 */
public record Row(Line line, List<String> cells, Map<Integer, String> absentKeys) {
  public Row {
    cells = TextRow.trimmed(cells);
    absentKeys = Map.copyOf(absentKeys);
  }

  static Row of(TextRow row) {
    return new Row(Line.of(row.line()), row.cells(), row.absentKeys());
  }

  /** The cell in a column, counted from 0. Refuses a row that lacks it. */
  public String get(int column) {
    if (column >= cells.size()) {
      throw line.error(
          "the row ends before column " + (column + 1),
          "give it every column, separated as in the other rows");
    }
    if (absentKeys.containsKey(column)) {
      throw line.error("the object has no '" + absentKeys.get(column) + "'", "add that key");
    }
    return cells.get(column);
  }

  public boolean isBlank() {
    return cells.stream().allMatch(String::isEmpty);
  }
}
