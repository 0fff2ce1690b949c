package dev.espalier.anomaly;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.series.Reading;
import dev.espalier.formats.series.RecentReadings;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * How readings are grouped into examples.
 *
 * @param length the rows in a window, unless the examples are {@code whole} sequences
 */
record WindowShape(List<String> features, int length, boolean whole) {
  /** A short window would itself be unusual, so its first row stands in for those before. */
  List<double[]> padded(List<double[]> steps) {
    int missing = whole ? 0 : length - steps.size();
    return missing == 0
        ? steps
        : Stream.concat(Collections.nCopies(missing, steps.get(0)).stream(), steps.stream())
            .toList();
  }

  /** Makes of each reading in turn the window that ends with it. */
  Function<double[], Example> sliding() {
    if (whole) {
      throw new BadInputException(
          "this model judges whole sequences, so it cannot be fed; use predict, or train with id-column=none");
    }
    RecentReadings recent = new RecentReadings(features, length);
    return values -> {
      Reading row = recent.add(values);
      return new Example(padded(recent.steps()), row, Label.UNKNOWN);
    };
  }
}
