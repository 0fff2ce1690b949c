package dev.espalier.series;

import dev.espalier.api.task.Scores;
import java.util.List;
import java.util.stream.Stream;

/** The summed squared errors of a model and of the two baselines, in the data's units. */
record SquaredErrors(long count, double model, double lastValue, double runningMean) {
  static final SquaredErrors NONE = new SquaredErrors(0, 0, 0, 0);

  static SquaredErrors of(List<String> table) {
    double[] sums = table.stream().mapToDouble(Double::parseDouble).toArray();
    return new SquaredErrors((long) sums[0], sums[1], sums[2], sums[3]);
  }

  List<String> table() {
    return Stream.of(count, model, lastValue, runningMean).map(String::valueOf).toList();
  }

  SquaredErrors plus(double target, double predicted, double last, double mean) {
    return new SquaredErrors(
        count + 1,
        model + Math.pow(predicted - target, 2),
        lastValue + Math.pow(last - target, 2),
        runningMean + Math.pow(mean - target, 2));
  }

  /** The means. */
  List<Scores.Metric> metrics() {
    return List.of(
        new Scores.Metric("mse", model / (double) count, false),
        new Scores.Metric("last_value_mse", lastValue / (double) count, false),
        new Scores.Metric("running_mean_mse", runningMean / (double) count, false));
  }
}
