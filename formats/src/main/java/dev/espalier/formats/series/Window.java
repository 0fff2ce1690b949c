package dev.espalier.formats.series;

import java.util.List;

/** Some rows of one file that follow each other in time: at least one. */
public record Window(String file, List<Reading> rows) {
  public Window {
    rows = List.copyOf(rows);
  }

  public Reading last() {
    return rows.get(rows.size() - 1);
  }

  /** The features of each row. */
  public List<double[]> steps() {
    return rows.stream().map(Reading::values).toList();
  }
}
