package dev.espalier.simd.internal.loops;

import java.util.Arrays;

/**
 * Computes the first few products one number at a time, for the reason that {@link ColdLoops}
 * gives.
 */
final class ColdTiles implements Tiles {
  /** As many sums as keep the multiply-add units busy. */
  private static final int SUMS = 8;

  private final Tiles vectors;

  /** Threads may race on this, since either way gives the same result. */
  private long multiplyAddsLeft;

  ColdTiles(Tiles vectors, long multiplyAdds) {
    this.vectors = vectors;
    multiplyAddsLeft = multiplyAdds;
  }

  @Override
  public int panelWidth() {
    return vectors.panelWidth();
  }

  @Override
  public int columnStep() {
    return vectors.columnStep();
  }

  @Override
  public int reach(int rows) {
    return vectors.reach(rows);
  }

  @Override
  public int fixedRowStep(int rows) {
    return vectors.fixedRowStep(rows);
  }

  @Override
  public void pack(float[] a, int ai, int aStride, float[] b, int bi, int rows) {
    vectors.pack(a, ai, aStride, b, bi, rows);
  }

  @Override
  public void multiply(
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
      boolean add) {
    if (multiplyAddsLeft <= 0 || columns % SUMS != 0) {
      vectors.multiply(
          a, ai, rowStep, depthStep, b, bi, panelStep, c, ci, cStride, rows, columns, depth, add);
      return;
    }
    multiplyAddsLeft -= (long) rows * columns * depth;
    int width = panelWidth();
    for (int row = 0; row < rows; row++) {
      int target = ci + row * cStride;
      if (!add) {
        Arrays.fill(c, target, target + columns, 0);
      }
      for (int column = 0; column < columns; column += SUMS) {
        int source = bi + column / width * panelStep + column % width;
        addProducts(a, ai + row * rowStep, depthStep, b, source, width, c, target + column, depth);
      }
    }
  }

  private static void addProducts(
      float[] a, int ai, int aStep, float[] b, int bi, int bStep, float[] c, int k, int depth) {
    float c0 = c[k];
    float c1 = c[k + 1];
    float c2 = c[k + 2];
    float c3 = c[k + 3];
    float c4 = c[k + 4];
    float c5 = c[k + 5];
    float c6 = c[k + 6];
    float c7 = c[k + 7];
    for (int d = 0, i = ai, j = bi; d < depth; d++, i += aStep, j += bStep) {
      float x = a[i];
      c0 = Math.fma(x, b[j], c0);
      c1 = Math.fma(x, b[j + 1], c1);
      c2 = Math.fma(x, b[j + 2], c2);
      c3 = Math.fma(x, b[j + 3], c3);
      c4 = Math.fma(x, b[j + 4], c4);
      c5 = Math.fma(x, b[j + 5], c5);
      c6 = Math.fma(x, b[j + 6], c6);
      c7 = Math.fma(x, b[j + 7], c7);
    }
    c[k] = c0;
    c[k + 1] = c1;
    c[k + 2] = c2;
    c[k + 3] = c3;
    c[k + 4] = c4;
    c[k + 5] = c5;
    c[k + 6] = c6;
    c[k + 7] = c7;
  }
}
