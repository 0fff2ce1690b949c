package dev.espalier.core.internal.repeats;

import java.util.List;
import java.util.stream.IntStream;

/** The values that one score took in several runs. */
public record Sample(List<Double> values) {
  private static final int SLICES = 10_000;

  public double mean() {
    return values.stream().mapToDouble(Double::doubleValue).average().orElse(Double.NaN);
  }

  /** With n − 1 below the line, and so NaN for one run. */
  public double deviation() {
    double mean = mean();
    double squares = values.stream().mapToDouble(value -> (value - mean) * (value - mean)).sum();
    return Math.sqrt(squares / (values.size() - 1));
  }

  /** The two-sided p-value of Welch's test that independent runs have the same mean. */
  public double welch(Sample other) {
    double ours = varianceOfMean();
    double theirs = other.varianceOfMean();
    double freedom =
        Math.pow(ours + theirs, 2)
            / (ours * ours / (values.size() - 1) + theirs * theirs / (other.values.size() - 1));
    return tails(mean() - other.mean(), ours + theirs, freedom);
  }

  /**
   * The same for two models on the same folds. Folds share most of their training data, so the
   * variance of their differences is widened as Nadeau and Bengio (2003) do.
   */
  public double pairedOverFolds(Sample other) {
    int folds = values.size();
    Sample gaps =
        new Sample(
            IntStream.range(0, folds).mapToObj(i -> values.get(i) - other.values.get(i)).toList());
    return tails(gaps.mean(), gaps.varianceOfMean() * (1 + folds / (folds - 1.0)), folds - 1);
  }

  private double varianceOfMean() {
    return Math.pow(deviation(), 2) / values.size();
  }

  /** With t = √ν tan θ, Student's density is in proportion to cos θ to the power of ν − 1. */
  private static double tails(double gap, double variance, double freedom) {
    if (variance == 0) {
      return gap == 0 ? 1 : 0;
    }
    double angle = Math.atan(Math.abs(gap) / Math.sqrt(variance * freedom));
    return areaFrom(angle, freedom - 1) / areaFrom(0, freedom - 1);
  }

  private static double areaFrom(double angle, double power) {
    double slice = (Math.PI / 2 - angle) / SLICES;
    return slice
        * IntStream.range(0, SLICES)
            .mapToDouble(i -> Math.pow(Math.cos(angle + (i + 0.5) * slice), power))
            .sum();
  }
}
