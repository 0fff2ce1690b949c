package dev.espalier.toolkit.scoring;

import dev.espalier.api.task.Scores;
import java.util.List;
import java.util.Set;

/**
 * Precision, recall and F1, summed over sets of items such as spans. Each is 0 where it is
 * undefined.
 */
public final class MatchCounts {
  private long actual;
  private long predicted;
  private long matched;

  /** Adds one example's true items, and those that were predicted for it. */
  public <T> void add(Set<T> gold, Set<T> answer) {
    actual += gold.size();
    predicted += answer.size();
    matched += answer.stream().filter(gold::contains).count();
  }

  /** Adds one item. */
  public void add(boolean isTrue, boolean isPredicted) {
    actual += isTrue ? 1 : 0;
    predicted += isPredicted ? 1 : 0;
    matched += isTrue && isPredicted ? 1 : 0;
  }

  /** How many true items there were. */
  public long actual() {
    return actual;
  }

  public double f1() {
    return ratio(2 * matched, actual + predicted);
  }

  /** F1, precision and recall, in that order. */
  public List<Scores.Metric> metrics() {
    return List.of(
        new Scores.Metric("f1", f1(), true),
        new Scores.Metric("precision", ratio(matched, predicted), true),
        new Scores.Metric("recall", ratio(matched, actual), true));
  }

  private static double ratio(long part, long whole) {
    return (double) part / Math.max(1, whole);
  }
}
