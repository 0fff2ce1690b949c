package dev.espalier.anomaly;

import static dev.espalier.api.Tensors.log;
import static dev.espalier.api.Tensors.square;

import dev.espalier.api.Initializer;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Forecasts each column's {@link Signals signal} one row ahead, and measures two departures from
 * that: the row's own error, which finds a spike, and the mean error of the latest rows, which
 * finds a small shift that lasts. Each is divided by its usual size, or spread.
 *
 * <p>The input of its shape is the encoder's width, and the other size the number of columns.
 */
final class ForecastError {
  record Options(
      @Option(
              value = "8",
              min = 1,
              max = 1000,
              help = "Rows whose errors are averaged; at most half the window.")
          int span) {}

  /** An error counts in a mean for this many spreads at most, so no spike outlasts its row. */
  private static final double MOST_SPREADS = 3;

  /** Below this, an error is the rounding of a perfect forecast. */
  private static final double LEAST_SPREAD = 1e-3;

  private final int span;
  private final int columns;
  private final Linear output;
  private final Tensor carry;

  /** [1, 2 × columns]: of each column's own error, and then of its mean error. */
  private final Tensor spreads;

  @Inject
  ForecastError(Parameters parameters, Shape shape, Options options) {
    span = options.span();
    columns = shape.hidden();
    output = Linear.of(parameters.child("output"), shape.input(), columns);
    carry = parameters.create("carry", 1, columns, Initializer.constant(0));
    spreads = parameters.frozen().create("spreads", 1, 2 * columns, Initializer.constant(1));
  }

  /** How many of a window's last rows are forecast. */
  int span(int window) {
    return Math.min(span, window / 2);
  }

  /** [n, columns], from the encoding of each history and the signals of its last row. */
  Tensor forecast(Tensor encoded, Tensor last) {
    return output.apply(encoded).plus(last.times(carry));
  }

  /** Grows slowly, so that anomalies in the training data teach little. */
  Tensor loss(Tensor forecast, Tensor actual) {
    return log(square(forecast.minus(actual)).plus(1)).mean();
  }

  double[] spreads() {
    return spreads.values();
  }

  Map<Tensor, double[]> withSpreads(double[] values) {
    return Map.of(spreads, values);
  }

  /** A window's departures, laid out as the spreads are, from the errors of its last rows. */
  double[] departures(List<double[]> errors, double[] spreads) {
    double[] departures = new double[2 * columns];
    for (int i = 0; i < columns; i++) {
      double sum = 0;
      for (double[] error : errors) {
        departures[i] = error[i] / spreads[i];
        sum += Math.max(-MOST_SPREADS, Math.min(MOST_SPREADS, departures[i]));
      }
      departures[columns + i] = sum / Math.sqrt(errors.size()) / spreads[columns + i];
    }
    Arrays.setAll(departures, i -> Math.abs(departures[i]));
    return departures;
  }

  /** The spreads by which these windows' departures have a mean square of 1. */
  double[] fit(List<List<double[]>> errors) {
    double[] fitted = new double[2 * columns];
    Arrays.fill(fitted, 1);
    double[] own = sizes(errors, fitted, Double.POSITIVE_INFINITY);
    Arrays.setAll(fitted, i -> i < columns ? Math.max(LEAST_SPREAD, own[i]) : 1);
    // The mean's spread is 1 if the errors are independent, and is never taken to be less.
    double[] means = sizes(errors, fitted, Double.POSITIVE_INFINITY);
    Arrays.setAll(fitted, i -> i < columns ? fitted[i] : Math.max(1, means[i]));
    return fitted;
  }

  /** The spreads, each widened if windows that training has not seen depart by more. */
  double[] widened(List<List<double[]>> errors) {
    double[] widened = spreads();
    double[] sizes = sizes(errors, widened, MOST_SPREADS);
    Arrays.setAll(widened, i -> widened[i] * Math.max(1, sizes[i]));
    return widened;
  }

  /** The root mean square of each departure, which counts up to a limit. */
  private double[] sizes(List<List<double[]>> errors, double[] spreads, double limit) {
    double[] sums = new double[spreads.length];
    for (List<double[]> window : errors) {
      double[] departures = departures(window, spreads);
      Arrays.setAll(sums, i -> sums[i] + Math.pow(Math.min(limit, departures[i]), 2));
    }
    return Arrays.stream(sums).map(sum -> Math.sqrt(sum / Math.max(1, errors.size()))).toArray();
  }
}
