package dev.espalier.formats;

import java.util.List;

/**
 * A row of a {@link Table}.
 *
 * @param line where it starts
 * @param cells without the space around them. A short row lacks the last ones.
 */
public record Row(Line line, List<String> cells) {
  public Row {
    cells = cells.stream().map(Row::trim).toList();
  }

  /** Spreadsheets pad with no-break spaces too. */
  private static String trim(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && Tokenizer.isSpace(cell.charAt(start))) {
      start++;
    }
    while (start < end && Tokenizer.isSpace(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  /** The cell in a column, counted from 0. Refuses a row that is too short to have it. */
  public String get(int column) {
    if (column >= cells.size()) {
      throw line.error(
          "the row ends before column " + (column + 1),
          "give it every column, separated as in the other rows");
    }
    return cells.get(column);
  }

  public boolean isBlank() {
    return cells.stream().allMatch(String::isEmpty);
  }
}
