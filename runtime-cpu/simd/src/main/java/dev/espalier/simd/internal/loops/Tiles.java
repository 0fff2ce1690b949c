package dev.espalier.simd.internal.loops;

/** The register-sized blocks that a matrix product is made of. */
public interface Tiles {
  int ROWS = 6;

  /** The greatest depth of one call. */
  int DEPTH = 1024;

  /** The columns of a panel: weights are packed as panels of [depth, this many]. */
  int panelWidth();

  /** What the columns of the last panel are rounded up to. */
  int columnStep();

  /** The most columns of one call, in a product of so many rows: one panel or two. */
  default int reach(int rows) {
    return panelWidth();
  }

  /**
   * How far apart so many rows of A must lie, unless they lie side by side; 0 if any step will do.
   */
  default int fixedRowStep(int rows) {
    return 0;
  }

  /**
   * C = A × B or C += A × B, for at most {@link #ROWS} rows. Each element is summed in the order of
   * the depth, so that a row's bits do not depend on the rows beside it.
   *
   * @param rowStep from an element of A to the one in the next row
   * @param depthStep from an element of A to the next in its row
   * @param panelStep from an element of B to the one in the next panel
   * @param columns a multiple of {@link #columnStep}
   */
  void multiply(
      float[] a,
      int ai,
      int rowStep,
      int depthStep,
      float[] b,
      int bi,
      int panelStep,
      float[] c,
      int ci,
      int cStride,
      int rows,
      int columns,
      int depth,
      boolean add);

  /** Copies a panel's width of some rows of A, to lie one after another in B. */
  default void pack(float[] a, int ai, int aStride, float[] b, int bi, int rows) {
    for (int row = 0; row < rows; row++) {
      System.arraycopy(a, ai + row * aStride, b, bi + row * panelWidth(), panelWidth());
    }
  }
}
