package dev.espalier.forecast;

import dev.espalier.api.task.Scores;
import java.util.List;

/** The errors of one way to forecast, summed over steps. */
final class Errors {
  private long steps;
  private long changing;
  private double squared;
  private double absolute;
  private double relative;
  private double beyondNaive;
  private double scaled;

  void add(double actual, double forecast, Magnitudes.Of magnitudes) {
    double error = Math.abs(actual - forecast);
    steps++;
    squared += error * error;
    absolute += error;
    relative += error == 0 ? 0 : 2 * error / (Math.abs(actual) + Math.abs(forecast));
    scaled += error * error / (magnitudes.deviation() * magnitudes.deviation());
    if (magnitudes.naiveError() > 0) {
      changing++;
      beyondNaive += error / magnitudes.naiveError();
    }
  }

  List<Scores.Metric> metrics(String prefix) {
    double count = Math.max(1, steps);
    return List.of(
        new Scores.Metric(prefix + "scaled_mse", scaled / count, false),
        new Scores.Metric(prefix + "mse", squared / count, false),
        new Scores.Metric(prefix + "mae", absolute / count, false),
        new Scores.Metric(prefix + "smape", relative / count, false),
        new Scores.Metric(prefix + "mase", beyondNaive / Math.max(1, changing), false));
  }
}
