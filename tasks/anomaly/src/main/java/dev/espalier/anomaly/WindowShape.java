package dev.espalier.anomaly;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.series.Reading;
import dev.espalier.formats.series.RecentReadings;
import dev.espalier.formats.series.Scaling;
import java.util.List;
import java.util.function.Function;

/**
 * How readings are grouped into examples.
 *
 * @param length the rows in a window, unless the examples are {@code whole} sequences
 */
record WindowShape(
    List<String> features, Scaling scaling, int length, boolean whole, Openings openings) {
  /** How many rows {@link #completed} gives. */
  int rows(Example example) {
    return whole ? example.steps().size() : length;
  }

  List<double[]> completed(Example example) {
    return openings.completed(example.steps(), rows(example));
  }

  Timeline timeline() {
    return new Timeline(whole ? List.of() : features, scaling);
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
      return new Example(recent.steps(), row, Label.UNKNOWN);
    };
  }
}
