package dev.espalier.api.task;

import java.util.List;
import java.util.Map;

/** Something for a report to show beside the scores. All its strings are plain text. */
public sealed interface Exhibit {
  String title();

  /**
   * A confusion matrix.
   *
   * @param counts by the true label, then by the predicted one. Pairs that never occurred are
   *     absent.
   */
  record Confusion(String title, Map<String, Map<String, Long>> counts) implements Exhibit {}

  /**
   * How well each label is found.
   *
   * @param labels in the order to show them; the count of each is how often it was true
   */
  record LabelScores(String title, Map<String, Scores> labels) implements Exhibit {}

  /** A table, such as that of the worst errors. */
  record Listing(String title, List<String> columns, List<List<String>> rows) implements Exhibit {}

  /**
   * Curves over two named axes.
   *
   * @param dated whether x counts seconds since 1970, and is to be shown as a time in UTC
   */
  record Plot(
      String title,
      String across,
      String up,
      List<Curve> curves,
      boolean dated,
      List<Shading> shadings)
      implements Exhibit {
    public Plot(String title, String across, String up, List<Curve> curves) {
      this(title, across, up, curves, false, List.of());
    }
  }

  /** Stretches of x to mark in one colour. */
  record Shading(String name, List<Stretch> stretches) {}

  /** Both ends belong to it. */
  record Stretch(double from, double to) {}

  /** Points, in the order of x. */
  record Curve(String name, List<Double> x, List<Double> y) {}
}
