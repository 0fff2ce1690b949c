package dev.espalier.simd.internal.loops;

import static dev.espalier.simd.internal.loops.VectorLoops.FLOATS;
import static dev.espalier.simd.internal.loops.VectorLoops.LANES;

import java.util.function.DoubleUnaryOperator;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * Sine and cosine, as ±sin r with r within a quarter turn of zero, from its Taylor series. Like
 * {@link VectorExponentials}, they give the same bits before and after compilation.
 */
final class VectorWaves {
  /** π in three parts, so that its multiples are exact enough. */
  private static final float PI = (float) Math.PI;

  private static final float PI_SECOND = (float) (Math.PI - PI);
  private static final float PI_THIRD = (float) (Math.PI - PI - PI_SECOND);

  /** Adding this rounds to a whole number, and leaves that in the low bits. */
  private static final float ROUNDER = 0x1.8p23f;

  /** Angles beyond this are rare, and are left to the JDK. */
  private static final float FAR = 1e5f;

  private VectorWaves() {}

  static void sine(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    if (wave(a, i, c, k, n, 0)) {
      finishFar(c, k, n, StrictMath::sin);
    }
  }

  static void cosine(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    if (wave(a, i, c, k, n, 0.5f)) {
      finishFar(c, k, n, StrictMath::cos);
    }
  }

  /** sin(x + phase·π). Copies far angles as they are, and returns whether there were any. */
  private static boolean wave(float[] a, int i, float[] c, int k, int n, float phase) {
    boolean anyFar = false;
    for (int q = 0; q < n; q += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, a, i + q);
      FloatVector rounded = x.fma(1 / PI, phase).add(ROUNDER);
      FloatVector halfTurns = rounded.sub(ROUNDER).sub(phase);
      FloatVector r = halfTurns.fma(FloatVector.broadcast(FLOATS, -PI), x);
      r = halfTurns.fma(FloatVector.broadcast(FLOATS, -PI_SECOND), r);
      r = halfTurns.fma(FloatVector.broadcast(FLOATS, -PI_THIRD), r);
      FloatVector square = r.mul(r);
      FloatVector p = square.fma(-1f / 39_916_800, 1f / 362_880);
      p = p.fma(square, FloatVector.broadcast(FLOATS, -1f / 5040));
      p = p.fma(square, FloatVector.broadcast(FLOATS, 1f / 120));
      p = p.fma(square, FloatVector.broadcast(FLOATS, -1f / 6));
      // An odd number of half turns flips the sign.
      FloatVector wave =
          p.fma(square.mul(r), r)
              .reinterpretAsInts()
              .lanewise(
                  VectorOperators.XOR,
                  rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, 31))
              .reinterpretAsFloats();
      VectorMask<Float> far = x.abs().compare(VectorOperators.GT, FAR);
      anyFar |= far.anyTrue();
      wave.blend(x, far).intoArray(c, k + q);
    }
    return anyFar;
  }

  private static void finishFar(float[] c, int k, int n, DoubleUnaryOperator function) {
    for (int p = k; p < k + n; p++) {
      if (Math.abs(c[p]) > FAR) {
        c[p] = (float) function.applyAsDouble(c[p]);
      }
    }
  }
}
