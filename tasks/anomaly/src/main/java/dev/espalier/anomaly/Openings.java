package dev.espalier.anomaly;

import dev.espalier.api.task.Preparation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Gives the first rows of a series a past. A short window would itself be unusual, so it borrows
 * the rows that led up to the most similar ones in a stretch of the training data.
 */
final class Openings {
  static final String TABLE = "sample rows";

  /** How many places the stretch offers to borrow from. */
  private static final int CHOICES = 256;

  private static final int MOST_COMPARED = 16;
  private static final double SMOOTHEST = 0.01;

  private final List<double[]> stretch;
  private final Signals signals;
  private final List<double[]> stretchSignals;

  private Openings(List<double[]> stretch, Signals signals) {
    this.stretch = stretch;
    this.signals = signals;
    stretchSignals =
        IntStream.range(0, stretch.size()).mapToObj(i -> signals.at(stretch, i)).toList();
  }

  /** A model without a stretch repeats a window's first row. */
  static Openings of(Preparation preparation) {
    if (!preparation.tables().containsKey(TABLE)) {
      return new Openings(List.of(), new Signals(List.of()));
    }
    List<double[]> stretch =
        preparation.table(TABLE).stream()
            .map(
                row -> Arrays.stream(row.split(" ", -1)).mapToDouble(Double::parseDouble).toArray())
            .toList();
    return new Openings(stretch, Signals.of(preparation));
  }

  /** The last rows of the last series. */
  static List<String> table(List<Example> training, int window) {
    String id = training.get(training.size() - 1).row().id();
    List<Example> series = training.stream().filter(each -> each.row().id().equals(id)).toList();
    return series.stream()
        .skip(Math.max(0, series.size() - window - CHOICES))
        .map(
            each ->
                Arrays.stream(each.row().values())
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  /** These rows, after as many others as make up the length. */
  List<double[]> completed(List<double[]> rows, int length) {
    int missing = length - rows.size();
    if (missing <= 0) {
      return rows;
    }
    List<double[]> window =
        new ArrayList<>(
            stretch.size() < length
                ? Collections.nCopies(missing, rows.get(0))
                : past(rows, missing));
    window.addAll(rows);
    return window;
  }

  /** The borrowed rows are bent to meet the first real one, as far as each column is smooth. */
  private List<double[]> past(List<double[]> rows, int length) {
    int match = bestMatch(rows, length);
    double[][] past = new double[length][signals.columns().size()];
    for (int i = 0; i < signals.columns().size(); i++) {
      Signals.Column column = signals.columns().get(i);
      double offset = column.plausible(rows.get(0)[i]) - stretch.get(match)[i];
      for (int back = 1; back <= length; back++) {
        offset = Double.isNaN(offset) ? 0 : offset * column.persistence();
        past[length - back][i] = stretch.get(match - back)[i] + offset;
      }
    }
    return List.of(past);
  }

  /** Where in the stretch, from a place on, the rows fit best. */
  private int bestMatch(List<double[]> rows, int from) {
    List<double[]> own =
        IntStream.range(0, Math.min(MOST_COMPARED, rows.size()))
            .mapToObj(i -> signals.at(rows, i))
            .toList();
    int best = from;
    double least = Double.POSITIVE_INFINITY;
    for (int place = from; place + own.size() <= stretch.size(); place++) {
      double distance = 0;
      for (int i = 0; i < own.size(); i++) {
        distance += distance(own.get(i), stretchSignals.get(place + i));
      }
      if (distance < least) {
        best = place;
        least = distance;
      }
    }
    return best;
  }

  /** A smooth column says much about the rows before, and a noisy one little. */
  private double distance(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      double difference = one[i] - other[i];
      Signals.Column column = signals.columns().get(i);
      double roughness = column.drifts() ? 1 : Math.max(SMOOTHEST, 1 - column.persistence());
      sum += Double.isNaN(difference) ? 0 : Math.abs(difference) / roughness;
    }
    return sum;
  }
}
