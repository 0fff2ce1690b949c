package dev.espalier.simd.internal.loops;

/**
 * Products with weights of 16 bits that lie two to a float. A strip of such weights is [depth,
 * {@link #half}] floats, whose lower halves are its first columns and whose upper halves are as
 * many more. So one load, a shift and a mask make two vectors.
 */
public interface PairLoops {
  /** Those that go with {@link VectorSupport#LOOPS}. */
  PairLoops CHOSEN =
      VectorSupport.LOOPS.lanes() == 1
          ? new PlainPairs()
          : new ColdPairs(new VectorPairs(), VectorSupport.COLD_MULTIPLY_ADDS);

  /** The bits of a pair's upper half. */
  int UPPER = 0xFFFF0000;

  /** The most rows of one call. */
  int ROWS = 4;

  /** The most strips of one call. */
  int STRIPS = 4;

  /** Half the columns of a strip, of which a panel has a whole number. */
  int half();

  /** With more rows than this, it pays to {@link #widen} the weights once for all of them. */
  int mostRows();

  /**
   * C = A × some strips, with each column times its scale, for at most {@link #ROWS} rows. Each
   * element is summed to the bits that {@link Tiles#multiply} gives.
   *
   * @param stripStep from an element of B to the one in the next strip
   */
  void multiply(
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
      int depth);

  /** Writes a strip as floats, in rows that lie {@code cStride} apart. */
  void widen(float[] b, int bi, float[] c, int ci, int cStride, int depth);

  /** c[ci…] ·= scales[si…], for exactly n elements. */
  void scale(float[] scales, int si, float[] c, int ci, int n);
}
