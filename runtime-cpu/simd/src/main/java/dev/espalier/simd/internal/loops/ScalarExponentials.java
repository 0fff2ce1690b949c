package dev.espalier.simd.internal.loops;

import static dev.espalier.simd.internal.loops.VectorExponentials.LN2;
import static dev.espalier.simd.internal.loops.VectorExponentials.LN2_REST;
import static dev.espalier.simd.internal.loops.VectorExponentials.LOG2_E;
import static dev.espalier.simd.internal.loops.VectorExponentials.MANTISSA_BITS;
import static dev.espalier.simd.internal.loops.VectorExponentials.ROUNDER;
import static java.lang.Math.fma;

/** {@link VectorExponentials} on one number at a time, with the same roundings. */
final class ScalarExponentials {
  private ScalarExponentials() {}

  static void sigmoid(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    for (int q = 0; q < n; q++) {
      c[k + q] = logistic(a[i + q], 0);
    }
  }

  static void tanh(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    for (int q = 0; q < n; q++) {
      c[k + q] = logistic(2 * a[i + q], -1);
    }
  }

  static void exp(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    for (int q = 0; q < n; q++) {
      float x = a[i + q] < -87 ? -88 : Math.min(a[i + q], 89);
      float rounded = fma(x, LOG2_E, ROUNDER);
      float whole = rounded - ROUNDER;
      c[k + q] = (series(fma(whole, -LN2_REST, fma(whole, -LN2, x))) + 1) * power(rounded);
    }
  }

  private static float logistic(float argument, float shift) {
    float x = Math.max(-80, Math.min(argument, 80));
    float rounded = fma(x, LOG2_E, ROUNDER);
    float p = series(fma(rounded - ROUNDER, -LN2, x));
    float power = power(rounded);
    return fma(p, power, power + shift) / fma(p, power, power + 1);
  }

  private static float series(float r) {
    float p = fma(r, 1f / 720, 1f / 120);
    p = fma(p, r, 1f / 24);
    p = fma(p, r, 1f / 6);
    p = fma(p, r, 1f / 2);
    return fma(p, r * r, r);
  }

  private static float power(float rounded) {
    return Float.intBitsToFloat(Float.floatToRawIntBits(rounded) << MANTISSA_BITS);
  }
}
