package dev.espalier.api.task;

import java.util.List;

/**
 * The result of an evaluation.
 *
 * @param count how many examples or tokens were scored
 * @param metrics the first of them decides which epoch is best
 */
public record Scores(long count, List<Metric> metrics) {
  public Scores {
    metrics = List.copyOf(metrics);
  }

  public Metric main() {
    return metrics.get(0);
  }

  public double get(String name) {
    return metrics.stream()
        .filter(metric -> metric.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no metric '" + name + "' in " + metrics))
        .value();
  }

  /** One measured figure. */
  public record Metric(String name, double value, boolean higherIsBetter) {
    public boolean beats(Metric other) {
      return higherIsBetter ? value > other.value : value < other.value;
    }
  }
}
