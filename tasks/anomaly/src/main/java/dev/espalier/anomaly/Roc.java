package dev.espalier.anomaly;

import dev.espalier.api.task.Exhibit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** How well scores rank the anomalies above the normal windows. */
final class Roc {
  private static final int PLOTTED_STEPS = 500;

  private final List<Double> anomalous = new ArrayList<>();
  private final List<Double> normal = new ArrayList<>();

  /** The shares of the normal and of the anomalous windows that some threshold flags. */
  private record Corner(double falseAlarms, double hits) {}

  void add(Label label, double score) {
    if (label != Label.UNKNOWN) {
      // Adding zero makes -0.0 a tie with 0.0.
      (label == Label.ANOMALOUS ? anomalous : normal).add(score + 0.0);
    }
  }

  boolean hasBothKinds() {
    return !anomalous.isEmpty() && !normal.isEmpty();
  }

  /** The chance that an anomaly outscores a normal window, where a tie counts half. */
  double area() {
    List<Corner> corners = corners();
    double area = 0;
    for (int i = 1; i < corners.size(); i++) {
      Corner left = corners.get(i - 1);
      Corner right = corners.get(i);
      area += (right.falseAlarms - left.falseAlarms) * (left.hits + right.hits) / 2;
    }
    return area;
  }

  /** Zero if nothing is flagged. */
  double precision() {
    return (double) flagged(anomalous) / Math.max(1, flagged(anomalous) + flagged(normal));
  }

  double recall() {
    return (double) flagged(anomalous) / anomalous.size();
  }

  /** Row by row: an event that is flagged in part is found only in part. */
  double f1() {
    return 2.0 * flagged(anomalous) / (flagged(anomalous) + flagged(normal) + anomalous.size());
  }

  /** The share of the normal windows that are flagged, if there are any. */
  OptionalDouble falseAlarms() {
    return normal.stream().mapToDouble(score -> score > 0 ? 1 : 0).average();
  }

  Exhibit plot(String title) {
    List<Corner> corners = corners();
    List<Double> x = new ArrayList<>();
    List<Double> y = new ArrayList<>();
    int next = 1;
    for (int step = 0; step < PLOTTED_STEPS; step++) {
      double falseAlarms = (double) step / PLOTTED_STEPS;
      while (corners.get(next).falseAlarms <= falseAlarms) {
        next++;
      }
      Corner left = corners.get(next - 1);
      Corner right = corners.get(next);
      double share = (falseAlarms - left.falseAlarms) / (right.falseAlarms - left.falseAlarms);
      x.add(falseAlarms);
      y.add(left.hits + share * (right.hits - left.hits));
    }
    x.add(1.0);
    y.add(1.0);
    List<Double> diagonal = List.of(0.0, 1.0);
    return new Exhibit.Plot(
        String.format(Locale.ROOT, "%s: ROC curve, with an area of %.4f", title, area()),
        "share of normal windows flagged",
        "share of anomalies flagged",
        List.of(
            new Exhibit.Curve("detector", x, y), new Exhibit.Curve("chance", diagonal, diagonal)));
  }

  /** From (0, 0) to (1, 1), as the threshold falls past each distinct score. */
  private List<Corner> corners() {
    anomalous.sort(Comparator.reverseOrder());
    normal.sort(Comparator.reverseOrder());
    List<Corner> corners = new ArrayList<>(List.of(new Corner(0, 0)));
    int hits = 0;
    int falseAlarms = 0;
    while (hits < anomalous.size() || falseAlarms < normal.size()) {
      double threshold = Math.max(at(anomalous, hits), at(normal, falseAlarms));
      hits = past(anomalous, hits, threshold);
      falseAlarms = past(normal, falseAlarms, threshold);
      corners.add(
          new Corner((double) falseAlarms / normal.size(), (double) hits / anomalous.size()));
    }
    return corners;
  }

  private static double at(List<Double> scores, int index) {
    return index < scores.size() ? scores.get(index) : Double.NEGATIVE_INFINITY;
  }

  private static int past(List<Double> falling, int from, double threshold) {
    int index = from;
    while (index < falling.size() && Double.compare(falling.get(index), threshold) >= 0) {
      index++;
    }
    return index;
  }

  private static long flagged(List<Double> scores) {
    return scores.stream().filter(score -> score > 0).count();
  }
}
