package dev.espalier.formats.series;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.Lines;
import java.util.BitSet;
import java.util.Iterator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches the readings of one file for a column that never has a value. */
final class EmptyColumns {
  private static final Logger log = LoggerFactory.getLogger(EmptyColumns.class);

  private final String file;
  private final Schema schema;
  private final BitSet filled = new BitSet();
  private boolean lacksTarget;

  EmptyColumns(String file, Schema schema, boolean needsTarget) {
    this.file = file;
    this.schema = schema;
    lacksTarget = needsTarget;
  }

  /** The same readings, after the last of which an empty column is reported. */
  Stream<Reading> watching(Stream<Reading> readings) {
    Iterator<Reading> each = readings.iterator();
    return Lines.until(() -> each.hasNext() ? note(each.next()) : end());
  }

  private Reading note(Reading reading) {
    double[] values = reading.values();
    for (int i = filled.nextClearBit(0); i < values.length; i = filled.nextClearBit(i + 1)) {
      filled.set(i, !Double.isNaN(values[i]));
    }
    lacksTarget &= Double.isNaN(reading.target());
    return reading;
  }

  private @Nullable Reading end() {
    if (lacksTarget) {
      throw BadInputException.in(
          file,
          "column '" + schema.target() + "', which is to be predicted, is empty in every row",
          "fill it in, or set target to another column; only predict can do without it");
    }
    for (int i = filled.nextClearBit(0);
        i < schema.features().size();
        i = filled.nextClearBit(i + 1)) {
      log.warn("{}: the input column '{}' is empty in every row", file, schema.features().get(i));
      filled.set(i);
    }
    return null;
  }
}
