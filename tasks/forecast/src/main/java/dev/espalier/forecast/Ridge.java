package dev.espalier.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A ridge regression from a window to each step ahead, solved exactly. Its penalty pulls towards
 * the last value, and is chosen by cross-validation over stretches of time.
 */
final class Ridge {
  private static final int FOLDS = 4;
  private static final int BLOCK = 128;

  /** As shares of the mean square of an input. */
  private static final double[] PENALTIES = {1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1, 10, 1000};

  private final int inputs;
  private final int horizon;
  private final List<Sums> folds = new ArrayList<>();
  private double squaredWeights;
  private long windows;

  /** XᵀX, XᵀY and the trace of YᵀY. */
  private static final class Sums {
    final DMatrixRMaj xx;
    final DMatrixRMaj xy;
    double yy;

    Sums(int inputs, int horizon) {
      xx = new DMatrixRMaj(inputs, inputs);
      xy = new DMatrixRMaj(inputs, horizon);
    }

    double squaredError(DMatrixRMaj weights) {
      DMatrixRMaj fitted = CommonOps_DDRM.mult(xx, weights, null);
      CommonOps_DDRM.addEquals(fitted, -2, xy);
      CommonOps_DDRM.elementMult(fitted, weights);
      return Math.max(0, yy + CommonOps_DDRM.elementSum(fitted));
    }
  }

  /**
   * What was learned.
   *
   * @param weights [window + 1, horizon], row by row; the last row is for a constant 1
   * @param error its usual error, in a window's units
   * @param weight a window's usual {@link Window#weight}
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Fit(double[] weights, double error, double weight) {}

  private Ridge(Frame frame) {
    inputs = frame.window() + 1;
    horizon = frame.horizon();
  }

  /** Takes so many windows, in time order. A missing target is taken for the one before it. */
  static Fit fit(Frame frame, int count, IntFunction<Window> windows) {
    Ridge ridge = new Ridge(frame);
    for (int fold = 0; fold < FOLDS; fold++) {
      Sums sums = new Sums(ridge.inputs, ridge.horizon);
      int end = count * (fold + 1) / FOLDS;
      for (int from = count * fold / FOLDS; from < end; from += BLOCK) {
        ridge.add(
            IntStream.range(from, Math.min(end, from + BLOCK)).mapToObj(windows).toList(), sums);
      }
      ridge.folds.add(sums);
    }
    return ridge.solve();
  }

  private void add(List<Window> block, Sums sums) {
    DMatrixRMaj x = new DMatrixRMaj(block.size(), inputs);
    DMatrixRMaj y = new DMatrixRMaj(block.size(), horizon);
    for (int row = 0; row < block.size(); row++) {
      Window window = block.get(row);
      double weight = window.weight();
      for (int i = 0; i < inputs; i++) {
        x.set(row, i, weight * (i < window.history.length ? window.history[i] : 1));
      }
      double target = 0;
      for (int step = 0; step < horizon; step++) {
        target = Double.isNaN(window.target(step)) ? target : window.target(step);
        y.set(row, step, weight * target);
        sums.yy += weight * target * weight * target;
      }
      squaredWeights += weight * weight;
      windows++;
    }
    CommonOps_DDRM.multAddTransA(x, x, sums.xx);
    CommonOps_DDRM.multAddTransA(x, y, sums.xy);
  }

  private Fit solve() {
    if (squaredWeights == 0) {
      return new Fit(new double[inputs * horizon], 1, 1);
    }
    double best = PENALTIES[0];
    double least = Double.POSITIVE_INFINITY;
    for (double penalty : PENALTIES) {
      double error =
          IntStream.range(0, FOLDS)
              .mapToDouble(fold -> folds.get(fold).squaredError(weights(penalty, fold)))
              .sum();
      if (error < least) {
        least = error;
        best = penalty;
      }
    }
    return new Fit(
        weights(best, -1).getData(),
        Math.max(1e-3, Math.sqrt(least / horizon / squaredWeights)),
        Math.sqrt(squaredWeights / windows));
  }

  private DMatrixRMaj weights(double penalty, int heldOut) {
    Sums total = new Sums(inputs, horizon);
    for (int fold = 0; fold < FOLDS; fold++) {
      if (fold != heldOut) {
        CommonOps_DDRM.addEquals(total.xx, folds.get(fold).xx);
        CommonOps_DDRM.addEquals(total.xy, folds.get(fold).xy);
      }
    }
    double ridge = penalty * CommonOps_DDRM.trace(total.xx) / inputs + 1e-12;
    for (int i = 0; i < inputs; i++) {
      total.xx.add(i, i, ridge);
    }
    DMatrixRMaj weights = new DMatrixRMaj(inputs, horizon);
    CommonOps_DDRM.solveSPD(total.xx, total.xy, weights);
    return weights;
  }
}
