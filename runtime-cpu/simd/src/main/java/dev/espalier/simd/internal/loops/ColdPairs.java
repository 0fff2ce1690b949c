package dev.espalier.simd.internal.loops;

/**
 * Computes the first few products one number at a time, for the reason that {@link ColdLoops}
 * gives.
 */
final class ColdPairs implements PairLoops {
  private final PairLoops vectors;

  /** Threads may race on this, since either way gives the same result. */
  private long multiplyAddsLeft;

  ColdPairs(PairLoops vectors, long multiplyAdds) {
    this.vectors = vectors;
    multiplyAddsLeft = multiplyAdds;
  }

  @Override
  public int half() {
    return vectors.half();
  }

  @Override
  public int mostRows() {
    return multiplyAddsLeft > 0 ? Integer.MAX_VALUE : vectors.mostRows();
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
    if (multiplyAddsLeft <= 0) {
      vectors.multiply(
          a, ai, aStride, b, bi, stripStep, scales, si, c, ci, cStride, rows, strips, depth);
      return;
    }
    int half = half();
    multiplyAddsLeft -= 2L * half * strips * rows * depth;
    for (int row = 0; row < rows; row++) {
      int start = ci + row * cStride;
      for (int strip = 0; strip < strips; strip++) {
        for (int i = 0; i < half; i += 2) {
          fourSums(
              a,
              ai + row * aStride,
              b,
              bi + strip * stripStep + i,
              half,
              c,
              start + 2 * half * strip + i,
              depth);
        }
      }
      for (int column = 0; column < 2 * half * strips; column++) {
        c[start + column] *= scales[si + column];
      }
    }
  }

  private static void fourSums(
      float[] a, int ai, float[] b, int bi, int half, float[] c, int k, int depth) {
    float c0 = 0;
    float c1 = 0;
    float c2 = 0;
    float c3 = 0;
    for (int d = 0, j = bi; d < depth; d++, j += half) {
      float x = a[ai + d];
      int first = Float.floatToRawIntBits(b[j]);
      int second = Float.floatToRawIntBits(b[j + 1]);
      c0 = Math.fma(x, Float.intBitsToFloat(first << 16), c0);
      c1 = Math.fma(x, Float.intBitsToFloat(second << 16), c1);
      c2 = Math.fma(x, Float.intBitsToFloat(first & UPPER), c2);
      c3 = Math.fma(x, Float.intBitsToFloat(second & UPPER), c3);
    }
    c[k] = c0;
    c[k + 1] = c1;
    c[k + half] = c2;
    c[k + half + 1] = c3;
  }

  @Override
  public void widen(float[] b, int bi, float[] c, int ci, int cStride, int depth) {
    vectors.widen(b, bi, c, ci, cStride, depth);
  }

  @Override
  public void scale(float[] scales, int si, float[] c, int ci, int n) {
    vectors.scale(scales, si, c, ci, n);
  }
}
