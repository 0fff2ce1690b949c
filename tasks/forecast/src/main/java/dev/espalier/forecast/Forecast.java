package dev.espalier.forecast;

import java.util.List;

/**
 * What is forecast for one window, in the series' own units.
 *
 * @param parts by {@link Part} and then by step
 * @param offsets by quantile and then by step: how far each lies from the forecast
 * @param blend the share of each part in the forecast
 * @param spread a factor on the offsets
 * @param floor no forecast is lower
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Forecast(
    Window window,
    double[][] parts,
    double[][] offsets,
    double[] blend,
    double spread,
    double floor) {
  /** The model and the three baselines. */
  enum Part {
    MODEL,
    LAST_VALUE,
    SEASONAL_NAIVE,
    LINEAR
  }

  static final List<Part> PARTS = List.of(Part.values());

  double part(Part part, int step) {
    return parts[PARTS.indexOf(part)][step];
  }

  /** Summed as departures from the model, since the stored shares make 1 only to seven digits. */
  double value(int step) {
    double model = part(Part.MODEL, step);
    double sum = model;
    for (int part = 0; part < parts.length; part++) {
      sum += blend[part] * (parts[part][step] - model);
    }
    return Math.max(floor, sum);
  }

  /** Quantiles count from the lowest. */
  double quantile(int level, int step) {
    return Math.max(floor, value(step) + spread * offsets[level][step]);
  }

  /** NaN if the file does not have it. */
  double actual(int step) {
    return window.series.track().target(window.series.column(), window.origin + step);
  }
}
