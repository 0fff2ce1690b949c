package dev.espalier.anomaly;

import dev.espalier.api.Tensor;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Platt's sequential minimal optimisation, for a linear kernel. It minimises ½|Σβh|² + Σβq, with
 * each β between 0 and its bound and Σβ fixed. β is the paper's α, negated for an anomaly.
 *
 * <p>It keeps Σβh, so a step takes no longer with more points, and no kernel matrix is needed.
 */
final class Smo {
  /** Slopes that differ by less count as equal. The features themselves have only 32 bits. */
  private static final double TOLERANCE = 1e-6;

  /** These bound the time on degenerate features. The result is feasible in any case. */
  private static final int MOST_ROUNDS = 200;

  private static final int SWEEPS_IN_A_ROUND = 50;

  /** One term of the problem, and its multiplier. */
  static final class Point {
    private final double[] h;
    private final double q;
    private final double least;
    private final double most;
    private double beta;
    private double slope;

    Point(double[] h, double q, double bound) {
      this.h = h;
      this.q = q;
      least = Math.min(0, bound);
      most = Math.max(0, bound);
    }

    private boolean canRise() {
      return beta < most;
    }

    private boolean canFall() {
      return beta > least;
    }
  }

  private final List<Point> points;
  private final double[] combination;

  private Smo(List<Point> points, double total) {
    this.points = points;
    combination = new double[points.get(0).h.length];
    double room = points.stream().mapToDouble(point -> point.most).sum();
    for (Point point : points) {
      move(point, total == 0 ? 0 : point.most * total / room);
    }
  }

  /** The positive bounds must add up to at least {@code total}, which is what Σβ is held at. */
  static Smo solve(List<Point> points, double total) {
    Smo smo = new Smo(points, total);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      // Most points soon rest at a bound, so each sweep takes only those that the last found
      // astray.
      List<Point> astray = smo.astray(points);
      if (astray.isEmpty()) {
        break;
      }
      for (int sweep = 0; sweep < SWEEPS_IN_A_ROUND && !astray.isEmpty(); sweep++) {
        smo.sweep(astray);
        astray = smo.astray(astray);
      }
    }
    return smo;
  }

  /** Σβh: equations 13 and 49. */
  double[] combination() {
    return combination.clone();
  }

  /** The slope that every β strictly between its bounds has: equation 15. */
  double level() {
    measure(points);
    return DoubleStream.of(lowestThatCanRise(points), highestThatCanFall(points))
        .filter(Double::isFinite)
        .average()
        .orElse(0);
  }

  /** The points that some other could trade with to advantage, by rising slope. */
  private List<Point> astray(List<Point> among) {
    measure(among);
    double lowest = lowestThatCanRise(among);
    double highest = highestThatCanFall(among);
    return among.stream()
        .filter(
            point ->
                (point.canRise() && point.slope < highest - TOLERANCE)
                    || (point.canFall() && point.slope > lowest + TOLERANCE))
        .sorted(Comparator.comparingDouble(point -> point.slope))
        .toList();
  }

  /** Pairs them from both ends, so that the first pair is the one furthest from optimal. */
  private void sweep(List<Point> sorted) {
    List<Point> rising = sorted.stream().filter(Point::canRise).toList();
    List<Point> falling = sorted.stream().filter(Point::canFall).toList();
    for (int i = 0; i < Math.min(rising.size(), falling.size()); i++) {
      step(rising.get(i), falling.get(falling.size() - 1 - i));
    }
  }

  /** Equation 21, with both multipliers kept within their bounds. */
  private void step(Point up, Point down) {
    double gain = slope(down) - slope(up);
    if (gain > 0) {
      double curvature = 0;
      for (int k = 0; k < combination.length; k++) {
        curvature += (up.h[k] - down.h[k]) * (up.h[k] - down.h[k]);
      }
      double amount =
          Math.min(gain / curvature, Math.min(up.most - up.beta, down.beta - down.least));
      move(up, amount);
      move(down, -amount);
    }
  }

  private void move(Point point, double amount) {
    // Rounding must not leave a multiplier a hair's breadth from its bound.
    if (amount >= point.most - point.beta) {
      point.beta = point.most;
    } else {
      point.beta = amount <= point.least - point.beta ? point.least : point.beta + amount;
    }
    for (int k = 0; k < combination.length; k++) {
      combination[k] += amount * point.h[k];
    }
  }

  private void measure(List<Point> among) {
    among.forEach(point -> point.slope = slope(point));
  }

  private double slope(Point point) {
    return dot(combination, point.h) + point.q;
  }

  private static double lowestThatCanRise(List<Point> among) {
    return among.stream()
        .filter(Point::canRise)
        .mapToDouble(point -> point.slope)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static double highestThatCanFall(List<Point> among) {
    return among.stream()
        .filter(Point::canFall)
        .mapToDouble(point -> point.slope)
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  static double[][] rows(Tensor features) {
    double[] values = features.values();
    int width = features.columns();
    double[][] rows = new double[features.rows()][];
    Arrays.setAll(rows, row -> Arrays.copyOfRange(values, row * width, (row + 1) * width));
    return rows;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
