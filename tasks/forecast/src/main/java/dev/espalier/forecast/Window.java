package dev.espalier.forecast;

import java.util.function.IntToDoubleFunction;

/**
 * The history of a series before an origin, less the known columns' effects, measured from its last
 * value in its own deviations. So one model serves series of any level and scale.
 */
final class Window {
  final Channel series;
  final int origin;
  final Magnitudes.Of magnitudes;
  final double[] history;

  private final Frame frame;
  private final Covariates covariates;
  private final double effectScale;
  private final double last;
  private final double scale;

  Window(Channel series, int origin, Frame frame, Covariates covariates, Magnitudes sizes) {
    this.series = series;
    this.origin = origin;
    this.frame = frame;
    this.covariates = covariates;
    magnitudes = sizes.at(series, origin);
    effectScale = covariates.known() == 0 ? 0 : sizes.deviationAt(series, origin);
    history = filled(row -> series.value(row) - effect(row));
    last = history[history.length - 1];
    scale = Double.isNaN(last) ? 0 : Channel.deviation(history);
    for (int i = 0; i < history.length; i++) {
      history[i] = scale == 0 ? 0 : (history[i] - last) / scale;
    }
  }

  /** Whether the series has no value yet. */
  boolean isEmpty() {
    return Double.isNaN(last);
  }

  /** What makes an error in its units one in the series' deviations. */
  double weight() {
    return scale / magnitudes.deviation();
  }

  /** The value so many steps after the origin, in its units; NaN if there is none to learn from. */
  double target(int step) {
    return scale == 0
        ? Double.NaN
        : (series.value(origin + step) - effect(origin + step) - last) / scale;
  }

  /** From its units back to the series'. */
  double restored(int step, double value) {
    return last + scale * value + effect(origin + step);
  }

  double scale() {
    return scale;
  }

  /** The history as it was, for the naive forecasts. */
  double[] plain() {
    return filled(series::value);
  }

  private double effect(int row) {
    return covariates.effect(series, row) * effectScale;
  }

  /** A missing value is the one a season before, or else the one before; at the start, after. */
  private double[] filled(IntToDoubleFunction value) {
    int season = frame.season();
    int first = origin - frame.window();
    double[] values = new double[frame.window()];
    for (int i = 0; i < values.length; i++) {
      values[i] = value.applyAsDouble(first + i);
      if (Double.isNaN(values[i]) && i > 0) {
        values[i] = values[i >= season && !Double.isNaN(values[i - season]) ? i - season : i - 1];
      }
    }
    for (int row = first - 1; row >= 0 && Double.isNaN(values[values.length - 1]); row--) {
      values[values.length - 1] = value.applyAsDouble(row);
    }
    for (int i = values.length - 2; i >= 0; i--) {
      if (Double.isNaN(values[i])) {
        values[i] = values[i + season < values.length ? i + season : i + 1];
      }
    }
    return values;
  }
}
