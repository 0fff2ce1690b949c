package dev.espalier.simd.internal.loops;

import static dev.espalier.simd.internal.loops.VectorLoops.FLOATS;
import static dev.espalier.simd.internal.loops.VectorLoops.LANES;
import static jdk.incubator.vector.VectorOperators.AND;
import static jdk.incubator.vector.VectorOperators.LSHL;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * {@link PairLoops} on vectors, written out in full for the reason that {@link WideTiles} gives.
 */
final class VectorPairs implements PairLoops {

  /** Only with 32 vector registers is there room for a tile of several rows beside the widening. */
  private final boolean tiled = VectorSupport.LOOPS.tiles().panelWidth() == WideTiles.PANEL;

  @Override
  public int half() {
    return LANES;
  }

  @Override
  public int mostRows() {
    return tiled ? Integer.MAX_VALUE : 6;
  }

  @Override
  public void multiply(
      float[] a,
      int ai,
      int aStride,
      float[] b,
      int bi,
      int stripStep,
      float[] scales,
      int si,
      float[] c,
      int ci,
      int cStride,
      int rows,
      int strips,
      int depth) {
    if (!tiled || rows <= 2) {
      for (int row = 0; row < rows; row++) {
        oneByEight(
            a,
            ai + row * aStride,
            b,
            bi,
            stripStep,
            scales,
            si,
            c,
            ci + row * cStride,
            strips,
            depth);
      }
      return;
    }
    for (int strip = 0; strip < strips; strip += 2) {
      int column = strip * 2 * LANES;
      fourByFour(
          a,
          ai,
          aStride,
          b,
          bi + strip * stripStep,
          stripStep,
          scales,
          si + column,
          c,
          ci + column,
          cStride,
          rows - 1,
          Math.min(1, strips - strip - 1),
          depth);
    }
  }

  @Override
  public void widen(float[] b, int bi, float[] c, int ci, int cStride, int depth) {
    for (int j = bi, k = ci, end = bi + depth * LANES; j < end; j += LANES, k += cStride) {
      IntVector pairs = FloatVector.fromArray(FLOATS, b, j).reinterpretAsInts();
      pairs.lanewise(LSHL, 16).reinterpretAsFloats().intoArray(c, k);
      pairs.lanewise(AND, UPPER).reinterpretAsFloats().intoArray(c, k + LANES);
    }
  }

  @Override
  public void scale(float[] scales, int si, float[] c, int ci, int n) {
    int i = 0;
    for (; i <= n - LANES; i += LANES) {
      FloatVector.fromArray(FLOATS, c, ci + i)
          .mul(FloatVector.fromArray(FLOATS, scales, si + i))
          .intoArray(c, ci + i);
    }
    for (; i < n; i++) {
      c[ci + i] *= scales[si + i];
    }
  }

  /** Eight sums keep two multiply-add units busy. Given fewer strips, it repeats its last. */
  private static void oneByEight(
      float[] a,
      int ai,
      float[] b,
      int bi,
      int stripStep,
      float[] scales,
      int si,
      float[] c,
      int ci,
      int strips,
      int depth) {
    int s1 = Math.min(1, strips - 1);
    int s2 = Math.min(2, strips - 1);
    int s3 = Math.min(3, strips - 1);
    int b1 = bi + s1 * stripStep;
    int b2 = bi + s2 * stripStep;
    int b3 = bi + s3 * stripStep;
    FloatVector c0 = FloatVector.zero(FLOATS);
    FloatVector c1 = FloatVector.zero(FLOATS);
    FloatVector c2 = FloatVector.zero(FLOATS);
    FloatVector c3 = FloatVector.zero(FLOATS);
    FloatVector c4 = FloatVector.zero(FLOATS);
    FloatVector c5 = FloatVector.zero(FLOATS);
    FloatVector c6 = FloatVector.zero(FLOATS);
    FloatVector c7 = FloatVector.zero(FLOATS);
    for (int d = 0; d < depth; d++) {
      FloatVector x = FloatVector.broadcast(FLOATS, a[ai + d]);
      IntVector pairs = FloatVector.fromArray(FLOATS, b, bi + d * LANES).reinterpretAsInts();
      c0 = x.fma(pairs.lanewise(LSHL, 16).reinterpretAsFloats(), c0);
      c1 = x.fma(pairs.lanewise(AND, UPPER).reinterpretAsFloats(), c1);
      pairs = FloatVector.fromArray(FLOATS, b, b1 + d * LANES).reinterpretAsInts();
      c2 = x.fma(pairs.lanewise(LSHL, 16).reinterpretAsFloats(), c2);
      c3 = x.fma(pairs.lanewise(AND, UPPER).reinterpretAsFloats(), c3);
      pairs = FloatVector.fromArray(FLOATS, b, b2 + d * LANES).reinterpretAsInts();
      c4 = x.fma(pairs.lanewise(LSHL, 16).reinterpretAsFloats(), c4);
      c5 = x.fma(pairs.lanewise(AND, UPPER).reinterpretAsFloats(), c5);
      pairs = FloatVector.fromArray(FLOATS, b, b3 + d * LANES).reinterpretAsInts();
      c6 = x.fma(pairs.lanewise(LSHL, 16).reinterpretAsFloats(), c6);
      c7 = x.fma(pairs.lanewise(AND, UPPER).reinterpretAsFloats(), c7);
    }
    c0.mul(FloatVector.fromArray(FLOATS, scales, si)).intoArray(c, ci);
    c1.mul(FloatVector.fromArray(FLOATS, scales, si + LANES)).intoArray(c, ci + LANES);
    c2.mul(FloatVector.fromArray(FLOATS, scales, si + 2 * s1 * LANES))
        .intoArray(c, ci + 2 * s1 * LANES);
    c3.mul(FloatVector.fromArray(FLOATS, scales, si + (2 * s1 + 1) * LANES))
        .intoArray(c, ci + (2 * s1 + 1) * LANES);
    c4.mul(FloatVector.fromArray(FLOATS, scales, si + 2 * s2 * LANES))
        .intoArray(c, ci + 2 * s2 * LANES);
    c5.mul(FloatVector.fromArray(FLOATS, scales, si + (2 * s2 + 1) * LANES))
        .intoArray(c, ci + (2 * s2 + 1) * LANES);
    c6.mul(FloatVector.fromArray(FLOATS, scales, si + 2 * s3 * LANES))
        .intoArray(c, ci + 2 * s3 * LANES);
    c7.mul(FloatVector.fromArray(FLOATS, scales, si + (2 * s3 + 1) * LANES))
        .intoArray(c, ci + (2 * s3 + 1) * LANES);
  }

  /**
   * Six rows would fit the registers, but in many runs the JIT then spills a sum. Given three rows
   * or one strip, it repeats the last.
   */
  private static void fourByFour(
      float[] a,
      int ai,
      int aStride,
      float[] b,
      int bi,
      int stripStep,
      float[] scales,
      int si,
      float[] c,
      int ci,
      int cStride,
      int last,
      int second,
      int depth) {
    int b1 = second * stripStep;
    int k2 = second * 2 * LANES;
    FloatVector c00 = FloatVector.zero(FLOATS);
    FloatVector c01 = FloatVector.zero(FLOATS);
    FloatVector c02 = FloatVector.zero(FLOATS);
    FloatVector c03 = FloatVector.zero(FLOATS);
    FloatVector c10 = FloatVector.zero(FLOATS);
    FloatVector c11 = FloatVector.zero(FLOATS);
    FloatVector c12 = FloatVector.zero(FLOATS);
    FloatVector c13 = FloatVector.zero(FLOATS);
    FloatVector c20 = FloatVector.zero(FLOATS);
    FloatVector c21 = FloatVector.zero(FLOATS);
    FloatVector c22 = FloatVector.zero(FLOATS);
    FloatVector c23 = FloatVector.zero(FLOATS);
    FloatVector c30 = FloatVector.zero(FLOATS);
    FloatVector c31 = FloatVector.zero(FLOATS);
    FloatVector c32 = FloatVector.zero(FLOATS);
    FloatVector c33 = FloatVector.zero(FLOATS);
    int a1 = aStride;
    int a2 = 2 * aStride;
    int a3 = last * aStride;
    for (int j = bi, i = ai, end = bi + depth * LANES; j != end; j += LANES, i++) {
      IntVector pairs = FloatVector.fromArray(FLOATS, b, j).reinterpretAsInts();
      FloatVector w0 = pairs.lanewise(LSHL, 16).reinterpretAsFloats();
      FloatVector w1 = pairs.lanewise(AND, UPPER).reinterpretAsFloats();
      pairs = FloatVector.fromArray(FLOATS, b, j + b1).reinterpretAsInts();
      FloatVector w2 = pairs.lanewise(LSHL, 16).reinterpretAsFloats();
      FloatVector w3 = pairs.lanewise(AND, UPPER).reinterpretAsFloats();
      FloatVector x = FloatVector.broadcast(FLOATS, a[i]);
      c00 = x.fma(w0, c00);
      c01 = x.fma(w1, c01);
      c02 = x.fma(w2, c02);
      c03 = x.fma(w3, c03);
      x = FloatVector.broadcast(FLOATS, a[i + a1]);
      c10 = x.fma(w0, c10);
      c11 = x.fma(w1, c11);
      c12 = x.fma(w2, c12);
      c13 = x.fma(w3, c13);
      x = FloatVector.broadcast(FLOATS, a[i + a2]);
      c20 = x.fma(w0, c20);
      c21 = x.fma(w1, c21);
      c22 = x.fma(w2, c22);
      c23 = x.fma(w3, c23);
      x = FloatVector.broadcast(FLOATS, a[i + a3]);
      c30 = x.fma(w0, c30);
      c31 = x.fma(w1, c31);
      c32 = x.fma(w2, c32);
      c33 = x.fma(w3, c33);
    }
    FloatVector s0 = FloatVector.fromArray(FLOATS, scales, si);
    FloatVector s1 = FloatVector.fromArray(FLOATS, scales, si + LANES);
    FloatVector s2 = FloatVector.fromArray(FLOATS, scales, si + k2);
    FloatVector s3 = FloatVector.fromArray(FLOATS, scales, si + k2 + LANES);
    c00.mul(s0).intoArray(c, ci);
    c01.mul(s1).intoArray(c, ci + LANES);
    c02.mul(s2).intoArray(c, ci + k2);
    c03.mul(s3).intoArray(c, ci + k2 + LANES);
    c10.mul(s0).intoArray(c, ci + cStride);
    c11.mul(s1).intoArray(c, ci + cStride + LANES);
    c12.mul(s2).intoArray(c, ci + cStride + k2);
    c13.mul(s3).intoArray(c, ci + cStride + k2 + LANES);
    c20.mul(s0).intoArray(c, ci + 2 * cStride);
    c21.mul(s1).intoArray(c, ci + 2 * cStride + LANES);
    c22.mul(s2).intoArray(c, ci + 2 * cStride + k2);
    c23.mul(s3).intoArray(c, ci + 2 * cStride + k2 + LANES);
    c30.mul(s0).intoArray(c, ci + last * cStride);
    c31.mul(s1).intoArray(c, ci + last * cStride + LANES);
    c32.mul(s2).intoArray(c, ci + last * cStride + k2);
    c33.mul(s3).intoArray(c, ci + last * cStride + k2 + LANES);
  }
}
