package dev.espalier.formats.internal.columns;

import dev.espalier.formats.Lines;
import dev.espalier.formats.Samples;
import dev.espalier.formats.Table;
import java.util.List;

/** Tables for tests. */
final class Tables {
  private Tables() {}

  /** Takes a header that has the column {@code id}, and then the rows. */
  static Table of(String... rows) {
    try (Lines lines = Lines.open(Samples.of(String.join("\n", rows)))) {
      return Table.delimited(lines, rows.length, ",", List.of("id"));
    }
  }
}
