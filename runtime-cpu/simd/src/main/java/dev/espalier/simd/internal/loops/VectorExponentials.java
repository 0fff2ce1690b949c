package dev.espalier.simd.internal.loops;

import static dev.espalier.simd.internal.loops.VectorLoops.FLOATS;
import static dev.espalier.simd.internal.loops.VectorLoops.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/**
 * exp, sigmoid and tanh, from eˣ = 2ⁿ·(1 + p(r)), where x = n·ln 2 + r and p is the Taylor series
 * of eʳ - 1. The Vector API's own functions give other bits once compiled, which would cost us
 * repeatable runs.
 */
public final class VectorExponentials {
  public static final float LOG2_E = (float) (1 / Math.log(2));

  /** ln 2 in two parts, so that n·ln 2 is exact enough. */
  public static final float LN2 = (float) Math.log(2);

  public static final float LN2_REST = (float) (Math.log(2) - LN2);

  /**
   * Adding this rounds to a whole number n, and leaves the exponent field of 2ⁿ in the low bits.
   */
  public static final float ROUNDER = 0x1.8p23f + 127;

  public static final int MANTISSA_BITS = 23;

  private VectorExponentials() {}

  static void sigmoid(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    logistic(a, i, c, k, n, 1, 0);
  }

  static void tanh(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    logistic(a, i, c, k, n, 2, -1);
  }

  /** (e + shift) / (e + 1), where e = exp(scale·x), with no cancellation near zero. */
  private static void logistic(
      float[] a, int i, float[] c, int k, int n, float scale, float shift) {
    for (int q = 0; q < n; q += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, a, i + q).mul(scale);
      x = x.blend(-80, x.lt(-80)).blend(80, x.compare(VectorOperators.GT, 80));
      FloatVector rounded = x.fma(LOG2_E, ROUNDER);
      FloatVector whole = rounded.sub(ROUNDER);
      FloatVector r = whole.fma(FloatVector.broadcast(FLOATS, -LN2), x);
      FloatVector p = r.fma(1f / 720, 1f / 120);
      p = p.fma(r, FloatVector.broadcast(FLOATS, 1f / 24));
      p = p.fma(r, FloatVector.broadcast(FLOATS, 1f / 6));
      p = p.fma(r, FloatVector.broadcast(FLOATS, 1f / 2));
      p = p.fma(r.mul(r), r);
      FloatVector power =
          rounded
              .reinterpretAsInts()
              .lanewise(VectorOperators.LSHL, MANTISSA_BITS)
              .reinterpretAsFloats();
      p.fma(power, power.add(shift)).div(p.fma(power, power.add(1))).intoArray(c, k + q);
    }
  }

  /** Gives zero below about 1e-38, and infinity above about 2e38. */
  static void exp(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    for (int q = 0; q < n; q += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, a, i + q);
      // At these bounds the exponent field is all zeros or all ones.
      x = x.blend(-88, x.lt(-87)).blend(89, x.compare(VectorOperators.GT, 89));
      FloatVector rounded = x.fma(LOG2_E, ROUNDER);
      FloatVector whole = rounded.sub(ROUNDER);
      FloatVector r = whole.fma(FloatVector.broadcast(FLOATS, -LN2), x);
      r = whole.fma(FloatVector.broadcast(FLOATS, -LN2_REST), r);
      FloatVector p = r.fma(1f / 720, 1f / 120);
      p = p.fma(r, FloatVector.broadcast(FLOATS, 1f / 24));
      p = p.fma(r, FloatVector.broadcast(FLOATS, 1f / 6));
      p = p.fma(r, FloatVector.broadcast(FLOATS, 1f / 2));
      p = p.fma(r.mul(r), r).add(1);
      FloatVector power =
          rounded
              .reinterpretAsInts()
              .lanewise(VectorOperators.LSHL, MANTISSA_BITS)
              .reinterpretAsFloats();
      p.mul(power).intoArray(c, k + q);
    }
  }
}
