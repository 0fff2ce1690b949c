package dev.espalier.simd.internal.loops;

import static dev.espalier.simd.internal.loops.VectorLoops.FLOATS;
import static dev.espalier.simd.internal.loops.VectorLoops.LANES;

import jdk.incubator.vector.FloatVector;

/**
 * The tiles for processors with 16 vector registers, of which six rows by two vectors take 15.
 *
 * <p>So few multiply-adds cannot hide a bounds check on every row of A. With the rows a constant
 * apart, the JIT checks only the first and the last. Given too few rows, a tile reads whatever
 * follows them in A, and stores those sums first, where the last true row then overwrites them.
 */
public final class NarrowTiles implements Tiles {
  private static final int PANEL = 2 * LANES;

  /** No power of two, so that the rows fall into different sets of the cache. */
  private static final int ROW = DEPTH + 16;

  private static final float[] ZEROS = new float[2 * PANEL];

  @Override
  public int panelWidth() {
    return PANEL;
  }

  @Override
  public int columnStep() {
    return PANEL;
  }

  @Override
  public int reach(int rows) {
    return rows <= 2 ? 2 * PANEL : PANEL;
  }

  @Override
  public int fixedRowStep(int rows) {
    return ROW;
  }

  @Override
  public void multiply(
      float[] a,
      int ai,
      int rowStep,
      int depthStep,
      float[] b,
      int bi,
      int panelStep,
      float[] c,
      int ci,
      int cStride,
      int rows,
      int columns,
      int depth,
      boolean add) {
    float[] s = add ? c : ZEROS;
    int si = add ? ci : 0;
    int sStride = add ? cStride : 0;
    if (rowStep == 1) {
      sixAcrossByTwo(a, ai, depthStep, b, bi, s, si, sStride, c, ci, cStride, rows - 1, depth);
    } else if (columns > PANEL && rows == 1) {
      oneByFour(a, ai, b, bi, panelStep, s, si, c, ci, depth);
    } else if (columns > PANEL) {
      twoByFour(a, ai, b, bi, panelStep, s, si, sStride, c, ci, cStride, depth);
    } else if (rows <= 4) {
      fourByTwo(a, ai, b, bi, s, si, sStride, c, ci, cStride, rows - 1, depth);
    } else {
      sixByTwo(a, ai, b, bi, s, si, sStride, c, ci, cStride, rows - 1, depth);
    }
  }

  @Override
  public void pack(float[] a, int ai, int aStride, float[] b, int bi, int rows) {
    for (int i = ai, j = bi, end = bi + rows * PANEL; j < end; i += aStride, j += PANEL) {
      FloatVector.fromArray(FLOATS, a, i).intoArray(b, j);
      FloatVector.fromArray(FLOATS, a, i + LANES).intoArray(b, j + LANES);
    }
  }

  private static void sixByTwo(
      float[] a,
      int ai,
      float[] b,
      int bi,
      float[] s,
      int si,
      int sStride,
      float[] c,
      int ci,
      int cStride,
      int last,
      int depth) {
    int r5 = Math.min(5, last);
    FloatVector c00 = FloatVector.fromArray(FLOATS, s, si);
    FloatVector c01 = FloatVector.fromArray(FLOATS, s, si + LANES);
    FloatVector c10 = FloatVector.fromArray(FLOATS, s, si + sStride);
    FloatVector c11 = FloatVector.fromArray(FLOATS, s, si + sStride + LANES);
    FloatVector c20 = FloatVector.fromArray(FLOATS, s, si + 2 * sStride);
    FloatVector c21 = FloatVector.fromArray(FLOATS, s, si + 2 * sStride + LANES);
    FloatVector c30 = FloatVector.fromArray(FLOATS, s, si + 3 * sStride);
    FloatVector c31 = FloatVector.fromArray(FLOATS, s, si + 3 * sStride + LANES);
    FloatVector c40 = FloatVector.fromArray(FLOATS, s, si + 4 * sStride);
    FloatVector c41 = FloatVector.fromArray(FLOATS, s, si + 4 * sStride + LANES);
    FloatVector c50 = FloatVector.fromArray(FLOATS, s, si + r5 * sStride);
    FloatVector c51 = FloatVector.fromArray(FLOATS, s, si + r5 * sStride + LANES);
    for (int j = bi, i = ai, end = bi + depth * PANEL; j < end; j += PANEL, i++) {
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, j);
      FloatVector b1 = FloatVector.fromArray(FLOATS, b, j + LANES);
      FloatVector x = FloatVector.broadcast(FLOATS, a[i]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      x = FloatVector.broadcast(FLOATS, a[i + ROW]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      x = FloatVector.broadcast(FLOATS, a[i + 2 * ROW]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      x = FloatVector.broadcast(FLOATS, a[i + 3 * ROW]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
      x = FloatVector.broadcast(FLOATS, a[i + 4 * ROW]);
      c40 = x.fma(b0, c40);
      c41 = x.fma(b1, c41);
      x = FloatVector.broadcast(FLOATS, a[i + 5 * ROW]);
      c50 = x.fma(b0, c50);
      c51 = x.fma(b1, c51);
    }
    c50.intoArray(c, ci + r5 * cStride);
    c51.intoArray(c, ci + r5 * cStride + LANES);
    c40.intoArray(c, ci + 4 * cStride);
    c41.intoArray(c, ci + 4 * cStride + LANES);
    c30.intoArray(c, ci + 3 * cStride);
    c31.intoArray(c, ci + 3 * cStride + LANES);
    c20.intoArray(c, ci + 2 * cStride);
    c21.intoArray(c, ci + 2 * cStride + LANES);
    c10.intoArray(c, ci + cStride);
    c11.intoArray(c, ci + cStride + LANES);
    c00.intoArray(c, ci);
    c01.intoArray(c, ci + LANES);
  }

  /** For A with its rows side by side, as in an outer product. */
  private static void sixAcrossByTwo(
      float[] a,
      int ai,
      int depthStep,
      float[] b,
      int bi,
      float[] s,
      int si,
      int sStride,
      float[] c,
      int ci,
      int cStride,
      int last,
      int depth) {
    int r1 = Math.min(1, last);
    int r2 = Math.min(2, last);
    int r3 = Math.min(3, last);
    int r4 = Math.min(4, last);
    int r5 = Math.min(5, last);
    FloatVector c00 = FloatVector.fromArray(FLOATS, s, si);
    FloatVector c01 = FloatVector.fromArray(FLOATS, s, si + LANES);
    FloatVector c10 = FloatVector.fromArray(FLOATS, s, si + r1 * sStride);
    FloatVector c11 = FloatVector.fromArray(FLOATS, s, si + r1 * sStride + LANES);
    FloatVector c20 = FloatVector.fromArray(FLOATS, s, si + r2 * sStride);
    FloatVector c21 = FloatVector.fromArray(FLOATS, s, si + r2 * sStride + LANES);
    FloatVector c30 = FloatVector.fromArray(FLOATS, s, si + r3 * sStride);
    FloatVector c31 = FloatVector.fromArray(FLOATS, s, si + r3 * sStride + LANES);
    FloatVector c40 = FloatVector.fromArray(FLOATS, s, si + r4 * sStride);
    FloatVector c41 = FloatVector.fromArray(FLOATS, s, si + r4 * sStride + LANES);
    FloatVector c50 = FloatVector.fromArray(FLOATS, s, si + r5 * sStride);
    FloatVector c51 = FloatVector.fromArray(FLOATS, s, si + r5 * sStride + LANES);
    for (int j = bi, i = ai, end = bi + depth * PANEL; j < end; j += PANEL, i += depthStep) {
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, j);
      FloatVector b1 = FloatVector.fromArray(FLOATS, b, j + LANES);
      FloatVector x = FloatVector.broadcast(FLOATS, a[i]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      x = FloatVector.broadcast(FLOATS, a[i + 1]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      x = FloatVector.broadcast(FLOATS, a[i + 2]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      x = FloatVector.broadcast(FLOATS, a[i + 3]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
      x = FloatVector.broadcast(FLOATS, a[i + 4]);
      c40 = x.fma(b0, c40);
      c41 = x.fma(b1, c41);
      x = FloatVector.broadcast(FLOATS, a[i + 5]);
      c50 = x.fma(b0, c50);
      c51 = x.fma(b1, c51);
    }
    c50.intoArray(c, ci + r5 * cStride);
    c51.intoArray(c, ci + r5 * cStride + LANES);
    c40.intoArray(c, ci + r4 * cStride);
    c41.intoArray(c, ci + r4 * cStride + LANES);
    c30.intoArray(c, ci + r3 * cStride);
    c31.intoArray(c, ci + r3 * cStride + LANES);
    c20.intoArray(c, ci + r2 * cStride);
    c21.intoArray(c, ci + r2 * cStride + LANES);
    c10.intoArray(c, ci + r1 * cStride);
    c11.intoArray(c, ci + r1 * cStride + LANES);
    c00.intoArray(c, ci);
    c01.intoArray(c, ci + LANES);
  }

  private static void fourByTwo(
      float[] a,
      int ai,
      float[] b,
      int bi,
      float[] s,
      int si,
      int sStride,
      float[] c,
      int ci,
      int cStride,
      int last,
      int depth) {
    int r1 = Math.min(1, last);
    int r2 = Math.min(2, last);
    int r3 = Math.min(3, last);
    FloatVector c00 = FloatVector.fromArray(FLOATS, s, si);
    FloatVector c01 = FloatVector.fromArray(FLOATS, s, si + LANES);
    FloatVector c10 = FloatVector.fromArray(FLOATS, s, si + r1 * sStride);
    FloatVector c11 = FloatVector.fromArray(FLOATS, s, si + r1 * sStride + LANES);
    FloatVector c20 = FloatVector.fromArray(FLOATS, s, si + r2 * sStride);
    FloatVector c21 = FloatVector.fromArray(FLOATS, s, si + r2 * sStride + LANES);
    FloatVector c30 = FloatVector.fromArray(FLOATS, s, si + r3 * sStride);
    FloatVector c31 = FloatVector.fromArray(FLOATS, s, si + r3 * sStride + LANES);
    for (int j = bi, i = ai, end = bi + depth * PANEL; j < end; j += PANEL, i++) {
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, j);
      FloatVector b1 = FloatVector.fromArray(FLOATS, b, j + LANES);
      FloatVector x = FloatVector.broadcast(FLOATS, a[i]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      x = FloatVector.broadcast(FLOATS, a[i + ROW]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      x = FloatVector.broadcast(FLOATS, a[i + 2 * ROW]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      x = FloatVector.broadcast(FLOATS, a[i + 3 * ROW]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
    }
    c30.intoArray(c, ci + r3 * cStride);
    c31.intoArray(c, ci + r3 * cStride + LANES);
    c20.intoArray(c, ci + r2 * cStride);
    c21.intoArray(c, ci + r2 * cStride + LANES);
    c10.intoArray(c, ci + r1 * cStride);
    c11.intoArray(c, ci + r1 * cStride + LANES);
    c00.intoArray(c, ci);
    c01.intoArray(c, ci + LANES);
  }

  /** Takes two panels, since fewer sums would wait for each other. */
  private static void twoByFour(
      float[] a,
      int ai,
      float[] b,
      int bi,
      int panelStep,
      float[] s,
      int si,
      int sStride,
      float[] c,
      int ci,
      int cStride,
      int depth) {
    FloatVector c00 = FloatVector.fromArray(FLOATS, s, si);
    FloatVector c01 = FloatVector.fromArray(FLOATS, s, si + LANES);
    FloatVector c02 = FloatVector.fromArray(FLOATS, s, si + 2 * LANES);
    FloatVector c03 = FloatVector.fromArray(FLOATS, s, si + 3 * LANES);
    FloatVector c10 = FloatVector.fromArray(FLOATS, s, si + sStride);
    FloatVector c11 = FloatVector.fromArray(FLOATS, s, si + sStride + LANES);
    FloatVector c12 = FloatVector.fromArray(FLOATS, s, si + sStride + 2 * LANES);
    FloatVector c13 = FloatVector.fromArray(FLOATS, s, si + sStride + 3 * LANES);
    for (int j = bi, i = ai, end = bi + depth * PANEL; j < end; j += PANEL, i++) {
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, j);
      FloatVector b1 = FloatVector.fromArray(FLOATS, b, j + LANES);
      FloatVector b2 = FloatVector.fromArray(FLOATS, b, j + panelStep);
      FloatVector b3 = FloatVector.fromArray(FLOATS, b, j + panelStep + LANES);
      FloatVector x = FloatVector.broadcast(FLOATS, a[i]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      c02 = x.fma(b2, c02);
      c03 = x.fma(b3, c03);
      x = FloatVector.broadcast(FLOATS, a[i + ROW]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      c12 = x.fma(b2, c12);
      c13 = x.fma(b3, c13);
    }
    c00.intoArray(c, ci);
    c01.intoArray(c, ci + LANES);
    c02.intoArray(c, ci + 2 * LANES);
    c03.intoArray(c, ci + 3 * LANES);
    c10.intoArray(c, ci + cStride);
    c11.intoArray(c, ci + cStride + LANES);
    c12.intoArray(c, ci + cStride + 2 * LANES);
    c13.intoArray(c, ci + cStride + 3 * LANES);
  }

  private static void oneByFour(
      float[] a,
      int ai,
      float[] b,
      int bi,
      int panelStep,
      float[] s,
      int si,
      float[] c,
      int ci,
      int depth) {
    FloatVector c00 = FloatVector.fromArray(FLOATS, s, si);
    FloatVector c01 = FloatVector.fromArray(FLOATS, s, si + LANES);
    FloatVector c02 = FloatVector.fromArray(FLOATS, s, si + 2 * LANES);
    FloatVector c03 = FloatVector.fromArray(FLOATS, s, si + 3 * LANES);
    for (int j = bi, i = ai, end = bi + depth * PANEL; j < end; j += PANEL, i++) {
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, j);
      FloatVector b1 = FloatVector.fromArray(FLOATS, b, j + LANES);
      FloatVector b2 = FloatVector.fromArray(FLOATS, b, j + panelStep);
      FloatVector b3 = FloatVector.fromArray(FLOATS, b, j + panelStep + LANES);
      FloatVector x = FloatVector.broadcast(FLOATS, a[i]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      c02 = x.fma(b2, c02);
      c03 = x.fma(b3, c03);
    }
    c00.intoArray(c, ci);
    c01.intoArray(c, ci + LANES);
    c02.intoArray(c, ci + 2 * LANES);
    c03.intoArray(c, ci + 3 * LANES);
  }
}
