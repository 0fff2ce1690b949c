package dev.espalier.simd.internal.loops;

import java.util.Arrays;

/** {@link PairLoops} without the Vector API. */
final class PlainPairs implements PairLoops {
  private static final int HALF = 32;

  @Override
  public int half() {
    return HALF;
  }

  @Override
  public int mostRows() {
    return 2;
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
    for (int row = 0, start = ci; row < rows; row++, start += cStride) {
      Arrays.fill(c, start, start + 2 * HALF * strips, 0);
      for (int strip = 0, k = start; strip < strips; strip++, k += 2 * HALF) {
        for (int d = 0, j = bi + strip * stripStep; d < depth; d++, j += HALF) {
          float x = a[ai + row * aStride + d];
          for (int i = 0; i < HALF; i++) {
            c[k + i] += x * lower(b[j + i]);
            c[k + HALF + i] += x * upper(b[j + i]);
          }
        }
      }
      scale(scales, si, c, start, 2 * HALF * strips);
    }
  }

  @Override
  public void widen(float[] b, int bi, float[] c, int ci, int cStride, int depth) {
    for (int d = 0, j = bi, k = ci; d < depth; d++, j += HALF, k += cStride) {
      for (int i = 0; i < HALF; i++) {
        c[k + i] = lower(b[j + i]);
        c[k + HALF + i] = upper(b[j + i]);
      }
    }
  }

  @Override
  public void scale(float[] scales, int si, float[] c, int ci, int n) {
    for (int i = 0; i < n; i++) {
      c[ci + i] *= scales[si + i];
    }
  }

  private static float lower(float pair) {
    return Float.intBitsToFloat(Float.floatToRawIntBits(pair) << 16);
  }

  private static float upper(float pair) {
    return Float.intBitsToFloat(Float.floatToRawIntBits(pair) & UPPER);
  }
}
