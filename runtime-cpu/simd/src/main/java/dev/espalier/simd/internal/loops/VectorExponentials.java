package dev.espalier.simd.internal.loops;

import static dev.espalier.simd.internal.loops.VectorLoops.FLOATS;
import static dev.espalier.simd.internal.loops.VectorLoops.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * exp, sigmoid, tanh and softplus, from eˣ = 2ⁿ·(1 + p(r)), where x = n·ln 2 + r and p is the
 * Taylor series of eʳ - 1. The Vector API's own functions give other bits once compiled, which
 * would cost us repeatable runs.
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

  /** How many elements a function of several passes takes at a time. */
  private static final int STRETCH = 256;

  private static final int ROUNDER_BITS = Float.floatToIntBits(ROUNDER);
  private static final int ROOT_OF_HALF = Float.floatToIntBits((float) Math.sqrt(0.5));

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

  /**
   * log x = n·ln 2 + 2·artanh s, where x = 2ⁿ·m with m between √½ and √2, and s = (m - 1) / (m +
   * 1).
   */
  static void log(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    for (int q = 0; q < n; q += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, a, i + q);
      VectorMask<Float> denormal = x.lt(Float.MIN_NORMAL);
      IntVector bits = x.blend(x.mul(0x1p23f), denormal).reinterpretAsInts();
      IntVector exponent = bits.sub(ROOT_OF_HALF).lanewise(VectorOperators.ASHR, MANTISSA_BITS);
      FloatVector m =
          bits.sub(exponent.lanewise(VectorOperators.LSHL, MANTISSA_BITS)).reinterpretAsFloats();
      FloatVector whole = exponent.add(ROUNDER_BITS).reinterpretAsFloats().sub(ROUNDER);
      whole = whole.blend(whole.sub(MANTISSA_BITS), denormal);
      FloatVector s = m.sub(1).div(m.add(1));
      FloatVector square = s.mul(s);
      FloatVector p = square.fma(2f / 9, 2f / 7);
      p = p.fma(square, FloatVector.broadcast(FLOATS, 2f / 5));
      p = p.fma(square, FloatVector.broadcast(FLOATS, 2f / 3));
      p = p.fma(square, FloatVector.broadcast(FLOATS, 2));
      FloatVector log =
          whole.fma(FloatVector.broadcast(FLOATS, LN2), p.fma(s, whole.mul(LN2_REST)));
      // The root is the answer for infinity, for NaN and below zero.
      FloatVector root = x.sqrt();
      root.blend(log, root.lt(Float.POSITIVE_INFINITY))
          .blend(Float.NEGATIVE_INFINITY, x.eq(0))
          .intoArray(c, k + q);
    }
  }

  /** max(x, 0) + log(1 + e), where e = exp(-|x|). It takes a pass for each step. */
  static void softplus(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    float[] e = new float[Math.min(STRETCH, n + LANES)];
    for (int from = 0; from < n; from += STRETCH) {
      int count = Math.min(STRETCH, n - from);
      negativeMagnitudes(a, i + from, e, count);
      exp(e, 0, e, 0, e, 0, count);
      addLogarithms(a, i + from, e, c, k + from, count);
    }
  }

  private static void negativeMagnitudes(float[] a, int i, float[] c, int n) {
    for (int q = 0; q < n; q += LANES) {
      FloatVector.fromArray(FLOATS, a, i + q).abs().neg().intoArray(c, q);
    }
  }

  /** log(1 + e) = 2·artanh s, where s = e / (2 + e) is at most a third. */
  private static void addLogarithms(float[] a, int i, float[] tails, float[] c, int k, int n) {
    for (int q = 0; q < n; q += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, a, i + q);
      FloatVector e = FloatVector.fromArray(FLOATS, tails, q);
      FloatVector s = e.div(e.add(2));
      FloatVector square = s.mul(s);
      FloatVector p = square.fma(2f / 13, 2f / 11);
      p = p.fma(square, FloatVector.broadcast(FLOATS, 2f / 9));
      p = p.fma(square, FloatVector.broadcast(FLOATS, 2f / 7));
      p = p.fma(square, FloatVector.broadcast(FLOATS, 2f / 5));
      p = p.fma(square, FloatVector.broadcast(FLOATS, 2f / 3));
      p = p.fma(square, FloatVector.broadcast(FLOATS, 2));
      p.fma(s, x.blend(0, x.lt(0))).intoArray(c, k + q);
    }
  }
}
