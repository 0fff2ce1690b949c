package dev.espalier.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Chooses on held-out forecasts how to mix the model with the baselines, and how wide its range
 * must be.
 */
final class Tuning {
  private static final int PARTS = Forecast.PARTS.size();
  private static final int MOST_STEPS = 50_000;
  private static final int ROUNDS = 200;

  /**
   * With this many independent forecasts, the model's weight of 1 counts as much as their errors.
   */
  private static final double DOUBT = 0.3;

  /** Each part's error, then the lowest and the highest offset, in the series' deviations. */
  private final List<double[]> steps = new ArrayList<>();

  private final RandomGenerator random = new SplittableRandom(0);
  private long seen;

  static double[] modelAlone() {
    return Forecast.PARTS.stream()
        .mapToDouble(part -> part == Forecast.Part.MODEL ? 1 : 0)
        .toArray();
  }

  /** Keeps an even sample. */
  void add(Forecast forecast, int step) {
    long place = seen++ < MOST_STEPS ? steps.size() : random.nextLong(seen);
    if (place >= MOST_STEPS) {
      return;
    }
    double[] figures = new double[PARTS + 2];
    double deviation = forecast.window().magnitudes.deviation();
    for (int part = 0; part < PARTS; part++) {
      figures[part] = (forecast.actual(step) - forecast.parts()[part][step]) / deviation;
    }
    double[][] offsets = forecast.offsets();
    if (offsets.length > 0) {
      figures[PARTS] = offsets[0][step] / deviation;
      figures[PARTS + 1] = offsets[offsets.length - 1][step] / deviation;
    }
    if (place < steps.size()) {
      steps.set((int) place, figures);
    } else {
      steps.add(figures);
    }
  }

  /**
   * The shares, which sum to 1, with the least squared error. Weight moves between two parts at a
   * time.
   */
  double[] blend(int horizon) {
    double[][] products = new double[PARTS][PARTS];
    for (double[] errors : steps) {
      for (int i = 0; i < PARTS * PARTS; i++) {
        products[i / PARTS][i % PARTS] += errors[i / PARTS] * errors[i % PARTS];
      }
    }
    double[] prior = modelAlone();
    double pull =
        products[0][0] * DOUBT * horizon * horizon / Math.max(1, seen) + Double.MIN_NORMAL;
    double[] shares = modelAlone();
    for (int move = 0; move < ROUNDS * PARTS * PARTS; move++) {
      int to = move % PARTS;
      int from = move / PARTS % PARTS;
      double slope = pull * (shares[to] - prior[to] - shares[from] + prior[from]);
      for (int part = 0; part < PARTS; part++) {
        slope += shares[part] * (products[to][part] - products[from][part]);
      }
      double curve = products[to][to] + products[from][from] - 2 * products[to][from] + 2 * pull;
      double moved = to == from ? 0 : Math.max(0, Math.min(shares[from], -slope / curve));
      shares[to] += moved;
      shares[from] -= moved;
    }
    return shares;
  }

  /**
   * The factor on the offsets with which the range covers this share, if it lies around the
   * forecast.
   */
  OptionalDouble spread(double[] blend, double share) {
    double[] needed =
        steps.stream()
            .filter(figures -> figures[PARTS] < 0 && figures[PARTS + 1] > 0)
            .mapToDouble(
                figures -> {
                  double error =
                      IntStream.range(0, PARTS)
                          .mapToDouble(part -> blend[part] * figures[part])
                          .sum();
                  return error / figures[error < 0 ? PARTS : PARTS + 1];
                })
            .sorted()
            .toArray();
    return needed.length == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(needed[(int) (share * needed.length)]);
  }
}
