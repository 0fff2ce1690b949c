package dev.espalier.simd.internal.loops;

import static dev.espalier.simd.internal.loops.VectorLoops.FLOATS;
import static dev.espalier.simd.internal.loops.VectorLoops.LANES;
import static dev.espalier.simd.internal.loops.WideTiles.PANEL;
import static dev.espalier.simd.internal.loops.WideTiles.ROW;

import jdk.incubator.vector.FloatVector;

/**
 * The tiles of six rows, which do most of the work.
 *
 * <p>With the rows a constant apart, the JIT checks the bounds of only the first and the last. It
 * must keep those two, which it does while {@code depthStep} is a variable: without them all six
 * are loaded first, and the sums spill.
 */
final class TallTiles {
  private TallTiles() {}

  static void sixByFour(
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
    FloatVector c02 = FloatVector.fromArray(FLOATS, s, si + 2 * LANES);
    FloatVector c03 = FloatVector.fromArray(FLOATS, s, si + 3 * LANES);
    FloatVector c10 = FloatVector.fromArray(FLOATS, s, si + r1 * sStride);
    FloatVector c11 = FloatVector.fromArray(FLOATS, s, si + r1 * sStride + LANES);
    FloatVector c12 = FloatVector.fromArray(FLOATS, s, si + r1 * sStride + 2 * LANES);
    FloatVector c13 = FloatVector.fromArray(FLOATS, s, si + r1 * sStride + 3 * LANES);
    FloatVector c20 = FloatVector.fromArray(FLOATS, s, si + r2 * sStride);
    FloatVector c21 = FloatVector.fromArray(FLOATS, s, si + r2 * sStride + LANES);
    FloatVector c22 = FloatVector.fromArray(FLOATS, s, si + r2 * sStride + 2 * LANES);
    FloatVector c23 = FloatVector.fromArray(FLOATS, s, si + r2 * sStride + 3 * LANES);
    FloatVector c30 = FloatVector.fromArray(FLOATS, s, si + r3 * sStride);
    FloatVector c31 = FloatVector.fromArray(FLOATS, s, si + r3 * sStride + LANES);
    FloatVector c32 = FloatVector.fromArray(FLOATS, s, si + r3 * sStride + 2 * LANES);
    FloatVector c33 = FloatVector.fromArray(FLOATS, s, si + r3 * sStride + 3 * LANES);
    FloatVector c40 = FloatVector.fromArray(FLOATS, s, si + r4 * sStride);
    FloatVector c41 = FloatVector.fromArray(FLOATS, s, si + r4 * sStride + LANES);
    FloatVector c42 = FloatVector.fromArray(FLOATS, s, si + r4 * sStride + 2 * LANES);
    FloatVector c43 = FloatVector.fromArray(FLOATS, s, si + r4 * sStride + 3 * LANES);
    FloatVector c50 = FloatVector.fromArray(FLOATS, s, si + r5 * sStride);
    FloatVector c51 = FloatVector.fromArray(FLOATS, s, si + r5 * sStride + LANES);
    FloatVector c52 = FloatVector.fromArray(FLOATS, s, si + r5 * sStride + 2 * LANES);
    FloatVector c53 = FloatVector.fromArray(FLOATS, s, si + r5 * sStride + 3 * LANES);
    for (int j = bi, i = ai, end = bi + depth * PANEL; j < end; j += PANEL, i += depthStep) {
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, j);
      FloatVector b1 = FloatVector.fromArray(FLOATS, b, j + LANES);
      FloatVector b2 = FloatVector.fromArray(FLOATS, b, j + 2 * LANES);
      FloatVector b3 = FloatVector.fromArray(FLOATS, b, j + 3 * LANES);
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
      x = FloatVector.broadcast(FLOATS, a[i + 2 * ROW]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      c22 = x.fma(b2, c22);
      c23 = x.fma(b3, c23);
      x = FloatVector.broadcast(FLOATS, a[i + 3 * ROW]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
      c32 = x.fma(b2, c32);
      c33 = x.fma(b3, c33);
      x = FloatVector.broadcast(FLOATS, a[i + 4 * ROW]);
      c40 = x.fma(b0, c40);
      c41 = x.fma(b1, c41);
      c42 = x.fma(b2, c42);
      c43 = x.fma(b3, c43);
      x = FloatVector.broadcast(FLOATS, a[i + 5 * ROW]);
      c50 = x.fma(b0, c50);
      c51 = x.fma(b1, c51);
      c52 = x.fma(b2, c52);
      c53 = x.fma(b3, c53);
    }
    c50.intoArray(c, ci + r5 * cStride);
    c51.intoArray(c, ci + r5 * cStride + LANES);
    c52.intoArray(c, ci + r5 * cStride + 2 * LANES);
    c53.intoArray(c, ci + r5 * cStride + 3 * LANES);
    c40.intoArray(c, ci + r4 * cStride);
    c41.intoArray(c, ci + r4 * cStride + LANES);
    c42.intoArray(c, ci + r4 * cStride + 2 * LANES);
    c43.intoArray(c, ci + r4 * cStride + 3 * LANES);
    c30.intoArray(c, ci + r3 * cStride);
    c31.intoArray(c, ci + r3 * cStride + LANES);
    c32.intoArray(c, ci + r3 * cStride + 2 * LANES);
    c33.intoArray(c, ci + r3 * cStride + 3 * LANES);
    c20.intoArray(c, ci + r2 * cStride);
    c21.intoArray(c, ci + r2 * cStride + LANES);
    c22.intoArray(c, ci + r2 * cStride + 2 * LANES);
    c23.intoArray(c, ci + r2 * cStride + 3 * LANES);
    c10.intoArray(c, ci + r1 * cStride);
    c11.intoArray(c, ci + r1 * cStride + LANES);
    c12.intoArray(c, ci + r1 * cStride + 2 * LANES);
    c13.intoArray(c, ci + r1 * cStride + 3 * LANES);
    c00.intoArray(c, ci);
    c01.intoArray(c, ci + LANES);
    c02.intoArray(c, ci + 2 * LANES);
    c03.intoArray(c, ci + 3 * LANES);
  }

  /** The same, for rows that lie side by side. */
  static void sixAcrossByFour(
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
    FloatVector c02 = FloatVector.fromArray(FLOATS, s, si + 2 * LANES);
    FloatVector c03 = FloatVector.fromArray(FLOATS, s, si + 3 * LANES);
    FloatVector c10 = FloatVector.fromArray(FLOATS, s, si + r1 * sStride);
    FloatVector c11 = FloatVector.fromArray(FLOATS, s, si + r1 * sStride + LANES);
    FloatVector c12 = FloatVector.fromArray(FLOATS, s, si + r1 * sStride + 2 * LANES);
    FloatVector c13 = FloatVector.fromArray(FLOATS, s, si + r1 * sStride + 3 * LANES);
    FloatVector c20 = FloatVector.fromArray(FLOATS, s, si + r2 * sStride);
    FloatVector c21 = FloatVector.fromArray(FLOATS, s, si + r2 * sStride + LANES);
    FloatVector c22 = FloatVector.fromArray(FLOATS, s, si + r2 * sStride + 2 * LANES);
    FloatVector c23 = FloatVector.fromArray(FLOATS, s, si + r2 * sStride + 3 * LANES);
    FloatVector c30 = FloatVector.fromArray(FLOATS, s, si + r3 * sStride);
    FloatVector c31 = FloatVector.fromArray(FLOATS, s, si + r3 * sStride + LANES);
    FloatVector c32 = FloatVector.fromArray(FLOATS, s, si + r3 * sStride + 2 * LANES);
    FloatVector c33 = FloatVector.fromArray(FLOATS, s, si + r3 * sStride + 3 * LANES);
    FloatVector c40 = FloatVector.fromArray(FLOATS, s, si + r4 * sStride);
    FloatVector c41 = FloatVector.fromArray(FLOATS, s, si + r4 * sStride + LANES);
    FloatVector c42 = FloatVector.fromArray(FLOATS, s, si + r4 * sStride + 2 * LANES);
    FloatVector c43 = FloatVector.fromArray(FLOATS, s, si + r4 * sStride + 3 * LANES);
    FloatVector c50 = FloatVector.fromArray(FLOATS, s, si + r5 * sStride);
    FloatVector c51 = FloatVector.fromArray(FLOATS, s, si + r5 * sStride + LANES);
    FloatVector c52 = FloatVector.fromArray(FLOATS, s, si + r5 * sStride + 2 * LANES);
    FloatVector c53 = FloatVector.fromArray(FLOATS, s, si + r5 * sStride + 3 * LANES);
    for (int j = bi, i = ai, end = bi + depth * PANEL; j < end; j += PANEL, i += depthStep) {
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, j);
      FloatVector b1 = FloatVector.fromArray(FLOATS, b, j + LANES);
      FloatVector b2 = FloatVector.fromArray(FLOATS, b, j + 2 * LANES);
      FloatVector b3 = FloatVector.fromArray(FLOATS, b, j + 3 * LANES);
      FloatVector x = FloatVector.broadcast(FLOATS, a[i]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      c02 = x.fma(b2, c02);
      c03 = x.fma(b3, c03);
      x = FloatVector.broadcast(FLOATS, a[i + 1]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      c12 = x.fma(b2, c12);
      c13 = x.fma(b3, c13);
      x = FloatVector.broadcast(FLOATS, a[i + 2]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      c22 = x.fma(b2, c22);
      c23 = x.fma(b3, c23);
      x = FloatVector.broadcast(FLOATS, a[i + 3]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
      c32 = x.fma(b2, c32);
      c33 = x.fma(b3, c33);
      x = FloatVector.broadcast(FLOATS, a[i + 4]);
      c40 = x.fma(b0, c40);
      c41 = x.fma(b1, c41);
      c42 = x.fma(b2, c42);
      c43 = x.fma(b3, c43);
      x = FloatVector.broadcast(FLOATS, a[i + 5]);
      c50 = x.fma(b0, c50);
      c51 = x.fma(b1, c51);
      c52 = x.fma(b2, c52);
      c53 = x.fma(b3, c53);
    }
    c50.intoArray(c, ci + r5 * cStride);
    c51.intoArray(c, ci + r5 * cStride + LANES);
    c52.intoArray(c, ci + r5 * cStride + 2 * LANES);
    c53.intoArray(c, ci + r5 * cStride + 3 * LANES);
    c40.intoArray(c, ci + r4 * cStride);
    c41.intoArray(c, ci + r4 * cStride + LANES);
    c42.intoArray(c, ci + r4 * cStride + 2 * LANES);
    c43.intoArray(c, ci + r4 * cStride + 3 * LANES);
    c30.intoArray(c, ci + r3 * cStride);
    c31.intoArray(c, ci + r3 * cStride + LANES);
    c32.intoArray(c, ci + r3 * cStride + 2 * LANES);
    c33.intoArray(c, ci + r3 * cStride + 3 * LANES);
    c20.intoArray(c, ci + r2 * cStride);
    c21.intoArray(c, ci + r2 * cStride + LANES);
    c22.intoArray(c, ci + r2 * cStride + 2 * LANES);
    c23.intoArray(c, ci + r2 * cStride + 3 * LANES);
    c10.intoArray(c, ci + r1 * cStride);
    c11.intoArray(c, ci + r1 * cStride + LANES);
    c12.intoArray(c, ci + r1 * cStride + 2 * LANES);
    c13.intoArray(c, ci + r1 * cStride + 3 * LANES);
    c00.intoArray(c, ci);
    c01.intoArray(c, ci + LANES);
    c02.intoArray(c, ci + 2 * LANES);
    c03.intoArray(c, ci + 3 * LANES);
  }
}
