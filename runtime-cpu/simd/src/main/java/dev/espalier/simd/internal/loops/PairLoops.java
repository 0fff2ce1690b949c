package dev.espalier.simd.internal.loops;

/**
 * The loops on weights of 16 bits that lie two to a float. A strip of such weights is [depth,
 * {@link #half}] floats, whose lower halves are its first columns and whose upper halves are as
 * many more. So one load, a shift and a mask make two vectors.
 */
public interface PairLoops {
  /** Those that go with {@link VectorSupport#LOOPS}. */
  PairLoops CHOSEN = VectorSupport.LOOPS.lanes() == 1 ? new PlainPairs() : new VectorPairs();

  /** The most strips that {@link #row} takes. */
  int STRIPS = 4;

  /** Half the columns of a strip, of which a panel has a whole number. */
  int half();

  /**
   * c[ci…] = (a[ai…] × some strips) · scales[si…], with each sum in the order and the rounding of
   * {@link Tiles#multiply}.
   *
   * @param stripStep from an element of B to the one in the next strip
   */
  void row(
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
      int depth);

  /** Writes a strip as floats, in rows that lie {@code cStride} apart. */
  void widen(float[] b, int bi, float[] c, int ci, int cStride, int depth);

  /** c[ci…] ·= scales[si…], for exactly n elements. */
  void scale(float[] scales, int si, float[] c, int ci, int n);
}
