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
  private static final int UPPER = 0xFFFF0000;

  @Override
  public int half() {
    return LANES;
  }

  /** Eight sums keep two multiply-add units busy. Given fewer strips, it repeats its last. */
  @Override
  public void row(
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
    c0.intoArray(c, ci);
    c1.intoArray(c, ci + LANES);
    c2.intoArray(c, ci + 2 * s1 * LANES);
    c3.intoArray(c, ci + (2 * s1 + 1) * LANES);
    c4.intoArray(c, ci + 2 * s2 * LANES);
    c5.intoArray(c, ci + (2 * s2 + 1) * LANES);
    c6.intoArray(c, ci + 2 * s3 * LANES);
    c7.intoArray(c, ci + (2 * s3 + 1) * LANES);
    scale(scales, si, c, ci, 2 * LANES * strips);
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
}
