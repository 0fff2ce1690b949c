package dev.espalier.formats.series;

import dev.espalier.api.BadInputException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
                  + features)
          .as(BadInputException.Kind.DATA);
    }
    double[] filled = filled(values, rows.peekLast());
    rows.add(filled);
    if (rows.size() > length) {
      rows.remove();
    }
    count++;
    return new Reading(count, "", (double) count, "", filled, Double.NaN, "");
  }

  /** A copy of a row, in which each NaN has the value of the row before, if there is one. */
  public static double[] filled(double[] values, double @Nullable [] before) {
    double[] filled = values.clone();
    if (before != null) {
      Arrays.setAll(filled, i -> Double.isNaN(values[i]) ? before[i] : values[i]);
    }
    return filled;
  }

  /** Oldest first. */
  public List<double[]> steps() {
    return List.copyOf(rows);
  }
}
