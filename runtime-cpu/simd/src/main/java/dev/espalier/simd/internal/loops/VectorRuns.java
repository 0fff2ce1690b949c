package dev.espalier.simd.internal.loops;

import static dev.espalier.simd.internal.loops.VectorLoops.FLOATS;
import static dev.espalier.simd.internal.loops.VectorLoops.LANES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * Repeats and folds runs of columns. In each loop n counts the longer side, and nothing is written
 * past the result.
 */
final class VectorRuns {
  private VectorRuns() {}

  /** A vector that overshoots one column's copies is overwritten by those of the next. */
  static void repeatColumns(float[] a, int i, float[] c, int k, int n, int times) {
    int source = i;
    int p = 0;
    for (; p + times + LANES <= n; p += times) {
      FloatVector value = FloatVector.broadcast(FLOATS, a[source++]);
      for (int copy = 0; copy < times; copy += LANES) {
        value.intoArray(c, k + p + copy);
      }
    }
    for (; p < n; p += times) {
      Arrays.fill(c, k + p, k + p + times, a[source++]);
    }
  }

  /** For runs of whole vectors. */
  static void repeatRuns(float[] a, int i, float[] c, int k, int n, int times, int run) {
    int span = times * run;
    for (int p = 0, source = i; p < n; p += span, source += run) {
      for (int column = 0; column < run; column += LANES) {
        FloatVector value = FloatVector.fromArray(FLOATS, a, source + column);
        for (int copy = 0; copy < times; copy++) {
          value.intoArray(c, k + p + copy * run + column);
        }
      }
    }
  }

  /** For blocks of whole vectors. The lanes are added by hand, so that their order is fixed. */
  static void foldColumns(float[] a, int i, float[] c, int k, int n, int times) {
    float[] lanes = new float[LANES];
    for (int p = 0, target = k; p < n; p += times) {
      sum(a, i + p, times / LANES, LANES, lanes, 0);
      float sum = 0;
      for (int lane = 0; lane < LANES; lane += 4) {
        sum += (lanes[lane] + lanes[lane + 1]) + (lanes[lane + 2] + lanes[lane + 3]);
      }
      c[target++] = sum;
    }
  }

  /** For runs of a vector or more. The last vector of a run may overlap the one before. */
  static void foldRuns(float[] a, int i, float[] c, int k, int n, int times, int run) {
    for (int p = 0, target = k; p < n; p += times * run, target += run) {
      for (int next = 0; next < run; next += LANES) {
        int column = Math.min(next, run - LANES);
        sum(a, i + p + column, times, run, c, target + column);
      }
    }
  }

  private static void sum(float[] a, int i, int terms, int step, float[] c, int k) {
    FloatVector sum = FloatVector.zero(FLOATS);
    for (int term = 0; term < terms; term++) {
      sum = sum.add(FloatVector.fromArray(FLOATS, a, i + term * step));
    }
    sum.intoArray(c, k);
  }
}
