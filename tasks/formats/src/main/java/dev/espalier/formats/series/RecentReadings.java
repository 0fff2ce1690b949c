package dev.espalier.formats.series;

import dev.espalier.api.BadInputException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** The latest readings of a series that a program supplies one by one. Not for several threads. */
public final class RecentReadings {
  private final List<String> features;
  private final int length;
  private final Deque<double[]> rows = new ArrayDeque<>();
  private long count;

  /** Keeps the last {@code length}. */
  public RecentReadings(List<String> features, int length) {
    this.features = features;
    this.length = length;
  }

  /** Takes a copy of a value for each feature. NaN is missing, and repeats the value before. */
  public Reading add(double[] values) {
    if (values.length != features.size() || Arrays.stream(values).anyMatch(Double::isInfinite)) {
      throw new BadInputException(
          "reading "
              + (count + 1)
              + " is "
              + Arrays.toString(values)
              + "; give a finite number or NaN for each of "
              + features);
    }
    double[] filled = values.clone();
    for (int i = 0; i < filled.length && !rows.isEmpty(); i++) {
      filled[i] = Double.isNaN(filled[i]) ? rows.getLast()[i] : filled[i];
    }
    rows.add(filled);
    if (rows.size() > length) {
      rows.remove();
    }
    count++;
    return new Reading(count, "", (double) count, "", filled, Double.NaN, "");
  }

  /** Oldest first. */
  public List<double[]> steps() {
    return List.copyOf(rows);
  }
}
