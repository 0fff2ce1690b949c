package dev.espalier.simd.internal.loops;

import static dev.espalier.simd.internal.loops.VectorLoops.FLOATS;
import static dev.espalier.simd.internal.loops.VectorLoops.LANES;
import static dev.espalier.simd.internal.loops.WideTiles.PANEL;

import jdk.incubator.vector.FloatVector;

/** The tiles for a last panel that is only partly filled. */
final class EdgeTiles {
  private EdgeTiles() {}

  static void sixByThree(
      float[] a,
      int ai,
      int rowStep,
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
    FloatVector c10 = FloatVector.fromArray(FLOATS, s, si + r1 * sStride);
    FloatVector c11 = FloatVector.fromArray(FLOATS, s, si + r1 * sStride + LANES);
    FloatVector c12 = FloatVector.fromArray(FLOATS, s, si + r1 * sStride + 2 * LANES);
    FloatVector c20 = FloatVector.fromArray(FLOATS, s, si + r2 * sStride);
    FloatVector c21 = FloatVector.fromArray(FLOATS, s, si + r2 * sStride + LANES);
    FloatVector c22 = FloatVector.fromArray(FLOATS, s, si + r2 * sStride + 2 * LANES);
    FloatVector c30 = FloatVector.fromArray(FLOATS, s, si + r3 * sStride);
    FloatVector c31 = FloatVector.fromArray(FLOATS, s, si + r3 * sStride + LANES);
    FloatVector c32 = FloatVector.fromArray(FLOATS, s, si + r3 * sStride + 2 * LANES);
    FloatVector c40 = FloatVector.fromArray(FLOATS, s, si + r4 * sStride);
    FloatVector c41 = FloatVector.fromArray(FLOATS, s, si + r4 * sStride + LANES);
    FloatVector c42 = FloatVector.fromArray(FLOATS, s, si + r4 * sStride + 2 * LANES);
    FloatVector c50 = FloatVector.fromArray(FLOATS, s, si + r5 * sStride);
    FloatVector c51 = FloatVector.fromArray(FLOATS, s, si + r5 * sStride + LANES);
    FloatVector c52 = FloatVector.fromArray(FLOATS, s, si + r5 * sStride + 2 * LANES);
    int a1 = r1 * rowStep;
    int a2 = r2 * rowStep;
    int a3 = r3 * rowStep;
    int a4 = r4 * rowStep;
    int a5 = r5 * rowStep;
    for (int j = bi, i = ai, end = bi + depth * PANEL; j < end; j += PANEL, i += depthStep) {
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, j);
      FloatVector b1 = FloatVector.fromArray(FLOATS, b, j + LANES);
      FloatVector b2 = FloatVector.fromArray(FLOATS, b, j + 2 * LANES);
      FloatVector x = FloatVector.broadcast(FLOATS, a[i]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      c02 = x.fma(b2, c02);
      x = FloatVector.broadcast(FLOATS, a[i + a1]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      c12 = x.fma(b2, c12);
      x = FloatVector.broadcast(FLOATS, a[i + a2]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      c22 = x.fma(b2, c22);
      x = FloatVector.broadcast(FLOATS, a[i + a3]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
      c32 = x.fma(b2, c32);
      x = FloatVector.broadcast(FLOATS, a[i + a4]);
      c40 = x.fma(b0, c40);
      c41 = x.fma(b1, c41);
      c42 = x.fma(b2, c42);
      x = FloatVector.broadcast(FLOATS, a[i + a5]);
      c50 = x.fma(b0, c50);
      c51 = x.fma(b1, c51);
      c52 = x.fma(b2, c52);
    }
    c00.intoArray(c, ci);
    c01.intoArray(c, ci + LANES);
    c02.intoArray(c, ci + 2 * LANES);
    c10.intoArray(c, ci + r1 * cStride);
    c11.intoArray(c, ci + r1 * cStride + LANES);
    c12.intoArray(c, ci + r1 * cStride + 2 * LANES);
    c20.intoArray(c, ci + r2 * cStride);
    c21.intoArray(c, ci + r2 * cStride + LANES);
    c22.intoArray(c, ci + r2 * cStride + 2 * LANES);
    c30.intoArray(c, ci + r3 * cStride);
    c31.intoArray(c, ci + r3 * cStride + LANES);
    c32.intoArray(c, ci + r3 * cStride + 2 * LANES);
    c40.intoArray(c, ci + r4 * cStride);
    c41.intoArray(c, ci + r4 * cStride + LANES);
    c42.intoArray(c, ci + r4 * cStride + 2 * LANES);
    c50.intoArray(c, ci + r5 * cStride);
    c51.intoArray(c, ci + r5 * cStride + LANES);
    c52.intoArray(c, ci + r5 * cStride + 2 * LANES);
  }

  static void sixByTwo(
      float[] a,
      int ai,
      int rowStep,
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
    int a1 = r1 * rowStep;
    int a2 = r2 * rowStep;
    int a3 = r3 * rowStep;
    int a4 = r4 * rowStep;
    int a5 = r5 * rowStep;
    for (int j = bi, i = ai, end = bi + depth * PANEL; j < end; j += PANEL, i += depthStep) {
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, j);
      FloatVector b1 = FloatVector.fromArray(FLOATS, b, j + LANES);
      FloatVector x = FloatVector.broadcast(FLOATS, a[i]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      x = FloatVector.broadcast(FLOATS, a[i + a1]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      x = FloatVector.broadcast(FLOATS, a[i + a2]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      x = FloatVector.broadcast(FLOATS, a[i + a3]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
      x = FloatVector.broadcast(FLOATS, a[i + a4]);
      c40 = x.fma(b0, c40);
      c41 = x.fma(b1, c41);
      x = FloatVector.broadcast(FLOATS, a[i + a5]);
      c50 = x.fma(b0, c50);
      c51 = x.fma(b1, c51);
    }
    c00.intoArray(c, ci);
    c01.intoArray(c, ci + LANES);
    c10.intoArray(c, ci + r1 * cStride);
    c11.intoArray(c, ci + r1 * cStride + LANES);
    c20.intoArray(c, ci + r2 * cStride);
    c21.intoArray(c, ci + r2 * cStride + LANES);
    c30.intoArray(c, ci + r3 * cStride);
    c31.intoArray(c, ci + r3 * cStride + LANES);
    c40.intoArray(c, ci + r4 * cStride);
    c41.intoArray(c, ci + r4 * cStride + LANES);
    c50.intoArray(c, ci + r5 * cStride);
    c51.intoArray(c, ci + r5 * cStride + LANES);
  }

  static void sixByOne(
      float[] a,
      int ai,
      int rowStep,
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
    FloatVector c10 = FloatVector.fromArray(FLOATS, s, si + r1 * sStride);
    FloatVector c20 = FloatVector.fromArray(FLOATS, s, si + r2 * sStride);
    FloatVector c30 = FloatVector.fromArray(FLOATS, s, si + r3 * sStride);
    FloatVector c40 = FloatVector.fromArray(FLOATS, s, si + r4 * sStride);
    FloatVector c50 = FloatVector.fromArray(FLOATS, s, si + r5 * sStride);
    int a1 = r1 * rowStep;
    int a2 = r2 * rowStep;
    int a3 = r3 * rowStep;
    int a4 = r4 * rowStep;
    int a5 = r5 * rowStep;
    for (int j = bi, i = ai, end = bi + depth * PANEL; j < end; j += PANEL, i += depthStep) {
      FloatVector b0 = FloatVector.fromArray(FLOATS, b, j);
      FloatVector x = FloatVector.broadcast(FLOATS, a[i]);
      c00 = x.fma(b0, c00);
      x = FloatVector.broadcast(FLOATS, a[i + a1]);
      c10 = x.fma(b0, c10);
      x = FloatVector.broadcast(FLOATS, a[i + a2]);
      c20 = x.fma(b0, c20);
      x = FloatVector.broadcast(FLOATS, a[i + a3]);
      c30 = x.fma(b0, c30);
      x = FloatVector.broadcast(FLOATS, a[i + a4]);
      c40 = x.fma(b0, c40);
      x = FloatVector.broadcast(FLOATS, a[i + a5]);
      c50 = x.fma(b0, c50);
    }
    c00.intoArray(c, ci);
    c10.intoArray(c, ci + r1 * cStride);
    c20.intoArray(c, ci + r2 * cStride);
    c30.intoArray(c, ci + r3 * cStride);
    c40.intoArray(c, ci + r4 * cStride);
    c50.intoArray(c, ci + r5 * cStride);
  }
}
