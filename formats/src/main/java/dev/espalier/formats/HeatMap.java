package dev.espalier.formats;

import dev.espalier.formats.internal.svg.Svg;
import java.util.List;

/** Draws a table of shares as SVG, each darker the nearer it is to 1. */
public final class HeatMap {
  private static final int MARGIN = 8;
  private static final int CELL = 20;
  private static final int BASELINE = 15;

  private HeatMap() {}

  /** Draws {@code shares} by row, then column. */
  public static String svg(List<String> rows, List<String> columns, double[][] shares) {
    Svg svg = new Svg();
    int left = 2 * MARGIN + widest(rows);
    int top = 2 * MARGIN + widest(columns);
    for (int column = 0; column < columns.size(); column++) {
      svg.upwardText(left + column * CELL + BASELINE, top - MARGIN, columns.get(column));
    }
    for (int row = 0; row < rows.size(); row++) {
      svg.text("end", left - MARGIN, top + row * CELL + BASELINE, rows.get(row));
      for (int column = 0; column < columns.size(); column++) {
        svg.square(left + column * CELL, top + row * CELL, CELL, shares[row][column]);
      }
    }
    return svg.document(left + columns.size() * CELL + MARGIN, top + rows.size() * CELL + MARGIN);
  }

  private static int widest(List<String> texts) {
    return texts.stream().mapToInt(Svg::width).max().orElse(0);
  }
}
